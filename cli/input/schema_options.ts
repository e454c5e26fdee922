import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { type DeclarationOptions, schemaFromOptions } from "./declarations.ts";
import { localPath } from "./file_url.ts";
import { repeatable } from "./repeatable.ts";

/** The options that {@link addSchemaOptions} declares. */
export interface SchemaOptions extends ContainerLimitOptions, Omit<DeclarationOptions, "limits"> {
  schema?: string;
  schemaFile?: string;
}

/** The options that {@link addReaderSchemaOptions} declares. */
export interface ReaderSchemaOptions extends ContainerLimitOptions, Omit<DeclarationOptions, "limits"> {
  readerSchema?: string;
  readerSchemaFile?: string;
}

/** `--schema-path FOLDER`, which gathers into `schemaPath`. */
export function schemaPathOption(): Option {
  return new Option("--schema-path <folder>", "find named types in the .avsc files under here; may be repeated")
    .argParser(repeatable);
}

/** Declares `--schema-path` and `--lenient`, which hold for all the schemas that a command is given. */
export function addDeclarationOptions(command: Command): Command {
  if (command.options.some(({ long }) => long === "--lenient")) return command;
  return command
    .addOption(schemaPathOption())
    .option("--lenient", "take a schema with invalid names or defaults, as old data may have");
}

function once(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError("Give it once, and the files of the types that it uses with --schema-path.");
}

/** Declares `--schema` and `--schema-file`. */
export function addSchemaOptions(command: Command): Command {
  return addDeclarationOptions(command).option("--schema <json>", "the schema", once).option(
    "--schema-file <file>",
    "a file with the schema",
    once,
  );
}

/** Declares `--reader-schema` and `--reader-schema-file`. */
export function addReaderSchemaOptions(command: Command): Command {
  return addDeclarationOptions(command)
    .option("--reader-schema <json>", "the schema to read the data as", once)
    .option("--reader-schema-file <file>", "a file with the schema to read the data as", once);
}

/** The schema that a command cannot do without. */
export async function requiredSchema(options: SchemaOptions): Promise<Schema> {
  const schema = await schemaFromOptions("schema", options.schema, options.schemaFile, options);
  if (schema !== undefined) return schema;
  throw new CommandError("give the schema, with --schema or --schema-file", EXIT_CANNOT_RUN);
}

/** The reader's schema, if there is one. */
export function readerSchemaOf(options: ReaderSchemaOptions): Promise<Schema | undefined> {
  return schemaFromOptions("reader-schema", options.readerSchema, options.readerSchemaFile, options);
}

/** Declares the arguments of the commands on fragments, whose inline schema comes before the input. */
export function addFragmentArguments(command: Command, input: string): Command {
  return addSchemaOptions(command)
    .usage("[options] (SCHEMA | --schema-file FILE) INPUT")
    .argument("<operands...>", `the schema as JSON, unless an option gives it; then ${input}, or - for stdin`);
}

/** The schema and the input's path that such a command was given. */
export async function fragmentArguments(operands: string[], options: SchemaOptions): Promise<[Schema, string]> {
  const isInline = options.schema === undefined && options.schemaFile === undefined;
  if (operands.length !== (isInline ? 2 : 1)) {
    throw new CommandError("give the schema, inline or with --schema-file, and one input", EXIT_CANNOT_RUN);
  }
  const { schema = isInline ? operands[0] : undefined, schemaFile } = options;
  // In avro-tools these commands have no --schema, which therefore abbreviates --schema-file.
  const isFile = !isInline && schemaFile === undefined && existsSync(localPath(schema as string));
  const given = isFile ? { schema: undefined, schemaFile: localPath(schema as string) } : { schema };
  return [await requiredSchema({ ...options, ...given }), operands.at(-1) as string];
}
