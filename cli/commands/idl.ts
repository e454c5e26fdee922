import process from "node:process";
import { type Command, Option } from "commander";
import { stringifyIdl } from "../../src/idl/mod.ts";
import { type IdlFileOptions, importPathOption, loadIdl } from "../idl_file.ts";
import { limitsOption } from "../input/limits.ts";
import { fileError } from "../input/source.ts";
import { replaceFile } from "../replace_file.ts";

/** `idl`: compiles IDL to JSON. */
export function define(command: Command): void {
  command
    .description("compile an IDL file to a JSON protocol or schema")
    .argument("[in]", "the .avdl file, or - for stdin", "-")
    .argument("[out]", "the .avpr or .avsc file to write, or - for stdout", "-")
    .addOption(importPathOption())
    .addOption(limitsOption())
    .addOption(new Option("--useJavaCC", "chooses a parser in avro-tools; has no effect here").hideHelp())
    .action(async (input: string, output: string, options: IdlFileOptions) => {
      const json = stringifyIdl(await loadIdl(input, options), { indent: 2 });
      if (output === "-") return void process.stdout.write(process.stdout.isTTY ? `${json}\n` : json);
      try {
        replaceFile(output, json);
      } catch (error) {
        throw fileError("write", output, error);
      }
    });
}
