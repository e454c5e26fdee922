import {
  DecodeError,
  type InputValue,
  type Json,
  JsonNumber,
  type LimitOptions,
  type RecordValue,
  type Value,
} from "../../../mod.ts";
import { limitsOf, withinRuntimeLimits } from "../../limits.ts";
import { Trail } from "../../trail.ts";

/** Gives JSON as a value of `JSON_VALUE_SCHEMA`. Each number keeps its spelling. */
export function jsonToValue(json: Json): Value {
  return withinRuntimeLimits(() => toValue(json));
}

function toValue(json: Json): Value {
  if (json instanceof JsonNumber) return { value: longSpelled(json.text) ?? { text: json.text } };
  if (!Array.isArray(json) && !(json instanceof Map)) return { value: json as null | boolean | string };
  const members = new Map<string, Value>();
  for (const [key, member] of json.entries()) members.set(String(key), toValue(member));
  return { value: Array.isArray(json) ? [...members.values()] : members };
}

/** `1.0`, `1e2` and `-0` are not among these: as longs, they would come back changed. */
function longSpelled(text: string): bigint | undefined {
  if (!/^(0|-?[1-9]\d{0,18})$/.test(text)) return undefined;
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : undefined;
}

/** The reverse of `jsonToValue`, for a decoded value. Throws a `DecodeError` if a literal is not a JSON number. */
export function valueToJson(value: InputValue, options?: LimitOptions): Json {
  return withinRuntimeLimits(() => toJson(value as Value, new Trail(limitsOf(options))));
}

function toJson(record: Value, trail: Trail): Json {
  const value = (record as RecordValue | null)?.value;
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (typeof value === "bigint") return new JsonNumber(value);
  if (!Array.isArray(value) && !(value instanceof Map)) return literal(value, trail);
  const members = new Map<string, Json>();
  trail.enter();
  for (const [key, member] of value.entries()) {
    trail.at(key);
    members.set(String(key), toJson(member, trail));
  }
  trail.leave();
  return Array.isArray(value) ? [...members.values()] : members;
}

function literal(value: Value | undefined, trail: Trail): JsonNumber {
  const text = (value as RecordValue | undefined)?.text;
  if (typeof text !== "string") throw new DecodeError("expected a decoded Json record", undefined, trail.place());
  try {
    return new JsonNumber(text);
  } catch (cause) {
    throw new DecodeError((cause as TypeError).message, "json.syntax", trail.place(), { cause });
  }
}
