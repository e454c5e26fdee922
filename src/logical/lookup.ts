import type { Schema } from "../schema/schema.ts";
import { bigDecimal, decimal } from "./decimal.ts";
import { duration } from "./duration.ts";
import type { LogicalType } from "./logical_type.ts";
import { TIME_TYPES } from "./time_types.ts";
import { uuid } from "./uuid.ts";

/** The logical types of the specification. */
export const STANDARD_TYPES: readonly LogicalType[] = [decimal, bigDecimal, uuid, ...TIME_TYPES, duration];

/**
 * The logical type of a schema, unless it has none, an unknown one or an invalid one. `own` types come first.
 * @rule logical.attribute
 * @rule logical.unknown
 * @rule logical.invalid
 */
export function logicalTypeOf(schema: Schema, own: readonly LogicalType[] = []): LogicalType | undefined {
  const name = schema.type === "union" ? undefined : schema.attributes.get("logicalType");
  const fits = (type: LogicalType): boolean => type.name === name && type.appliesTo(schema);
  return own.find(fits) ?? STANDARD_TYPES.find(fits);
}
