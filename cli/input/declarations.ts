/** The one place where the commands load schemas and protocols, from JSON or IDL. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { SchemaError } from "../../src/errors.ts";
import { type LimitOptions, limitsOf } from "../../src/limits.ts";
import type { Protocol } from "../../src/protocol/mod.ts";
import type { Schema, SchemaText } from "../../src/schema/mod.ts";
import { readSchemaText } from "../../src/schema/parse.ts";
import { CommandError, EXIT_CANNOT_RUN, faultOf } from "../errors.ts";
import { type IdlFileOptions, parseIdlFile, protocolOfIdl, schemaOfIdl } from "../idl_file.ts";
import { isSameFile } from "../output/place.ts";
import { framingHint, framingOf } from "./framing.ts";
import { isIdl } from "./is_idl.ts";
import { forgiven, unwrapped } from "./schema_text.ts";
import { parseAmong, parseProtocolAmong } from "./shared_names.ts";
import { fileError, sourceName, withInput } from "./source.ts";
import { textOf } from "./text.ts";

/** The text of a schema or protocol file. */
export interface Declaration extends SchemaText {
  readonly path: string;
  readonly isIdl: boolean;
}

/** The options of a command that reads schemas. */
export interface DeclarationOptions extends IdlFileOptions {
  /** Folders or files in which to find the named types that a schema lacks. */
  readonly schemaPath?: readonly string[];
  readonly lenient?: boolean;
}

/** Loads the schema in a file, or on stdin for `-`. */
export async function loadSchema(path: string, options: DeclarationOptions = {}): Promise<Schema> {
  return (await loadSchemas([path], options))[0] as Schema;
}

/** Loads several schemas. Those in JSON may use each other's named types. */
export async function loadSchemas(paths: readonly string[], options: DeclarationOptions = {}): Promise<Schema[]> {
  const files: Declaration[] = [];
  for (const path of paths) files.push(await readDeclaration(path, options));
  const definers = [...files, ...await schemasOnPath(paths, options)];
  const schemas: Schema[] = [];
  for (const file of files) {
    if (file.isIdl) schemas.push(schemaOfIdl(await parseIdlFile(file.path, file.text, options), file.path));
    else if (isProtocol(file.text)) throw new CommandError(`${file.source} holds a protocol, not a schema`);
    else schemas.push(parseWithHints(file, definers, options));
  }
  return schemas;
}

/** Loads the protocol in a file, or on stdin for `-`. */
export async function loadProtocol(path: string, options: DeclarationOptions = {}): Promise<Protocol> {
  const file = await readDeclaration(path, options);
  if (file.isIdl) return protocolOfIdl(await parseIdlFile(path, file.text, options), path);
  const files = await schemasOnPath([path], options);
  return withHints("protocol", files, options, (how) => parseProtocolAmong(file, files, how));
}

/** The schema that a pair of options gives, `--NAME JSON` or `--NAME-file FILE`, if either is there. */
export async function schemaFromOptions(
  name: string,
  inline: string | undefined,
  path: string | undefined,
  options: DeclarationOptions = {},
): Promise<Schema | undefined> {
  if (inline === undefined) return path === undefined ? undefined : await loadSchema(path, options);
  if (path !== undefined) throw new CommandError(`give the ${name} inline or as a file, not both`, EXIT_CANNOT_RUN);
  const text = inline.replace(/^\ufeff/, "");
  if (/^[\w./\\:-]+$/.test(text)) {
    const advice = `put a type's name in JSON quotes, as '"string"', and give a file with --${name}-file`;
    throw new CommandError(`the inline ${name} ${text} is not JSON: ${advice}`, EXIT_CANNOT_RUN);
  }
  const file = forgiven(text, `the inline ${name}`);
  return parseWithHints(file, await schemasOnPath([], options), options);
}

/** Reads a schema or protocol file for use, and so past any comments in its JSON. */
export async function readDeclaration(path: string, options: LimitOptions): Promise<Declaration> {
  const file = await withInput(path, "text", (input) => declarationOf(path, input, options));
  return file.isIdl ? file : { ...file, ...forgiven(file.text, file.source ?? path) };
}

/** The schema files on `--schema-path`, in its order and then by name, less those that are `given` already. */
export async function schemasOnPath(given: readonly string[], options: DeclarationOptions): Promise<Declaration[]> {
  const files: Declaration[] = [];
  for (const path of (options.schemaPath ?? []).flatMap(schemaFilesIn)) {
    if (!given.some((other) => isSameFile(other, path))) files.push(await readDeclaration(path, options));
  }
  return files;
}

function schemaFilesIn(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    return names.filter((name) => /(^|[/\\])[^./\\][^/\\]*\.avsc$/i.test(name)).sort().map((name) => join(path, name));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Parses a schema among others. A refusal names the option that would help. */
export function parseWithHints(file: SchemaText, files: readonly SchemaText[], options: DeclarationOptions): Schema {
  return withHints("schema", files, options, (how) => parseAmong(file, files, how));
}

function withHints<T>(
  kind: string,
  files: readonly SchemaText[],
  options: DeclarationOptions,
  parse: (options: DeclarationOptions) => T,
): T {
  try {
    return parse(options);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    if (!options.lenient && faultOf(() => parse({ ...options, lenient: true })) === undefined) {
      error.message += `\nhint: --lenient takes this ${kind}`;
    } else if (error.rule === "names.defined-before-use") {
      error.message += `\nhint: ${whereElseToDefine(files, options)}`;
    }
    throw error;
  }
}

/** A file that is not JSON is passed over in the search for a name, and may be the one that was to define it. */
function whereElseToDefine(files: readonly SchemaText[], { limits, lenient, schemaPath }: DeclarationOptions): string {
  for (const { text, source } of files) {
    const fault = faultOf(() => readSchemaText(text, limitsOf({ limits }), { source, lenient }));
    if (fault !== undefined) return `a file that might define it cannot be read: ${fault.message}`;
  }
  return schemaPath?.length
    ? "no .avsc file on --schema-path defines that fullname"
    : "if another file defines it, give that file's folder with --schema-path";
}

/** The text of a schema or protocol file that is already open. */
export async function declarationOf(path: string, input: ByteQueue, options: LimitOptions): Promise<Declaration> {
  const source = sourceName(path);
  // A complaint about JSON or UTF-8 would not say what such a file is.
  if ((framingOf(input.bytes) ?? "json") !== "json") {
    throw new CommandError(`${source} is not a schema or protocol\nhint: ${framingHint(input.bytes, "text")}`);
  }
  const text = await textOf(input, options);
  return isIdl(path, text) ? { path, source, text, isIdl: true } : { path, ...unwrapped(text, source), isIdl: false };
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
