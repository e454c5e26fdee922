import { type Command, InvalidArgumentError } from "commander";
import type { ContainerHeader } from "../../src/container/header.ts";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { objectsOf } from "../../src/container/objects.ts";
import { encodedObject } from "../../src/container/salvage.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { haveSameSchema, withContainer } from "../input/container.ts";
import { limitsOption } from "../input/limits.ts";
import { count } from "../input/numbers.ts";
import { expandFolders, sourceName } from "../input/source.ts";
import { CONTAINER, ContainerOutput, headerLike } from "../output/container.ts";
import { refuseLastOfGlob } from "../output/last_of_glob.ts";
import { type Output, reporterBeside, withOutput } from "../output/output.ts";

interface Options extends ContainerLimitOptions {
  offset: number;
  limit?: number;
  samplerate: number;
}

/** `cat`: copies some of the records of containers. */
export function define(command: Command): void {
  command
    .description("copy a run or a sample of the records of containers")
    .usage("[options] INPUT... OUTPUT")
    .argument("<files...>", "containers or folders of them, then the file to write; - is stdin or stdout")
    .option("--offset <n>", "records to skip", count, 0)
    .option("--limit <n>", "the most records to write", count)
    .option("--samplerate <fraction>", "the share of the records to take, at even steps", fraction, 1)
    .addOption(limitsOption())
    .action(cat);
}

async function cat(files: string[], options: Options): Promise<void> {
  if (files.length < 2) throw new CommandError("give at least one input, and then the output", EXIT_CANNOT_RUN);
  const outputPath = files.pop() as string;
  await refuseLastOfGlob(files, outputPath, options);
  const report = reporterBeside(outputPath);
  const paths = await expandFolders(files);
  await report(["List of input files:", ...paths].join("\n"));
  await report(`${await withOutput(outputPath, CONTAINER, (output) => copy(paths, output, options))} records written.`);
}

async function copy(paths: string[], output: Output, options: Options): Promise<number> {
  const { limit = Infinity, samplerate } = options;
  let first: ContainerHeader | undefined;
  let file: ContainerOutput | undefined;
  let toSkip = options.offset;
  let written = 0;
  // It starts full, so the first record is always taken.
  let credit = 1;
  for (const path of paths) {
    await withContainer(path, options, async (header, blocks) => {
      file ??= new ContainerOutput(output, headerLike(header, paths), options);
      if (!haveSameSchema(first ??= header, header)) {
        throw new CommandError(`input files have different schemas: ${sourceName(paths[0]!)} and ${sourceName(path)}`);
      }
      if (written === limit) return;
      for await (const block of blocks) {
        for (const object of await objectsOf(block, header, encodedObject(header.schema), options)) {
          if (toSkip-- > 0 || (credit += samplerate) < 1) continue;
          credit--;
          file.blocks.addEncoded(object);
          if (file.blocks.isFull) await file.flush();
          if (++written === limit) return;
        }
      }
    });
    if (written === limit) break;
  }
  await file?.flush();
  return written;
}

function fraction(text: string): number {
  if (text.trim() !== "" && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("It must be a number from 0 to 1.");
}
