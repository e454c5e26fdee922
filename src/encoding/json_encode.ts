import { EncodeError, quote } from "../errors.ts";
import { type Json, JsonNumber } from "../json/json.ts";
import { type LayoutOptions, stringifyJson } from "../json/stringify.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireSchema } from "../schema/arguments.ts";
import { nearestFloat } from "../schema/numbers.ts";
import {
  branchesByName,
  type Field,
  type RecordSchema,
  type ScalarSchema,
  type Schema,
  typeName,
  type UnionSchema,
} from "../schema/schema.ts";
import { bareValue } from "../schema/union_value.ts";
import { getField, type InputValue, type RecordValue, type Value } from "../schema/value.ts";
import { Trail } from "../trail.ts";
import * as fit from "./fit.ts";

/** Encodes one value in the JSON encoding. Throws an `EncodeError` if it does not fit the schema. */
export function encodeJson(schema: Schema, value: InputValue, options?: LimitOptions & LayoutOptions): string {
  requireSchema(schema);
  const writer = new JsonValueWriter(limitsOf(options));
  return stringifyJson(withinRuntimeLimits(() => writer.toJson(schema, value as Value)), options);
}

/** Checks values and gives their JSON encoding. */
export class JsonValueWriter extends Trail {
  /** The JSON of a value of any schema. */
  toJson(declared: Schema, value: Value): Json {
    const isUnion = declared.type === "union";
    const schema = isUnion ? declared.branches[fit.chosenBranch(declared, value, this)] as Schema : declared;
    if (isUnion) value = bareValue(value);
    const { type } = schema;
    let json: Json;
    if (type === "record") json = this.#record(schema, fit.asRecord(schema, value, this));
    else if (type === "array") json = this.#array(schema.items, fit.asArray(value, this));
    else if (type === "map") json = this.#map(schema.values, fit.asMap(value, this));
    else json = this.scalar(schema as ScalarSchema, value);
    return isUnion ? this.wrap(declared, schema, json) : json;
  }

  /**
   * @rule json.null
   * @rule json.boolean
   * @rule json.integer
   * @rule json.string
   * @rule json.enum
   * @rule json.fixed
   */
  scalar(schema: ScalarSchema, value: Value): Json {
    switch (schema.type) {
      case "null":
        return fit.asNull(value, this);
      case "boolean":
        return fit.asBoolean(value, this);
      case "int":
        return new JsonNumber(fit.asInt(value, this) | 0);
      case "long":
        return new JsonNumber(fit.asLong(value, this));
      case "float":
        return numberToJson(fewestFloatDigits(fit.asFloat(value, this)));
      case "double":
        return numberToJson(fit.asDouble(value, this));
      case "bytes":
        return bytesToJson(fit.asBytes(value, this));
      case "string":
        return fit.asString(value, this);
      case "enum":
        return schema.symbols[fit.symbolIndex(schema, value, this)] as string;
      case "fixed":
        return bytesToJson(fit.asFixed(schema, value, this));
    }
  }

  /**
   * Marks the JSON of a union's value with its branch.
   * @rule json.union.null
   * @rule json.union.wrapper
   * @rule json.union.name
   */
  wrap(union: UnionSchema, branch: Schema, json: Json): Json {
    if (branch.type === "null") return null;
    const name = typeName(branch);
    if (branchesByName(union.branches, name).some((other) => other !== branch && typeName(other) === name)) {
      const reason = `${quote(name)} is ambiguous in JSON: it names two branches of the union`;
      throw new EncodeError(reason, "json.union.name", this.place());
    }
    return new Map([[name, json]]);
  }

  /** @rule json.record */
  #record(schema: RecordSchema, record: RecordValue): Json {
    const object = new Map<string, Json>();
    this.enter();
    for (let index = 0; index < schema.fields.length; index++) {
      const field = schema.fields[index] as Field;
      this.at(field.name);
      object.set(field.name, this.toJson(field.type, fit.asPresent(getField(record, field.name), this)));
    }
    this.leave();
    return object;
  }

  /** @rule json.array */
  #array(schema: Schema, items: Value[]): Json {
    const array: Json[] = [];
    this.enter();
    for (let index = 0; index < items.length; index++) {
      this.at(index);
      array.push(this.toJson(schema, items[index] as Value));
    }
    this.leave();
    return array;
  }

  /** @rule json.map */
  #map(schema: Schema, map: Map<unknown, Value>): Json {
    const object = new Map<string, Json>();
    this.enter();
    const entries = map.entries();
    for (let entry = entries.next().value; entry !== undefined; entry = entries.next().value) {
      const { 0: key, 1: value } = entry;
      this.at(String(key));
      object.set(fit.asString(key, this), this.toJson(schema, value));
    }
    this.leave();
    return object;
  }
}

/** A whole number keeps a `.0`, since some readers tell floats from integers by it. @rule json.number */
function numberToJson(value: number): Json {
  if (!Number.isFinite(value)) return String(value);
  const { text } = new JsonNumber(value);
  return new JsonNumber(/[.e]/.test(text) ? text : `${text}.0`);
}

/** The shortest decimal that reads back as this float, whether the reader rounds once or by way of a double. */
function fewestFloatDigits(float: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const text = float.toPrecision(digits);
    if (Object.is(Math.fround(Number(text)), float) && nearestFloat(text) === float) return Number(text);
  }
  return float;
}

/** Few enough to be the arguments of one call, deep in the stack. */
const BYTES_PER_CALL = 1024;

/** Each byte becomes one character. The decoder called "latin1" would not do: it is Windows-1252. @rule json.bytes */
function bytesToJson(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return text;
}
