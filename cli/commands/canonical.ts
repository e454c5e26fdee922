import type { Command } from "commander";
import type { LimitOptions } from "../../src/limits.ts";
import { canonicalForm } from "../../src/schema/mod.ts";
import { loadSchema } from "../input/declarations.ts";
import { limitsOption } from "../input/limits.ts";
import { withOutput } from "../output/output.ts";

/** `canonical`: gives a schema's Parsing Canonical Form. */
export function define(command: Command): void {
  command
    .description("write the Parsing Canonical Form of a schema, with no final newline")
    .argument("<input>", "a schema file, or - for stdin")
    .argument("[output]", "the file to write, or - for stdout", "-")
    .addOption(limitsOption())
    .action(async (input: string, path: string, options: LimitOptions) => {
      const form = canonicalForm(await loadSchema(input, options));
      await withOutput(path, (output) => output.write(form));
    });
}
