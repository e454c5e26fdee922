import type { Command } from "commander";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { schemaFromOptions } from "./declarations.ts";

/** The options that {@link addSchemaOptions} declares. */
export interface SchemaOptions extends ContainerLimitOptions {
  schema?: string;
  schemaFile?: string;
}

/** The options that {@link addReaderSchemaOptions} declares. */
export interface ReaderSchemaOptions extends ContainerLimitOptions {
  readerSchema?: string;
  readerSchemaFile?: string;
}

/** Declares `--schema` and `--schema-file`. */
export function addSchemaOptions(command: Command): Command {
  return command.option("--schema <json>", "the schema").option("--schema-file <file>", "a file with the schema");
}

/** Declares `--reader-schema` and `--reader-schema-file`. */
export function addReaderSchemaOptions(command: Command): Command {
  return command
    .option("--reader-schema <json>", "the schema to read the data as")
    .option("--reader-schema-file <file>", "a file with the schema to read the data as");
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
  return [await requiredSchema(isInline ? { ...options, schema: operands[0] } : options), operands.at(-1) as string];
}
