import { quote } from "../errors.ts";

/** A JSON number, kept as it was spelled: a JavaScript number would round longs and hide `1.0` behind `1`. */
export class JsonNumber {
  /** The number's literal. */
  readonly text: string;

  /** Takes a JSON number literal, or a finite number or bigint to spell as one. */
  constructor(value: string | number | bigint) {
    // `String` would put each number's text in the runtime's long-lived heap, which grows while a file streams by.
    this.text = Object.is(value, -0) ? "-0" : Number.isFinite(value) ? JSON.stringify(value) : String(value);
    if (!/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(this.text)) {
      throw new TypeError(`${quote(this.text)} is not a JSON number`);
    }
  }
}

/** A JSON object. A Map keeps the order of keys and gives `__proto__` no special meaning. */
export type JsonObject = ReadonlyMap<string, Json>;

/** A JSON value with nothing lost. */
export type Json = null | boolean | string | JsonNumber | readonly Json[] | JsonObject;

/** Tells an array from the other JSON values. */
export function isJsonArray(json: Json | undefined): json is readonly Json[] {
  return Array.isArray(json);
}

/** Tells an object from the other JSON values. */
export function isJsonObject(json: Json | undefined): json is JsonObject {
  return json instanceof Map;
}

/** The value of a number written with no fraction and no exponent. */
export function jsonInteger(json: Json | undefined): bigint | undefined {
  return json instanceof JsonNumber && /^-?\d+$/.test(json.text) ? BigInt(json.text) : undefined;
}

/** Builds an object from the members that have a value. */
export function jsonObject(members: Iterable<readonly [string, Json | undefined]>): JsonObject {
  const object = new Map<string, Json>();
  for (const [key, value] of members) if (value !== undefined) object.set(key, value);
  return object;
}

/** Names a JSON value in an error message. */
export function describeJson(json: Json): string {
  if (typeof json === "string") return `the string ${quote(json)}`;
  if (json instanceof JsonNumber) return `the number ${quote(json.text).slice(1, -1)}`;
  if (isJsonArray(json)) return "an array";
  return isJsonObject(json) ? "an object" : String(json);
}
