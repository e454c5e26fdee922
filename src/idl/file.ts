import { quote } from "../errors.ts";
import { limitError, type Limits } from "../limits.ts";
import { annotate, type Preamble, readPreamble } from "./annotations.ts";
import { readMessage, readName, readNamedType } from "./definitions.ts";
import { readString } from "./literals.ts";
import { type Located, locatedObject } from "./located.ts";
import type { Source } from "./source.ts";
import { Tokens } from "./tokens.ts";
import { readSchema } from "./types.ts";

/** One `import` statement. */
export interface Import {
  readonly kind: "import";
  readonly format: "idl" | "protocol" | "schema";
  readonly path: string;
  readonly offset: number;
}

/** What a protocol or a schema file lists. */
export type Item =
  | Import
  | { readonly kind: "type"; readonly definition: Located }
  | { readonly kind: "message"; readonly name: string; readonly definition: Located };

/** One IDL file as JSON, before its imports are read and its names looked up. */
export interface IdlFile {
  readonly source: Source;
  /** The JSON of the protocol without its types and messages; absent in a schema file. */
  readonly protocol?: Located;
  /** What a schema file's `namespace` line gives. */
  readonly namespace?: string;
  /** What a schema file's `schema` line gives. */
  readonly schema?: Located;
  readonly items: readonly Item[];
}

/** Whether a name is well formed, with the letters and digits of any script. */
export function isIdlName(name: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name);
}

/** Reads the syntax of one file. @rule idl.file */
export function readIdlFile(source: Source, limits: Limits): IdlFile {
  if (source.text.length > limits.maxLength) {
    throw limitError("the length of the text", "maxLength", limits, { source: source.name });
  }
  const tokens = new Tokens(source, limits);
  const preamble = readItemPreamble(tokens);
  const file = tokens.accept("protocol") ? readProtocol(tokens, preamble) : readSchemaFile(tokens, preamble);
  if (tokens.next.kind !== "end") throw tokens.unexpected("the end of the file after its one protocol", "idl.file");
  tokens.take();
  return file;
}

/** Leaves a doc comment before a statement untaken, so that it is reported as documenting nothing. */
function readItemPreamble(tokens: Tokens): Preamble {
  const isStatement = ["import", "namespace", "schema"].includes(tokens.next.text) || tokens.next.kind === "end";
  return isStatement ? { doc: undefined, annotations: [] } : readPreamble(tokens);
}

/** @rule idl.protocol */
function readProtocol(tokens: Tokens, { doc, annotations }: Preamble): IdlFile {
  const name = readName(tokens, "the name of the protocol", "idl.protocol");
  const protocol = locatedObject(
    name.offset,
    annotate("protocol", [["protocol", name], ["doc", doc]], annotations, tokens),
  );
  const items: Item[] = [];
  tokens.expect("{", "idl.protocol");
  while (!tokens.accept("}")) {
    const preamble = readItemPreamble(tokens);
    if (tokens.next.kind !== "word" || tokens.next.text === "protocol") {
      const expected = preamble.annotations.length > 0 ? "a type or message to annotate" : 'a type, a message or "}"';
      throw tokens.unexpected(expected, "idl.protocol");
    }
    items.push(readImportOrType(tokens, preamble) ?? messageItem(...readMessage(tokens, preamble)));
  }
  return { source: tokens.source, protocol, items };
}

function messageItem(name: string, definition: Located): Item {
  return { kind: "message", name, definition };
}

/**
 * @rule idl.schema.main
 * @rule idl.schema.items
 */
function readSchemaFile(tokens: Tokens, first: Preamble): IdlFile {
  const isBare = first.annotations.length === 0;
  const namespace = isBare && tokens.accept("namespace") ? readNamespace(tokens) : undefined;
  const schema = isBare && tokens.accept("schema") ? readSchema(tokens) : undefined;
  if (schema !== undefined) tokens.expect(";", "idl.schema.main");
  const items: Item[] = [];
  let preamble = namespace === undefined && schema === undefined ? first : readItemPreamble(tokens);
  for (; tokens.next.kind !== "end" || preamble.annotations.length > 0; preamble = readItemPreamble(tokens)) {
    const item = readImportOrType(tokens, preamble);
    if (item === undefined) {
      throw misplaced(tokens, namespace === undefined && schema === undefined && items.length === 0);
    }
    items.push(item);
  }
  return { source: tokens.source, namespace, schema, items };
}

function misplaced(tokens: Tokens, isFirst: boolean): Error {
  const { text, offset } = tokens.next;
  if (text === "namespace" || text === "schema") {
    const reason = "a schema file starts with at most one namespace line and then one schema line, with no annotations";
    return tokens.source.error(offset, reason, "idl.file");
  }
  if (text === "protocol") {
    const reason = 'a protocol is alone in its file: put imports and types inside it, and @namespace("...") before it';
    return tokens.source.error(offset, reason, "idl.file");
  }
  if (isFirst) {
    return tokens.unexpected("IDL, which starts with protocol, namespace, schema or a named type", "idl.file");
  }
  return tokens.unexpected("import, record, error, enum or fixed (messages need a protocol)", "idl.schema.items");
}

/** @rule idl.schema.namespace */
function readNamespace(tokens: Tokens): string {
  const rule = "idl.schema.namespace";
  const { json: namespace, offset } = readName(tokens, "a namespace, without quotes", rule);
  if (!namespace.split(".").every(isIdlName)) {
    throw tokens.source.error(offset, `${quote(namespace)} is not a sequence of names with dots between`, rule);
  }
  tokens.expect(";", rule);
  return namespace;
}

function readImportOrType(tokens: Tokens, preamble: Preamble): Item | undefined {
  if (tokens.next.text === "import") return readImport(tokens, preamble);
  const definition = readNamedType(tokens, preamble);
  return definition && { kind: "type", definition };
}

/** @rule idl.import */
function readImport(tokens: Tokens, { annotations: [annotation] }: Preamble): Import {
  const rule = "idl.import";
  if (annotation !== undefined) throw tokens.source.error(annotation.offset, "an import takes no annotations", rule);
  tokens.take();
  const format = tokens.next.text;
  if (format !== "idl" && format !== "protocol" && format !== "schema") {
    throw tokens.unexpected("idl, protocol or schema", rule);
  }
  tokens.take();
  const { offset } = tokens.next;
  const path = readString(tokens, "a file name in double quotes", rule);
  tokens.expect(";", rule);
  return { kind: "import", format, path, offset };
}
