/** The one place where the commands load schemas and protocols. */
import type { LimitOptions } from "../../src/limits.ts";
import { parseProtocol, type Protocol } from "../../src/protocol/mod.ts";
import { parseSchema, type Schema, type SchemaText } from "../../src/schema/mod.ts";
import { parse } from "jsonc-parser";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { parseAmong } from "./shared_names.ts";
import { sourceName, withInput } from "./source.ts";
import { textOf } from "./text.ts";
import { framingHint, framingOf } from "./framing.ts";
import type { ByteQueue } from "../../src/container/byte_queue.ts";

/** Loads the schema in a file, or on stdin for `-`. */
export async function loadSchema(path: string, options: LimitOptions = {}): Promise<Schema> {
  return (await loadSchemas([path], options))[0] as Schema;
}

/** Loads several schemas. Each may use named types that another defines. */
export async function loadSchemas(paths: readonly string[], options: LimitOptions = {}): Promise<Schema[]> {
  const files: SchemaText[] = [];
  for (const path of paths) files.push(await readDeclaration(path, options));
  return files.map((file) => {
    if (isProtocol(file.text)) throw new CommandError(`${file.source} holds a protocol, not a schema`);
    return parseAmong(file, files, options);
  });
}

/** Loads the protocol in a file, or on stdin for `-`. */
export async function loadProtocol(path: string, { limits }: LimitOptions = {}): Promise<Protocol> {
  const { text, source } = await readDeclaration(path, { limits });
  return parseProtocol(text, { limits, source });
}

/** The schema that a pair of options gives, `--NAME JSON` or `--NAME-file FILE`, if either is there. */
export async function schemaFromOptions(
  name: string,
  inline: string | undefined,
  path: string | undefined,
  { limits }: LimitOptions = {},
): Promise<Schema | undefined> {
  if (inline === undefined) return path === undefined ? undefined : await loadSchema(path, { limits });
  if (path !== undefined) throw new CommandError(`give the ${name} inline or as a file, not both`, EXIT_CANNOT_RUN);
  const text = inline.replace(/^\ufeff/, "");
  if (/^[\w./\\:-]+$/.test(text)) {
    const advice = `put a type's name in JSON quotes, as '"string"', and give a file with --${name}-file`;
    throw new CommandError(`the inline ${name} ${text} is not JSON: ${advice}`, EXIT_CANNOT_RUN);
  }
  return parseSchema(text, { limits, source: `the inline ${name}` });
}

/** The JSON text of the schema or protocol in a file. */
export function readDeclaration(path: string, options: LimitOptions): Promise<SchemaText> {
  return withInput(path, "text", (input) => declarationOf(path, input, options));
}

/** The same, for a file that is already open. */
export async function declarationOf(path: string, input: ByteQueue, options: LimitOptions): Promise<SchemaText> {
  const source = sourceName(path);
  // Binary data can happen to be valid UTF-8, and a syntax error would not say what it is.
  const hint = framingOf(input.bytes) === "confluent" || framingOf(input.bytes) === "container"
    ? framingHint(input.bytes, "text")
    : undefined;
  if (hint !== undefined) throw new CommandError(`${source} is not a schema or protocol\nhint: ${hint}`);
  return { text: await textOf(input, options), source };
}

/** Tells a protocol from a schema, even if its JSON has faults. */
export function isProtocol(text: string): boolean {
  if (!/"(protocol|messages|types)"/.test(text)) return false;
  try {
    const root: unknown = parse(text);
    const has = (key: string): boolean => typeof root === "object" && root !== null && key in root;
    return !has("type") && (has("protocol") || has("messages") || has("types"));
  } catch (error) {
    // Too deep for the stack: the schema's parser says so in its own terms.
    if (error instanceof RangeError) return false;
    throw error;
  }
}
