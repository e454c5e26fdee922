import { quote, SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { describeJson, type JsonObject, jsonObject } from "../json/json.ts";
import { orAbsent, type Recovering } from "./recovery.ts";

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

/** The `doc`, which is a string if it is there. */
export function docOf(object: JsonCursor, rule: string, scope: Recovering): string | undefined {
  const doc = object.member("doc");
  return doc && orAbsent(doc, scope, () => asString(doc, rule));
}

/**
 * The aliases of a type or field. They need not be valid names, since they may have to mend an invalid one.
 * @rule aliases.declaration
 * @rule aliases.any-string
 */
export function aliasesOf(object: JsonCursor, scope: Recovering): string[] {
  const aliases = object.member("aliases");
  const rule = "aliases.declaration";
  return (aliases && orAbsent(aliases, scope, () => asArray(aliases, rule).map((alias) => asString(alias, rule)))) ??
    [];
}

/** The attributes other than the `defined` ones. @rule schema.metadata */
export function otherAttributes(object: JsonCursor, defined: readonly string[]): JsonObject {
  const members = object.members() ?? [];
  return jsonObject(members.filter(([key]) => !defined.includes(key)).map(([key, value]) => [key, value.json]));
}
