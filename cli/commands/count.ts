import type { Command } from "commander";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { withContainer } from "../input/container.ts";
import { limitsOption } from "../input/limits.ts";
import { expandFolders } from "../input/source.ts";
import { stdout } from "../output/output.ts";

/** `count`: totals the records of containers. */
export function define(command: Command): void {
  command
    .description("count the records of containers, from their block headers")
    .argument("<inputs...>", "containers or folders of them, or - for stdin")
    .addOption(limitsOption())
    .action(async (paths: string[], options: ContainerLimitOptions) => {
      let total = 0n;
      for (const path of await expandFolders(paths)) {
        await withContainer(path, options, async (_header, blocks) => {
          for await (const block of blocks) total += BigInt(block.count);
        });
      }
      await stdout.write(`${total}\n`);
    });
}
