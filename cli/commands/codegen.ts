import type { Command } from "commander";
import { generate } from "../../src/extensions/codegen/generate.ts";
import type { Declared } from "../../src/extensions/codegen/mod.ts";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { type IdlFileOptions, importPathOption, parseIdlFile } from "../idl_file.ts";
import { type Declaration, declarationOf, isProtocol } from "../input/declarations.ts";
import { limitsOption } from "../input/limits.ts";
import { parseAmong } from "../input/shared_names.ts";
import { withInput } from "../input/source.ts";
import { withOutput } from "../output/output.ts";

interface CodegenOptions extends IdlFileOptions {
  readonly out: string;
  readonly runtime?: string;
}

/** `codegen`: generates TypeScript. */
export function define(command: Command): void {
  command
    .description("generate one TypeScript module from schemas, protocols and IDL")
    .argument("<files...>", ".avsc, .avpr or .avdl files, which may share named types, or - for stdin")
    .option("-o, --out <file>", "the .ts file to write, or - for stdout", "-")
    .option("--runtime <specifier>", "what the module imports, in place of avro-conformance/codegen-runtime")
    .addOption(importPathOption())
    .addOption(limitsOption())
    .action(codegen);
}

async function codegen(paths: string[], options: CodegenOptions): Promise<void> {
  // As after `-o *.avsc`, which would replace the first schema.
  if (/\.(avsc|avpr|avdl|json)$/i.test(options.out)) {
    throw new CommandError(`--out ${options.out} names a schema file; give the .ts file to write`, EXIT_CANNOT_RUN);
  }
  const inputs: Declaration[] = [];
  for (const path of new Set(paths)) {
    inputs.push(await withInput(path, "text", (input) => declarationOf(path, input, options)));
  }
  const schemas = inputs.filter((input) => !input.isIdl && !isProtocol(input.text));
  const files = new Map<Declared, string | undefined>();
  for (const input of inputs) {
    for (const declared of await declaredIn(input, schemas, options)) files.set(declared, input.source);
  }
  const code = generate([...files.keys()], "typescript", { runtime: options.runtime, files });
  await withOutput(options.out, (output) => output.write(code));
}

async function declaredIn(input: Declaration, schemas: Declaration[], options: IdlFileOptions): Promise<Declared[]> {
  if (schemas.includes(input)) return [parseAmong(input, schemas, options)];
  if (!input.isIdl) return [parseProtocol(input.text, { limits: options.limits, source: input.source })];
  const { protocol, schema, types } = await parseIdlFile(input.path, input.text, options);
  return protocol ? [protocol] : schema ? [schema, ...types] : [...types];
}
