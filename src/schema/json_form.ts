import { quote } from "../errors.ts";
import { JsonCursor } from "../json/cursor.ts";
import {
  describeJson,
  isJsonArray,
  isJsonObject,
  type Json,
  jsonInteger,
  JsonNumber,
  type JsonObject,
} from "../json/json.ts";
import { positionIn } from "../lookup.ts";
import type { Trail } from "../trail.ts";
import { isInt, isLong, nearestFloat } from "./numbers.ts";
import type { ArraySchema, Field, MapSchema, RecordSchema, ScalarSchema, Schema } from "./schema.ts";
import { type RecordValue, setField, type Value } from "./value.ts";

/**
 * Defaults and the JSON encoding spell values alike but for unions and absent fields.
 * A dialect supplies those parts, and the error for JSON that does not fit.
 */
export interface JsonDialect {
  readonly trail: Trail;
  /** Reads a value of any schema. It finds the branch of a union itself, and leaves the rest to `readerOf`. */
  value(schema: Schema, at: JsonCursor): Value;
  /** What stands in for a field that the object lacks, if anything may. */
  absentField(field: Field): Json | undefined;
  /** A ready value for a field that the object lacks. It comes before `absentField`. */
  absentValue?(field: Field): Value | undefined;
  /** Reads a scalar that the dialect spells in a way of its own; gives `undefined` for the others. */
  ownScalar?(schema: Schema, at: JsonCursor): Value | undefined;
  /** What to throw. `rule` is the JSON encoding's. */
  mismatch(at: JsonCursor, reason: string, rule: string): unknown;
}

/** Reads a value from its JSON form. */
type JsonReader = (schema: Schema, at: JsonCursor, dialect: JsonDialect) => Value;

/** The function that reads a schema other than a union. Calling it here would cost a frame. @rule defaults.type */
export function readerOf({ type }: Schema): JsonReader {
  if (type === "record") return recordFromJson as JsonReader;
  if (type === "array") return arrayFromJson as JsonReader;
  return (type === "map" ? mapFromJson : scalarFromJson) as JsonReader;
}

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
  const own = dialect.ownScalar?.(schema, at);
  if (own !== undefined) return own;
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
      if (typeof json === "string" && positionIn(schema.symbols, json) !== -1) return json;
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
  const bytes = new Uint8Array(json.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = json.charCodeAt(index);
  return bytes;
}

/** @rule json.record */
function recordFromJson(schema: RecordSchema, at: JsonCursor, dialect: JsonDialect): RecordValue {
  if (!isJsonObject(at.json)) throw unfit(at, `an object for ${quote(schema.name)}`, "json.record", dialect);
  const record: RecordValue = {};
  dialect.trail.enter();
  for (let index = 0; index < schema.fields.length; index++) {
    const field = schema.fields[index] as Field;
    dialect.trail.at(field.name);
    const member = at.member(field.name);
    let value = member === undefined ? dialect.absentValue?.(field) : undefined;
    if (value === undefined) value = dialect.value(field.type, member ?? standIn(field, at, dialect));
    setField(record, field.name, value);
  }
  dialect.trail.leave();
  refuseOtherKeys(schema, record, at, dialect);
  return record;
}

function refuseOtherKeys(schema: RecordSchema, record: RecordValue, object: JsonCursor, dialect: JsonDialect): void {
  for (const [key, json] of object.json as JsonObject) {
    if (Object.hasOwn(record, key)) continue;
    const reason = `${quote(schema.name)} has no field ${quote(key)}`;
    throw dialect.mismatch(new JsonCursor(json, object, key), reason, "json.record");
  }
}

function standIn(field: Field, object: JsonCursor, dialect: JsonDialect): JsonCursor {
  const json = dialect.absentField(field);
  if (json === undefined) throw dialect.mismatch(object, `the field ${quote(field.name)} is missing`, "json.record");
  dialect.trail.countEmptyItem();
  return new JsonCursor(json, object, field.name);
}

/** @rule json.array */
function arrayFromJson(schema: ArraySchema, at: JsonCursor, dialect: JsonDialect): Value[] {
  if (!isJsonArray(at.json)) throw unfit(at, "an array", "json.array", dialect);
  const array: Value[] = [];
  dialect.trail.enter();
  for (let index = 0; index < at.json.length; index++) {
    dialect.trail.at(index);
    array.push(dialect.value(schema.items, new JsonCursor(at.json[index] as Json, at, index)));
  }
  dialect.trail.leave();
  return array;
}

/** @rule json.map */
function mapFromJson(schema: MapSchema, at: JsonCursor, dialect: JsonDialect): Map<string, Value> {
  if (!isJsonObject(at.json)) throw unfit(at, "an object", "json.map", dialect);
  const map = new Map<string, Value>();
  dialect.trail.enter();
  const keys = at.json.keys();
  for (let key = keys.next().value; key !== undefined; key = keys.next().value) {
    const member = at.member(key) as JsonCursor;
    dialect.trail.at(key);
    if (!key.isWellFormed()) throw dialect.mismatch(member, `the key ${quote(key)} has a lone surrogate`, "json.map");
    map.set(key, dialect.value(schema.values, member));
  }
  dialect.trail.leave();
  return map;
}
