/** IDL on disk: the one place where the commands give the parser a way to read imports. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter } from "node:path";
import process from "node:process";
import { Option } from "commander";
import { detectEncoding } from "../conformance/corpus/text_encoding.ts";
import { printable } from "../conformance/printable.ts";
import { type Idl, type ImportedFile, parseIdl } from "../src/idl/mod.ts";
import type { LimitOptions } from "../src/limits.ts";
import type { Protocol } from "../src/protocol/mod.ts";
import type { Schema } from "../src/schema/mod.ts";
import { codeOf, CommandError } from "./errors.ts";
import { repeatable } from "./input/repeatable.ts";
import { forgiven } from "./input/schema_text.ts";
import { fileError, pathsRead, sourceName } from "./input/source.ts";
import { readText } from "./input/text.ts";

/** The options of a command that reads IDL. */
export interface IdlFileOptions extends LimitOptions {
  /** Folders to search for imports, before those of the environment variable AVRO_IDL_PATH. */
  readonly importPath?: readonly string[];
  /** By default a type may be defined twice in the same way, and imported JSON have comments, as in avro-tools. */
  readonly mergeEqualTypes?: boolean;
}

/** `--import-path FOLDER`, which gathers into `importPath`. */
export function importPathOption(): Option {
  return new Option("-I, --import-path <folder>", "look here for imports, and repeat for more; then in $AVRO_IDL_PATH")
    .argParser(repeatable);
}

/** Loads the IDL in a file, or on stdin for `-`. Warnings go to stderr. */
export async function loadIdl(path: string, options: IdlFileOptions = {}): Promise<Idl> {
  return parseIdlFile(path, await readText(path, options), options);
}

/** The same, for a file whose text has been read. The imports of stdin are relative to the working directory. */
export async function parseIdlFile(path: string, text: string, options: IdlFileOptions = {}): Promise<Idl> {
  const { limits, importPath = [], mergeEqualTypes = true } = options;
  const searchPath = [...importPath, ...(process.env.AVRO_IDL_PATH ?? "").split(delimiter).filter(Boolean)];
  const files = new DiskFiles(path);
  try {
    const idl = parseIdl(text, {
      source: sourceName(path),
      limits,
      searchPath,
      mergeEqualTypes,
      load: (wanted) => {
        const file = files.load(wanted);
        return file && mergeEqualTypes ? withJsonForgiven(file) : file;
      },
    });
    for (const warning of idl.warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
    return idl;
  } catch (error) {
    // Fails too, and names the byte and the line.
    if (files.undecodable !== undefined) await readText(files.undecodable, options);
    throw error;
  }
}

/** The comments of IDL stay, since they hold its docs. */
function withJsonForgiven(file: ImportedFile): ImportedFile {
  const { text } = forgiven(file.text, file.path ?? "an import");
  return /^\s*[{["]/.test(text) ? { ...file, text } : file;
}

/** The main schema, for a command that needs one. */
export function schemaOfIdl({ schema, protocol, types }: Idl, path: string): Schema {
  if (schema !== undefined) return schema;
  const source = sourceName(path);
  if (protocol !== undefined) {
    throw new CommandError(
      `${source} holds a protocol, not a schema\nhint: idl2schemata writes a schema for each of its types`,
    );
  }
  throw new CommandError(
    `${source} has no main schema\nhint: name one above the types, as in: schema ${types.at(-1)?.name};`,
  );
}

/** The protocol, for a command that needs one. */
export function protocolOfIdl({ protocol }: Idl, path: string): Protocol {
  if (protocol === undefined) throw new CommandError(`${sourceName(path)} holds a schema, not a protocol`);
  return protocol;
}

class DiskFiles {
  /** The import that is not text, if one was met. */
  undecodable: string | undefined;
  /** The first path that led to each file, so that links and search paths do not make two files of one. */
  readonly #firstPaths = new Map<string, string>();

  constructor(main: string) {
    if (main !== "-" && statSync(main).isFile()) this.#firstPaths.set(realpathSync(main), main);
  }

  load(wanted: string): ImportedFile | undefined {
    const bytes = readRegularFile(wanted);
    if (bytes === undefined) return undefined;
    pathsRead.add(wanted);
    const real = realpathSync(wanted);
    const path = this.#firstPaths.get(real) ?? wanted;
    this.#firstPaths.set(real, path);
    try {
      return { path, text: new TextDecoder(detectEncoding(bytes).encoding, { fatal: true }).decode(bytes) };
    } catch (error) {
      this.undecodable = path;
      throw error;
    }
  }
}

/** A device or a pipe could keep the command waiting for ever. */
function readRegularFile(path: string): Uint8Array | undefined {
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a regular file");
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw fileError("read", path, error);
  }
}
