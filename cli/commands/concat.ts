import { Buffer } from "node:buffer";
import type { Command } from "commander";
import { encodeBlock } from "../../src/container/block.ts";
import { type ContainerHeader, userMetadata } from "../../src/container/header.ts";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { quote } from "../../src/errors.ts";
import { CommandError } from "../errors.ts";
import { haveSameSchema, withContainer } from "../input/container.ts";
import { limitsOption } from "../input/limits.ts";
import { expandFolders, sourceName } from "../input/source.ts";
import { CONTAINER, ContainerOutput, headerLike } from "../output/container.ts";
import { refuseLastOfGlob } from "../output/last_of_glob.ts";
import { withOutput } from "../output/output.ts";

/** `concat`: joins containers block by block. */
export function define(command: Command): void {
  command
    .description("join containers without decoding them")
    .usage("[options] INPUT... OUTPUT")
    .argument("<files...>", "containers or folders of them, then the file to write; - is stdin or stdout")
    .addOption(limitsOption())
    .addHelpText("after", "\nExit code: 1 if the schemas differ, 2 if the metadata does, 3 if the codecs do.")
    .action(concat);
}

async function concat(files: string[], options: ContainerLimitOptions): Promise<void> {
  const outputPath = files.length > 1 ? files.pop() as string : "-";
  await refuseLastOfGlob(files, outputPath, options);
  const paths = await expandFolders(files);
  await withOutput(outputPath, CONTAINER, async (output) => {
    let joined: ContainerHeader | undefined;
    let file: ContainerOutput | undefined;
    for (const path of paths) {
      await withContainer(path, options, async (header, blocks) => {
        joined ??= headerLike(header, paths);
        file ??= new ContainerOutput(output, joined, options);
        checkAlike(joined, header, `${sourceName(paths[0] as string)} and ${sourceName(path)}`);
        for await (const { count, data, damage } of blocks) {
          if (damage !== undefined) throw damage;
          await file.write(encodeBlock(count, data, joined.sync));
        }
      });
    }
    await file?.flush();
  });
}

/** A later file may lack a key of the first, since nothing is lost by that. */
function checkAlike(first: ContainerHeader, other: ContainerHeader, names: string): void {
  if (!haveSameSchema(first, other)) throw new CommandError(`input files have different schemas: ${names}`, 1);
  for (const [key, value] of userMetadata(other)) {
    const kept = first.metadata.get(key);
    if (kept !== undefined && Buffer.compare(kept, value) === 0) continue;
    throw new CommandError(`input files have different non-reserved metadata: ${names}, at ${quote(key)}`, 2);
  }
  if (first.codec !== other.codec) {
    throw new CommandError(`input files have different codecs: ${names} have ${first.codec} and ${other.codec}`, 3);
  }
}
