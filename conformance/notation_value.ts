/** Conversion between the corpus notation and the reference's values. */
import { type Schema, typeName } from "../src/schema/schema.ts";
import { bareValue, branchIndex } from "../src/schema/union_value.ts";
import { Branch, getField, type RecordValue, type Value } from "../src/schema/value.ts";
import { floatText, fromHex, type Notation, toHex } from "./notation.ts";

/** The value that a notation stands for. It takes no schema, so an ill-fitting value stays as it is. */
export function fromNotation(notation: Notation): Value {
  if (typeof notation !== "object" || notation === null) return notation;
  if (Array.isArray(notation)) return notation.map(fromNotation);
  if ("value" in notation && notation.branch !== undefined) {
    return new Branch(notation.branch, fromNotation(notation.value));
  }
  if ("int" in notation) return notation.int;
  if ("long" in notation) return BigInt(notation.long);
  if ("float" in notation) return Number(notation.float);
  if ("double" in notation) return Number(notation.double);
  if ("bytes" in notation) return fromHex(notation.bytes);
  if ("fixed" in notation) return fromHex(notation.fixed);
  if ("enum" in notation) return notation.enum;
  if ("utf16" in notation) return String.fromCharCode(...notation.utf16);
  if ("map" in notation) return new Map(entries(notation.map));
  if ("record" in notation) return Object.fromEntries(entries(notation.record));
  throw new TypeError(`The notation ${JSON.stringify(notation)} is not that of a plain value`);
}

function entries(members: Record<string, Notation>): [string, Value][] {
  return Object.entries(members).map(([key, member]) => [key, fromNotation(member)]);
}

/** The notation of a value that fits its schema. */
export function toNotation(schema: Schema, value: Value): Notation {
  switch (schema.type) {
    case "null":
    case "boolean":
    case "string":
      return value as null | boolean | string;
    case "int":
      return { int: value as number };
    case "long":
      return { long: String(value) };
    case "float":
      return { float: floatText(value as number) };
    case "double":
      return { double: floatText(value as number) };
    case "bytes":
      return { bytes: toHex(value as Uint8Array) };
    case "fixed":
      return { fixed: toHex(value as Uint8Array) };
    case "enum":
      return { enum: value as string };
    case "array":
      return (value as Value[]).map((item) => toNotation(schema.items, item));
    case "map": {
      const members = [...value as Map<string, Value>].map(([key, item]) => [key, toNotation(schema.values, item)]);
      return { map: Object.fromEntries(members) };
    }
    case "record": {
      const members: [string, Notation][] = [];
      for (const { name, type } of schema.fields) {
        members.push([name, toNotation(type, getField(value as RecordValue, name) as Value)]);
      }
      return { record: Object.fromEntries(members) };
    }
    case "union": {
      const index = branchIndex(schema, value);
      const branch = schema.branches[index]!;
      return { branch: typeName(branch), index, value: toNotation(branch, bareValue(value)) };
    }
  }
}
