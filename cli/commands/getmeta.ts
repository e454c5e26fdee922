import type { Command } from "commander";
import { joinBytes } from "../../src/container/byte_queue.ts";
import { readMetadata } from "../../src/container/header.ts";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { quote } from "../../src/errors.ts";
import { limitsOption } from "../input/limits.ts";
import { withInput } from "../input/source.ts";
import { writeUtf8 } from "../output/output.ts";
import { log } from "../progress.ts";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** `getmeta`: prints a container's metadata. */
export function define(command: Command): void {
  command
    .description("print the metadata of a container: key, tab, value")
    .argument("<input>", "a container, or - for stdin")
    .option("--key <key>", "print only this key's value")
    .addOption(limitsOption())
    .action(getmeta);
}

/** It asks nothing of the schema or the codec, so it shows a file that the other commands refuse. */
async function getmeta(path: string, options: ContainerLimitOptions & { key?: string }): Promise<void> {
  const { meta } = await withInput(path, "container", (input) => readMetadata(input, options));
  const encoder = new TextEncoder();
  const entries = [...meta].filter(([key]) => key === (options.key ?? key));
  if (entries.length === 0 && options.key !== undefined) log(`The file has no key ${quote(options.key)}`);
  const bytes = joinBytes(entries.flatMap(([key, value]) => {
    const label = options.key === undefined ? `${key.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? "")}\t` : "";
    return [encoder.encode(label), value, encoder.encode("\n")];
  }));
  await writeUtf8(bytes);
}
