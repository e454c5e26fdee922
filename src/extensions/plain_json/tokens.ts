import { type Json, JsonNumber, type Schema, type UnionSchema } from "../../../mod.ts";
import { readableFormOf } from "./readable.ts";

/** The six types of JSON value. */
export type Token = "null" | "boolean" | "number" | "string" | "array" | "object";

/** The type of a JSON value. */
export function tokenOf(json: Json): Token {
  if (json === null) return "null";
  if (json instanceof JsonNumber) return "number";
  if (typeof json === "object") return Array.isArray(json) ? "array" : "object";
  return typeof json === "string" ? "string" : "boolean";
}

const TOKENS: Record<Schema["type"], readonly Token[]> = {
  null: ["null"],
  boolean: ["boolean"],
  int: ["number"],
  long: ["number"],
  // NaN and the infinities are strings.
  float: ["number", "string"],
  double: ["number", "string"],
  bytes: ["string"],
  string: ["string"],
  enum: ["string"],
  fixed: ["string"],
  array: ["array"],
  map: ["object"],
  record: ["object"],
  // No union is a branch.
  union: [],
};

/** Either the one branch of each token, or a token that two branches share. */
export type UnionLayout =
  | { readonly isBare: true; readonly branches: ReadonlyMap<Token, Schema> }
  | { readonly isBare: false; readonly shared: Token; readonly rivals: readonly [Schema, Schema] };

/**
 * Whether a union's values go without a wrapper.
 * @rule plain-json.union.bare
 * @rule plain-json.union.wrapped
 * @rule plain-json.readable.union
 */
export function layoutOf(union: UnionSchema, readable: boolean): UnionLayout {
  const branches = new Map<Token, Schema>();
  for (const branch of union.branches) {
    for (const token of TOKENS[readable && readableFormOf(branch) ? "string" : branch.type]) {
      const rival = branches.get(token);
      if (rival !== undefined) return { isBare: false, shared: token, rivals: [rival, branch] };
      branches.set(token, branch);
    }
  }
  return { isBare: true, branches };
}
