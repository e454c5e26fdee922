import type { Json, JsonObject } from "../json/json.ts";
import { type Candidates, candidatesBy } from "../lookup.ts";

/** The names of the primitive types. */
export type PrimitiveName = "null" | "boolean" | "int" | "long" | "float" | "double" | "bytes" | "string";

/** What every schema written as a JSON object can have. */
export interface Annotated {
  /** Attributes that the chapter on schemas does not define, `logicalType` among them. */
  readonly attributes: JsonObject;
}

/** What records, enums and fixed types share. */
export interface Named extends Annotated {
  /** The fullname. */
  readonly name: string;
  /** Other names, as written: one without a dot is relative to this type's namespace. */
  readonly aliases: readonly string[];
  /** Documentation. */
  readonly doc: string | undefined;
}

/** One of the eight primitive types. */
export interface PrimitiveSchema extends Annotated {
  /** Which one. */
  readonly type: PrimitiveName;
}

/** A record, or an error of a protocol. */
export interface RecordSchema extends Named {
  /** The kind of schema. */
  readonly type: "record";
  /** The fields, in the order of their encoding. */
  readonly fields: readonly Field[];
  /** Whether it was declared with the type `error`. */
  readonly isError: boolean;
}

/** A field of a record, or a parameter of a message. */
export interface Field extends Annotated {
  /** The name. */
  readonly name: string;
  /** The schema of its values. */
  readonly type: Schema;
  /** The default as written; `undefined` when there is none. */
  readonly default: Json | undefined;
  /** Its part in the record's sort order. */
  readonly order: "ascending" | "descending" | "ignore";
  /** Other names. */
  readonly aliases: readonly string[];
  /** Documentation. */
  readonly doc: string | undefined;
}

/** An enum. */
export interface EnumSchema extends Named {
  /** The kind of schema. */
  readonly type: "enum";
  /** The symbols, in the order of their indexes. */
  readonly symbols: readonly string[];
  /** The symbol that stands in for one that only the writer knows. */
  readonly default: string | undefined;
}

/** An array. */
export interface ArraySchema extends Annotated {
  /** The kind of schema. */
  readonly type: "array";
  /** The schema of its items. */
  readonly items: Schema;
}

/** A map with string keys. */
export interface MapSchema extends Annotated {
  /** The kind of schema. */
  readonly type: "map";
  /** The schema of its values. */
  readonly values: Schema;
}

/** A union. */
export interface UnionSchema {
  /** The kind of schema. */
  readonly type: "union";
  /** The branches, in the order of their indexes. */
  readonly branches: readonly Schema[];
}

/** A fixed number of bytes. */
export interface FixedSchema extends Named {
  /** The kind of schema. */
  readonly type: "fixed";
  /** How many bytes. */
  readonly size: number;
}

/** A schema that has a name. */
export type NamedSchema = RecordSchema | EnumSchema | FixedSchema;

/** A parsed schema. A reference is the named schema itself, so a recursive type is a cycle of objects. */
export type Schema = PrimitiveSchema | NamedSchema | ArraySchema | MapSchema | UnionSchema;

/** A schema with no other inside it. */
export type ScalarSchema = PrimitiveSchema | EnumSchema | FixedSchema;

/** The primitive types, in the order of the specification. */
export const PRIMITIVE_NAMES = ["null", "boolean", "int", "long", "float", "double", "bytes", "string"] as const;

/** Tells the name of a primitive type from other names. @rule schema.primitive */
export function isPrimitiveName(name: string): name is PrimitiveName {
  return PRIMITIVE_NAMES.some((primitive) => primitive === name);
}

/** Tells records, enums and fixed types from the others. */
export function isNamed(schema: Schema): schema is NamedSchema {
  return "name" in schema;
}

/** The fullname of a named type, and the type's name otherwise. It labels a branch of a union. @rule json.union.name */
export function typeName(schema: Schema): string {
  return isNamed(schema) ? schema.name : schema.type;
}

/** Whether two schemas may not share a union. A map differs from a record named `map`. @rule schema.union.unique */
export function isSameBranch(one: Schema, other: Schema): boolean {
  return one.type === other.type && typeName(one) === typeName(other);
}

/** The branches of a union that may have a given `typeName`. */
export const branchesByName: Candidates<Schema> = candidatesBy((branch) => [typeName(branch)]);

/** The branch that keeps a schema out of a union, if there is one. */
export function sameBranchIn(union: UnionSchema, schema: Schema): Schema | undefined {
  return branchesByName(union.branches, typeName(schema)).find((branch) => isSameBranch(schema, branch));
}
