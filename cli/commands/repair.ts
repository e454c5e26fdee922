import { type Command, Option } from "commander";
import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { readHeader } from "../../src/container/header.ts";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { encodedObject, type Salvage, salvageBlocks } from "../../src/container/salvage.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { limitsOption } from "../input/limits.ts";
import { withInput } from "../input/source.ts";
import { CONTAINER, ContainerOutput, headerLike } from "../output/container.ts";
import { refuseLastOfGlob } from "../output/last_of_glob.ts";
import { type Output, reporterBeside, withOutput } from "../output/output.ts";
import { isSameFile } from "../output/place.ts";
import { log } from "../progress.ts";

interface Options extends ContainerLimitOptions {
  mode: "all" | "prior" | "after" | "report";
}

/** `repair`: saves what can be read of a damaged container. */
export function define(command: Command): void {
  const modes = "keep all that can be read, what is prior to or after the first damage, or only report";
  command
    .description("recover the records of a damaged container")
    .argument("<input>", "a container, or - for stdin")
    .argument("[output]", "the file to write, or - for stdout; not needed for a report")
    .addOption(new Option("-o, --mode <mode>", modes).choices(["all", "prior", "after", "report"]).default("all"))
    .addOption(limitsOption())
    .action(repair);
}

async function repair(inputPath: string, given: string | undefined, options: Options): Promise<void> {
  const outputPath = options.mode === "report" ? undefined : given;
  if (outputPath === undefined && options.mode !== "report") {
    throw new CommandError("give a file to write, or -o report", EXIT_CANNOT_RUN);
  }
  if (outputPath !== undefined && isSameFile(inputPath, outputPath)) {
    const reason = `${outputPath} is the damaged file, and what cannot be read of it would be lost: write to another`;
    throw new CommandError(reason, EXIT_CANNOT_RUN);
  }
  if (outputPath !== undefined) await refuseLastOfGlob([inputPath], outputPath, options);
  const report = reporterBeside(outputPath);
  const run = (output?: Output): Promise<string> =>
    withInput(inputPath, "container", async (input) => {
      await report(`Recovering file: ${inputPath}`);
      return await recover(inputPath, input, output, options);
    });
  await report(await (outputPath === undefined ? run() : withOutput(outputPath, CONTAINER, run)));
}

/** Gives the summary. */
async function recover(path: string, input: ByteQueue, output: Output | undefined, options: Options): Promise<string> {
  const header = await readHeader(input, options);
  const file = output && new ContainerOutput(output, headerLike(header, [path]), options);
  let [blocks, badBlocks, records, badRecords, written] = [0, 0, 0, 0, 0];
  for await (const salvage of salvageBlocks(input, header, encodedObject(header.schema), options)) {
    const { count = 0, objects, damage } = salvage;
    if (file !== undefined && options.mode !== (badBlocks === 0 ? "after" : "prior")) {
      for (const object of objects) file.blocks.addEncoded(object);
      if (objects.length > 0) await file.flush();
      written += objects.length;
    }
    blocks++;
    records += count;
    badRecords += count - objects.length;
    if (damage === undefined) continue;
    badBlocks++;
    log(describeDamage(salvage));
  }
  await file?.flush();
  return [
    "File Summary: ",
    `  Number of blocks: ${blocks} Number of corrupt blocks: ${badBlocks}`,
    `  Number of records: ${records} Number of corrupt records: ${badRecords}`,
    ...file === undefined ? [] : [`  Number of records written ${written}`],
    "",
  ].join("\n");
}

function describeDamage({ number, count, objects, damage }: Salvage<unknown>): string {
  if (count === undefined) {
    return `Failed to read block ${number}. Unknown record count in block.  Skipping. Reason: ${damage?.message}`;
  }
  return `Corrupt block: ${number} Records in block: ${count} Reason: ${damage?.message}\n` +
    `** Number of unrecoverable records in block: ${count - objects.length}`;
}
