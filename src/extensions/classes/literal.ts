import { type Json, JsonNumber, type JsonObject, SchemaError } from "../../../mod.ts";

/**
 * JSON as a program writes it. A `bigint` keeps all its digits.
 * @internal
 */
export type Literal = null | boolean | number | bigint | string | readonly Literal[] | LiteralObject;

/**
 * A JSON object as a program writes it.
 * @internal
 */
export interface LiteralObject {
  readonly [key: string]: Literal;
}

/** The library's form of a literal. */
export function jsonOf(literal: Literal): Json {
  if (typeof literal === "number" || typeof literal === "bigint") return new JsonNumber(literal);
  if (typeof literal !== "object" || literal === null) return literal;
  if (Array.isArray(literal)) return literal.map(jsonOf);
  return new Map(Object.entries(literal).map(([key, member]) => [key, jsonOf(member)]));
}

/** Custom attributes, none of which may take the place of one of the `standard` ones. */
export function attributesOf(given: LiteralObject | undefined, standard: readonly string[], owner: string): JsonObject {
  const attributes = jsonOf(given ?? {}) as JsonObject;
  const taken = standard.find((name) => attributes.has(name));
  if (taken === undefined) return attributes;
  throw new SchemaError(`"${taken}" cannot be a custom attribute`, "schema.metadata", { source: owner });
}
