import { quote } from "../errors.ts";
import { jsonInteger, JsonNumber } from "../json/json.ts";
import { isPrimitiveName } from "../schema/schema.ts";
import {
  annotate,
  type Annotation,
  dropAnnotations,
  readAnnotations,
  refuseReserved,
  type Target,
} from "./annotations.ts";
import { readNumber } from "./literals.ts";
import { type Located, locatedArray, locatedObject, type Member } from "./located.ts";
import type { Tokens } from "./tokens.ts";

/** A type as written. Where null goes in `T?` is known only once the default has been read. */
export interface WrittenType {
  readonly schema: Located;
  /** The offset of the question mark, if there is one. */
  readonly optionalAt?: number;
}

const LOGICAL_KEYWORDS = new Map([
  ["date", { type: "int", logicalType: "date" }],
  ["time_ms", { type: "int", logicalType: "time-millis" }],
  ["timestamp_ms", { type: "long", logicalType: "timestamp-millis" }],
  ["local_timestamp_ms", { type: "long", logicalType: "local-timestamp-millis" }],
  ["uuid", { type: "string", logicalType: "uuid" }],
]);

/** Reads a type and its annotations, where no default can follow. */
export function readSchema(tokens: Tokens): Located {
  return schemaOf(readType(tokens, readAnnotations(tokens)));
}

/** Reads a type whose annotations have been read. */
export function readType(tokens: Tokens, annotations: readonly Annotation[]): WrittenType {
  const schema = readPlainType(tokens, annotations);
  return { schema, optionalAt: tokens.accept("?")?.offset };
}

/** The schema of a type, given the default of its field. @rule idl.type.optional */
export function schemaOf({ schema, optionalAt }: WrittenType, fieldDefault?: Located): Located {
  if (optionalAt === undefined) return schema;
  const nothing = { json: "null", offset: optionalAt };
  const nullFirst = fieldDefault === undefined || fieldDefault.json === null;
  return locatedArray(schema.offset, nullFirst ? [nothing, schema] : [schema, nothing]);
}

/**
 * @rule idl.type.primitive
 * @rule idl.type.logical
 * @rule idl.type.array
 * @rule idl.type.map
 * @rule idl.type.union
 * @rule idl.type.reference
 * @rule idl.annotation.type
 */
function readPlainType(tokens: Tokens, annotations: readonly Annotation[]): Located {
  const { text: keyword, offset } = tokens.next;
  const name = tokens.identifier("a type", "idl.field");
  const typeObject = (target: Target, words: Record<string, string>, ...more: Member[]): Located => {
    const members = Object.entries(words).map(([key, json]): Member => [key, { json, offset }]);
    warnOfFieldAnnotations(annotations, tokens);
    return locatedObject(offset, annotate(target, [...members, ...more], annotations, tokens));
  };
  if (isPrimitiveName(name.json)) return typeObject("primitive", { type: name.json });
  const logical = LOGICAL_KEYWORDS.get(keyword);
  if (logical !== undefined) return typeObject("primitive", logical);
  switch (keyword) {
    case "decimal":
      return typeObject("primitive", { type: "bytes", logicalType: "decimal" }, ...readDecimalArguments(tokens));
    case "array":
      return typeObject("array", { type: "array" }, ["items", readTypeArgument(tokens, "idl.type.array")]);
    case "map":
      return typeObject("map", { type: "map" }, ["values", readTypeArgument(tokens, "idl.type.map")]);
    case "union":
      dropAnnotations("union", annotations, "put it before a branch or before the field's name", tokens);
      return locatedArray(offset, readBranches(tokens));
    case "void":
      throw tokens.source.error(offset, "void is only for the response of a message: write null", "idl.message.void");
    default:
      refuseAnnotations(annotations, name.json, tokens);
      return name;
  }
}

function readBranches(tokens: Tokens): Located[] {
  tokens.enter(tokens.expect("{", "idl.type.union").offset);
  const branches = tokens.list("}", "idl.type.union", readSchema);
  tokens.leave();
  return branches;
}

function readTypeArgument(tokens: Tokens, rule: string): Located {
  tokens.enter(tokens.expect("<", rule).offset);
  const schema = readSchema(tokens);
  tokens.leave();
  if (tokens.next.text === ",") {
    throw tokens.unexpected('">" (one type goes here; the keys of a map are strings)', rule);
  }
  tokens.expect(">", rule);
  return schema;
}

/** A reader would ignore an invalid decimal and give bare bytes, which nobody who writes this keyword wants. */
function readDecimalArguments(tokens: Tokens): Member[] {
  const rule = "idl.type.logical";
  const { offset } = tokens.expect("(", rule);
  const precision = readNumber(tokens, "the precision", rule);
  const scale = tokens.accept(",") ? readNumber(tokens, "the scale", rule) : { json: new JsonNumber(0), offset };
  tokens.expect(")", rule);
  const digits = jsonInteger(precision.json) ?? 0n;
  const decimals = jsonInteger(scale.json) ?? -1n;
  if (digits < 1n) throw tokens.source.error(precision.offset, "the precision must be an integer, 1 or more", rule);
  if (decimals < 0n || decimals > digits) {
    throw tokens.source.error(scale.offset, "the scale must be an integer from 0 to the precision", rule);
  }
  return [["precision", precision], ["scale", scale]];
}

/** On a reference, a property would either change the type everywhere or be lost. */
function refuseAnnotations(annotations: readonly Annotation[], reference: string, tokens: Tokens): void {
  const [first] = annotations;
  if (first === undefined) return;
  refuseReserved("reference", annotations, tokens);
  const reason = `the reference ${quote(reference)} takes no annotations: ` +
    `put ${quote(`@${first.name}`)} directly before the field's name, or on the type's definition`;
  throw tokens.source.error(first.offset, reason, "idl.annotation.type");
}

function warnOfFieldAnnotations(annotations: readonly Annotation[], tokens: Tokens): void {
  for (const { name, offset } of annotations) {
    if (name === "order") tokens.source.warn(offset, "@order has no effect on a type: put it before the field's name");
    if (name === "default") tokens.source.warn(offset, "@default has no effect: write = VALUE after the field's name");
  }
}
