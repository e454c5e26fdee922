import process from "node:process";
import type { Command } from "commander";
import { type Declared, generateTypeScript } from "../../src/extensions/codegen/mod.ts";
import { parseProtocol } from "../../src/protocol/mod.ts";
import type { SchemaText } from "../../src/schema/mod.ts";
import { type IdlFileOptions, importPathOption, isIdl, parseIdlFile } from "../idl_file.ts";
import { isProtocol, readDeclaration } from "../input/declarations.ts";
import { limitsOption } from "../input/limits.ts";
import { parseAmong } from "../input/shared_names.ts";
import { fileError } from "../input/source.ts";
import { replaceFile } from "../replace_file.ts";

interface CodegenOptions extends IdlFileOptions {
  readonly out: string;
  readonly runtime?: string;
}

/** `codegen`: generates TypeScript. */
export function define(command: Command): void {
  command
    .description("generate one TypeScript module from schemas, protocols and IDL")
    .argument("<file...>", ".avsc, .avpr or .avdl files, which may share named types, or - for stdin")
    .option("-o, --out <file>", "the .ts file to write, or - for stdout", "-")
    .option(
      "--runtime <specifier>",
      'where the module imports its runtime from (default: "avro-conformance/codegen-runtime")',
    )
    .addOption(importPathOption())
    .addOption(limitsOption())
    .action(async (paths: string[], options: CodegenOptions) => {
      const code = generateTypeScript(await load(paths, options), options);
      if (options.out === "-") return void process.stdout.write(code);
      try {
        replaceFile(options.out, code);
      } catch (error) {
        throw fileError("write", options.out, error);
      }
    });
}

async function load(paths: readonly string[], options: IdlFileOptions): Promise<Declared[]> {
  const files = new Map<string, SchemaText>();
  for (const path of new Set(paths)) files.set(path, await readDeclaration(path, options));
  const schemas = [...files].flatMap(([path, file]) => isIdl(path, file.text) || isProtocol(file.text) ? [] : [file]);
  const declared: Declared[][] = [];
  for (const [path, file] of files) {
    if (schemas.includes(file)) declared.push([parseAmong(file, schemas, options)]);
    else if (isIdl(path, file.text)) {
      const { protocol, schema, types } = await parseIdlFile(path, file.text, options);
      declared.push(protocol ? [protocol] : schema ? [schema, ...types] : [...types]);
    } else declared.push([parseProtocol(file.text, { limits: options.limits, source: file.source })]);
  }
  return declared.flat();
}
