import type { Command } from "commander";
import { decompressBlock } from "../../src/container/block.ts";
import { withContainer } from "../input/container.ts";
import { limitsOption } from "../input/limits.ts";
import { addCodecOptions, type CodecOptions, CONTAINER, ContainerOutput, headerLike } from "../output/container.ts";
import { refuseLastOfGlob } from "../output/last_of_glob.ts";
import { withOutput } from "../output/output.ts";

/** `recodec`: changes a container's codec. */
export function define(command: Command): void {
  addCodecOptions(command, "null")
    .description("copy a container with another codec")
    .argument("[input]", "a container, or - for stdin", "-")
    .argument("[output]", "the file to write, or - for stdout", "-")
    .addOption(limitsOption())
    .action(recodec);
}

async function recodec(inputPath: string, outputPath: string, options: CodecOptions): Promise<void> {
  await refuseLastOfGlob([inputPath], outputPath, options);
  await withOutput(outputPath, CONTAINER, (output) =>
    withContainer(inputPath, options, async (header, blocks) => {
      const file = new ContainerOutput(output, headerLike(header, [inputPath], options.codec), options);
      for await (const block of blocks) {
        if (block.damage !== undefined) throw block.damage;
        await file.write(await file.blocks.blockOf(block.count, await decompressBlock(block, header, options)));
      }
      await file.flush();
    }));
}
