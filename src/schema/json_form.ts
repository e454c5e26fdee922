import { quote } from "../errors.ts";
import { JsonCursor } from "../json/cursor.ts";
import { describeJson, isJsonObject, type Json, jsonInteger, JsonNumber } from "../json/json.ts";
import type { Trail } from "../trail.ts";
import { isInt, isLong, nearestFloat } from "./numbers.ts";
import type { ArraySchema, Field, MapSchema, RecordSchema, Schema, UnionSchema } from "./schema.ts";
import { type RecordValue, setField, type Value } from "./value.ts";

/**
 * Defaults and the JSON encoding spell values alike but for unions and absent fields.
 * A dialect supplies those parts, and the error for JSON that does not fit.
 */
export interface JsonDialect {
  readonly trail: Trail;
  /** Reads a value of a union. */
  union(schema: UnionSchema, at: JsonCursor): Value;
  /** What stands in for a field that the object lacks, if anything may. */
  absentField(field: Field): Json | undefined;
  /** A ready value for a field that the object lacks. It comes before `absentField`. */
  absentValue?(field: Field): Value | undefined;
  /** Reads a scalar that the dialect spells in a way of its own; gives `undefined` for the others. */
  ownScalar?(schema: Schema, at: JsonCursor): Value | undefined;
  /** What to throw. `rule` is the JSON encoding's. */
  mismatch(at: JsonCursor, reason: string, rule: string): unknown;
}

/** Reads a value from its JSON form. @rule defaults.type */
export function valueFromJson(schema: Schema, at: JsonCursor, dialect: JsonDialect): Value {
  switch (schema.type) {
    case "record":
      return recordFromJson(schema, at, dialect);
    case "array":
      return arrayFromJson(schema, at, dialect);
    case "map":
      return mapFromJson(schema, at, dialect);
    case "union":
      return dialect.union(schema, at);
    default:
      return dialect.ownScalar?.(schema, at) ?? scalarFromJson(schema, at, dialect);
  }
}

type ScalarSchema = Exclude<Schema, RecordSchema | ArraySchema | MapSchema | UnionSchema>;

function unfit(at: JsonCursor, expected: string, rule: string, dialect: JsonDialect): unknown {
  return dialect.mismatch(at, `expected ${expected}, found ${describeJson(at.json)}`, rule);
}

/**
 * @rule json.null
 * @rule json.boolean
 * @rule json.integer
 * @rule json.string
 * @rule json.enum
 * @rule json.fixed
 */
function scalarFromJson(schema: ScalarSchema, at: JsonCursor, dialect: JsonDialect): Value {
  const { json } = at;
  switch (schema.type) {
    case "null":
      if (json === null) return json;
      throw unfit(at, "null", "json.null", dialect);
    case "boolean":
      if (typeof json === "boolean") return json;
      throw unfit(at, "true or false", "json.boolean", dialect);
    case "int": {
      const int = Number(jsonInteger(json));
      if (isInt(int)) return int;
      throw unfit(at, "an integer of 32 bits", "json.integer", dialect);
    }
    case "long": {
      const long = jsonInteger(json);
      if (long !== undefined && isLong(long)) return long;
      throw unfit(at, "an integer of 64 bits", "json.integer", dialect);
    }
    case "float":
    case "double":
      return numberFromJson(schema.type, at, dialect);
    case "bytes":
      return bytesFromJson(at, dialect);
    case "string":
      if (typeof json === "string" && json.isWellFormed()) return json;
      throw unfit(at, "a string of Unicode characters", "json.string", dialect);
    case "enum":
      if (typeof json === "string" && schema.symbols.includes(json)) return json;
      throw unfit(at, `a symbol of ${quote(schema.name)}`, "json.enum", dialect);
    case "fixed": {
      const bytes = bytesFromJson(at, dialect);
      if (bytes.length === schema.size) return bytes;
      throw unfit(at, `a string of ${schema.size} characters`, "json.fixed", dialect);
    }
  }
}

/** JSON has no number for NaN or the infinities, so they are strings. @rule json.number */
function numberFromJson(type: "float" | "double", at: JsonCursor, dialect: JsonDialect): number {
  const { json } = at;
  if (json === "NaN" || json === "Infinity" || json === "-Infinity") return Number(json);
  if (json instanceof JsonNumber) {
    const number = type === "float" ? nearestFloat(json.text) : Number(json.text);
    if (Number.isFinite(number)) return number;
  }
  throw unfit(at, `a number in the range of ${type}`, "json.number", dialect);
}

/**
 * @rule json.bytes
 * @rule defaults.bytes
 */
function bytesFromJson(at: JsonCursor, dialect: JsonDialect): Uint8Array {
  const { json } = at;
  if (typeof json !== "string" || /[\u0100-\uffff]/.test(json)) {
    throw unfit(at, "a string with one character, U+0000 to U+00FF, for each byte", "json.bytes", dialect);
  }
  return new Uint8Array(json.length).map((_, index) => json.charCodeAt(index));
}

/** @rule json.record */
function recordFromJson(schema: RecordSchema, at: JsonCursor, dialect: JsonDialect): RecordValue {
  if (!isJsonObject(at.json)) throw unfit(at, `an object for ${quote(schema.name)}`, "json.record", dialect);
  const record: RecordValue = {};
  dialect.trail.enter();
  for (const field of schema.fields) {
    dialect.trail.at(field.name);
    const member = at.member(field.name);
    let value = member === undefined ? dialect.absentValue?.(field) : undefined;
    if (value === undefined) value = valueFromJson(field.type, member ?? standIn(field, at, dialect), dialect);
    setField(record, field.name, value);
  }
  dialect.trail.leave();
  for (const [key, json] of at.json) {
    if (Object.hasOwn(record, key)) continue;
    throw dialect.mismatch(
      new JsonCursor(json, at, key),
      `${quote(schema.name)} has no field ${quote(key)}`,
      "json.record",
    );
  }
  return record;
}

function standIn(field: Field, object: JsonCursor, dialect: JsonDialect): JsonCursor {
  const json = dialect.absentField(field);
  if (json === undefined) throw dialect.mismatch(object, `the field ${quote(field.name)} is missing`, "json.record");
  dialect.trail.countEmptyItem();
  return new JsonCursor(json, object, field.name);
}

/** @rule json.array */
function arrayFromJson(schema: ArraySchema, at: JsonCursor, dialect: JsonDialect): Value[] {
  const items = at.items();
  if (items === undefined) throw unfit(at, "an array", "json.array", dialect);
  dialect.trail.enter();
  const array = items.map((item, index) => {
    dialect.trail.at(index);
    return valueFromJson(schema.items, item, dialect);
  });
  dialect.trail.leave();
  return array;
}

/** @rule json.map */
function mapFromJson(schema: MapSchema, at: JsonCursor, dialect: JsonDialect): Map<string, Value> {
  const members = at.members();
  if (members === undefined) throw unfit(at, "an object", "json.map", dialect);
  const map = new Map<string, Value>();
  dialect.trail.enter();
  for (const [key, member] of members) {
    dialect.trail.at(key);
    if (!key.isWellFormed()) throw dialect.mismatch(member, `the key ${quote(key)} has a lone surrogate`, "json.map");
    map.set(key, valueFromJson(schema.values, member, dialect));
  }
  dialect.trail.leave();
  return map;
}
