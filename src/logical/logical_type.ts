import type { Schema } from "../schema/schema.ts";
import type { Value } from "../schema/value.ts";

/** A logical type: a native form for the values of the schemas that it annotates. */
export interface LogicalType<Native = unknown> {
  /** The value of the `logicalType` attribute. */
  readonly name: string;
  /** The rule that errors cite, for the types of the specification. */
  readonly rule?: string;
  /** Whether the annotation is valid on this schema. Where it is not, values keep their underlying form. */
  appliesTo(schema: Schema): boolean;
  /** Whether a value is in the native form. It checks values before writing, and picks a union's branch. */
  isNative(value: unknown): value is Native;
  /** Gives the native form. Throws if the value has none. */
  toNative(value: Value, schema: Schema): Native;
  /** Gives the underlying form. Throws if the schema cannot hold the value exactly. */
  toUnderlying(value: Native, schema: Schema): Value;
}
