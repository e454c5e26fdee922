import { quote } from "../errors.ts";
import {
  annotate,
  type Annotation,
  dropAnnotations,
  type Preamble,
  readAnnotations,
  readPreamble,
} from "./annotations.ts";
import { readNumber, readValue } from "./literals.ts";
import { type Located, locatedArray, locatedObject, type Member } from "./located.ts";
import type { Identifier, Tokens } from "./tokens.ts";
import { readType, schemaOf, type WrittenType } from "./types.ts";

const BODIES = new Map<string, readonly ["record" | "enum" | "fixed", (tokens: Tokens) => Member[]]>([
  ["record", ["record", readRecordBody]],
  ["error", ["record", readRecordBody]],
  ["enum", ["enum", readEnumBody]],
  ["fixed", ["fixed", readFixedBody]],
]);

/** Reads the name that something is given. Avro's names are ASCII, but IDL files in use have others. */
export function readName(tokens: Tokens, what: string, rule: string): Identifier {
  const name = tokens.identifier(what, rule);
  if (/\P{ASCII}/u.test(name.json)) {
    tokens.source.warn(name.offset, `${quote(name.json)} is not ASCII, so a strict parser will refuse the JSON`);
  }
  return name;
}

/** Reads a record, error, enum or fixed, if one comes next. */
export function readNamedType(tokens: Tokens, { doc, annotations }: Preamble): Located | undefined {
  const { text: keyword, offset } = tokens.next;
  const body = BODIES.get(keyword);
  if (body === undefined) return undefined;
  const [kind, readBody] = body;
  tokens.take();
  const name = readName(tokens, `the name of the ${keyword}`, `idl.${kind}`);
  const head: Member[] = [["type", { json: keyword, offset }], ["name", name], ["doc", doc]];
  return locatedObject(name.offset, [...annotate(kind, head, annotations, tokens), ...readBody(tokens)]);
}

/**
 * @rule idl.enum
 * @rule idl.enum.default
 */
function readEnumBody(tokens: Tokens): Member[] {
  const { offset } = tokens.expect("{", "idl.enum");
  const symbols = tokens.list("}", "idl.enum", () => {
    dropAnnotations("symbol", readAnnotations(tokens), "put it before the enum", tokens);
    return readName(tokens, "a symbol", "idl.enum");
  });
  const fallback = tokens.accept("=") && tokens.identifier("the default symbol, without quotes", "idl.enum.default");
  if (fallback !== undefined) tokens.expect(";", "idl.enum.default");
  return [["symbols", locatedArray(offset, symbols)], ["default", fallback]];
}

/** @rule idl.fixed */
function readFixedBody(tokens: Tokens): Member[] {
  tokens.expect("(", "idl.fixed");
  const size = readNumber(tokens, "the size in bytes", "idl.fixed");
  tokens.expect(")", "idl.fixed");
  tokens.expect(";", "idl.fixed");
  return [["size", size]];
}

/** @rule idl.record */
function readRecordBody(tokens: Tokens): Member[] {
  const { offset } = tokens.expect("{", "idl.record");
  const fields: Located[] = [];
  while (!tokens.accept("}")) {
    if (tokens.next.kind !== "word" && tokens.next.text !== "@") {
      throw tokens.unexpected('a field or "}"', "idl.record");
    }
    const { doc, annotations } = readPreamble(tokens);
    const first = tokens.next;
    const type = readType(tokens, annotations);
    do fields.push(readField(tokens, type, doc)); while (tokens.accept(","));
    if (BODIES.has(first.text) && tokens.next.text !== ";") {
      throw tokens.source.error(first.offset, "a type cannot be defined inside a record: move it out", "idl.record");
    }
    tokens.expect(";", "idl.field");
  }
  return [["fields", locatedArray(offset, fields)]];
}

/** Reads what follows the type of a field or parameter. @rule idl.field */
function readField(tokens: Tokens, type: WrittenType, docBeforeType: Located | undefined): Located {
  const { doc = docBeforeType, annotations } = readPreamble(tokens);
  const name = readName(tokens, "a name after the type", "idl.field");
  const fieldDefault = tokens.accept("=") && readValue(tokens, "idl.default");
  const own: Member[] = [["name", name], ["type", schemaOf(type, fieldDefault)], ["doc", doc], [
    "default",
    fieldDefault,
  ]];
  return locatedObject(name.offset, annotate("field", own, annotations.map(withLowercaseOrder), tokens));
}

/** Java takes an order in capitals too. @rule idl.annotation.order */
function withLowercaseOrder(annotation: Annotation): Annotation {
  const { name, value } = annotation;
  if (name !== "order" || typeof value.json !== "string") return annotation;
  return { ...annotation, value: { ...value, json: value.json.toLowerCase() } };
}

/**
 * Reads a message, and gives its name and its JSON.
 * @rule idl.message
 * @rule idl.message.void
 * @rule idl.message.one-way
 */
export function readMessage(tokens: Tokens, { doc, annotations }: Preamble): [string, Located] {
  const { offset } = tokens.next;
  const response = tokens.accept("void") ? { json: "null", offset } : schemaOf(readType(tokens, []));
  const name = tokens.identifier("the name of a message after its response type", "idl.message");
  tokens.expect("(", "idl.message");
  const parameters = tokens.list(")", "idl.message", () => {
    const preamble = readPreamble(tokens);
    return readField(tokens, readType(tokens, preamble.annotations), preamble.doc);
  });
  const errors = readErrors(tokens);
  const oneWay = tokens.accept("oneway");
  tokens.expect(";", "idl.message");
  const own: Member[] = [
    ["doc", doc],
    ["request", locatedArray(name.offset, parameters)],
    ["response", response],
    ["errors", errors],
    ["one-way", oneWay && { json: true, offset: oneWay.offset }],
  ];
  return [name.json, locatedObject(name.offset, annotate("message", own, annotations, tokens))];
}

/** @rule idl.message.throws */
function readErrors(tokens: Tokens): Located | undefined {
  const keyword = tokens.accept("throws");
  if (keyword === undefined) return undefined;
  const errors: Located[] = [];
  do errors.push(tokens.identifier("the name of an error", "idl.message.throws")); while (tokens.accept(","));
  return locatedArray(keyword.offset, errors);
}
