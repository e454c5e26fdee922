import { quote, SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { describeJson, type JsonObject, jsonObject } from "../json/json.ts";

/** The error for a fault at one place of a schema or protocol. */
export function invalid(at: JsonCursor, reason: string, rule: string): SchemaError {
  return new SchemaError(reason, rule, at.place());
}

/** The error for JSON of the wrong kind. */
export function unexpected(at: JsonCursor, expected: string, rule: string): SchemaError {
  return invalid(at, `expected ${expected}, found ${describeJson(at.json)}`, rule);
}

/** An attribute that the object must have. */
export function required(object: JsonCursor, key: string, rule: string): JsonCursor {
  const attribute = object.member(key);
  if (attribute === undefined) throw invalid(object, `the attribute ${quote(key)} is missing`, rule);
  return attribute;
}

/** The value of what must be a string. */
export function asString(at: JsonCursor, rule: string): string {
  if (typeof at.json !== "string") throw unexpected(at, "a string", rule);
  return at.json;
}

/** The items of what must be an array. */
export function asArray(at: JsonCursor, rule: string): JsonCursor[] {
  const items = at.items();
  if (items === undefined) throw unexpected(at, "an array", rule);
  return items;
}

/** An attribute that is a string if it is there. */
export function optionalString(object: JsonCursor, key: string, rule: string): string | undefined {
  const attribute = object.member(key);
  return attribute && asString(attribute, rule);
}

/**
 * The aliases of a type or field. They need not be valid names, since they may have to mend an invalid one.
 * @rule aliases.declaration
 * @rule aliases.any-string
 */
export function aliasesOf(object: JsonCursor): string[] {
  const aliases = object.member("aliases");
  if (aliases === undefined) return [];
  return asArray(aliases, "aliases.declaration").map((alias) => asString(alias, "aliases.declaration"));
}

/** The attributes other than the `defined` ones. @rule schema.metadata */
export function otherAttributes(object: JsonCursor, defined: readonly string[]): JsonObject {
  const members = object.members() ?? [];
  return jsonObject(members.filter(([key]) => !defined.includes(key)).map(([key, value]) => [key, value.json]));
}
