import { quote, SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { limitError, type Limits } from "../limits.ts";
import { readSchemaText } from "../schema/parse.ts";
import { type IdlFile, type Import, readIdlFile } from "./file.ts";
import { Source } from "./source.ts";

/** A file that a loader found. */
export interface ImportedFile {
  /** Its text. */
  readonly text: string;
  /** Its path, if not the one asked for. A loader that knows two paths to be one file gives the same for both. */
  readonly path?: string;
}

/** Gives the file at a path, whose parts are joined by `/`, or `undefined` if there is none. */
export type ImportLoader = (path: string) => ImportedFile | undefined;

/** Where imports come from. */
export interface ImportOptions {
  /** Reads the imported files. Without it every import is an error, so that IDL text can reach no file by itself. */
  readonly load?: ImportLoader;
  /** Folders to try, in order, for an import that is not beside the importing file. */
  readonly searchPath?: readonly string[];
}

/** An IDL file with the file that each of its imports leads to. Imports may form a cycle. */
export interface IdlUnit extends IdlFile {
  readonly format: "idl";
  readonly imports: Map<Import, Unit>;
}

/** An imported JSON file. */
export interface JsonUnit {
  readonly format: "protocol" | "schema";
  readonly root: JsonCursor;
}

/** A file that has been read. */
export type Unit = IdlUnit | JsonUnit;

/** Reads a file and all that it imports, each file once. Their texts are added to `sources` as they are met. */
export function readUnits(main: Source, options: ImportOptions, limits: Limits, sources: Source[]): IdlUnit {
  const units = new Map<string, Unit>();

  function read(source: Source, depth: number): IdlUnit {
    const unit: IdlUnit = { ...readIdlFile(source, limits), format: "idl", imports: new Map() };
    if (source.name !== undefined) units.set(`idl ${normalize(source.name)}`, unit);
    for (const item of unit.items) if (item.kind === "import") unit.imports.set(item, follow(item, source, depth + 1));
    return unit;
  }

  function follow(item: Import, from: Source, depth: number): Unit {
    const { path, text } = find(item, from, options);
    const { format } = item;
    const key = `${format} ${normalize(path)}`;
    const known = units.get(key);
    if (known !== undefined) return known;
    if (depth > limits.maxSchemaDepth) {
      throw limitError("the chain of imports", "maxSchemaDepth", limits, from.place(item.offset));
    }
    const source = new Source(path, text);
    sources.push(source);
    if (format === "idl") return read(source, depth);
    const unit = { format, root: readSchemaText(source.text, limits, { source: path }) };
    units.set(key, unit);
    return unit;
  }

  return read(main, 0);
}

/** @rule idl.import.relative */
function find(item: Import, from: Source, { load, searchPath = [] }: ImportOptions): Required<ImportedFile> {
  const failure = (why: string, options?: ErrorOptions): Error =>
    new SchemaError(`cannot import ${quote(item.path)}: ${why}`, "idl.import", from.place(item.offset), options);
  if (load === undefined) throw failure("no loader of files was given");
  const folders = [from.name === undefined ? "." : `${from.name}/..`, ...searchPath];
  const paths = new Set(
    folders.map((folder) => normalize(isAbsolute(item.path) ? item.path : `${folder || "."}/${item.path}`)),
  );
  for (const path of paths) {
    try {
      const file = load(path);
      if (file !== undefined) return { path: file.path ?? path, text: file.text };
    } catch (cause) {
      throw failure(cause instanceof Error ? cause.message : String(cause), { cause });
    }
  }
  throw failure(`there is no file at ${Array.from(paths, (path) => JSON.stringify(path)).join(" or ")}`);
}

function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

/** Works out `.` and `..`. It is the same on every system, so that a loader needs no file system behind it. */
function normalize(path: string): string {
  const [root = ""] = /^(?:[A-Za-z]:[/\\]|[/\\]{1,2})/.exec(path) ?? [];
  const parts: string[] = [];
  for (const part of path.slice(root.length).split(/[/\\]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root.replaceAll("\\", "/") + parts.join("/");
}
