import * as fit from "../encoding/fit.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireSchema } from "../schema/arguments.ts";
import type { Field, RecordSchema, Schema } from "../schema/schema.ts";
import { bareValue } from "../schema/union_value.ts";
import { getField, type InputValue, type RecordValue, type Value } from "../schema/value.ts";
import { Trail } from "../trail.ts";
import { compareBytes, compareNumbers, directed, incomparableMap, type Order } from "./scalars.ts";

const utf8 = new TextEncoder();

/** Compares two values of one schema in Avro's sort order. @rule order.traversal */
export function compare(schema: Schema, left: InputValue, right: InputValue, options?: LimitOptions): Order {
  requireSchema(schema);
  return withinRuntimeLimits(() => compareValues(schema, left as Value, right as Value, new Trail(limitsOf(options))));
}

/**
 * @rule order.null
 * @rule order.string
 * @rule order.enum
 * @rule order.union
 */
function compareValues(schema: Schema, left: Value, right: Value, trail: Trail): Order {
  while (schema.type === "union") {
    const index = fit.chosenBranch(schema, left, trail);
    const order = compareNumbers(index, fit.chosenBranch(schema, right, trail));
    if (order !== 0) return order;
    schema = schema.branches[index] as Schema;
    left = bareValue(left);
    right = bareValue(right);
  }
  switch (schema.type) {
    case "null":
      fit.asNull(left, trail);
      fit.asNull(right, trail);
      return 0;
    case "boolean":
      return compareNumbers(fit.asBoolean(left, trail), fit.asBoolean(right, trail));
    case "int":
      return compareNumbers(fit.asInt(left, trail), fit.asInt(right, trail));
    case "long":
      return compareNumbers(fit.asLong(left, trail), fit.asLong(right, trail));
    case "float":
      return compareNumbers(fit.asFloat(left, trail), fit.asFloat(right, trail));
    case "double":
      return compareNumbers(fit.asDouble(left, trail), fit.asDouble(right, trail));
    case "bytes":
      return compareBytes(fit.asBytes(left, trail), fit.asBytes(right, trail));
    case "fixed":
      return compareBytes(fit.asFixed(schema, left, trail), fit.asFixed(schema, right, trail));
    case "string":
      // JavaScript's own `<` goes by UTF-16 unit; UTF-8 bytes go by code point.
      return compareBytes(utf8.encode(fit.asString(left, trail)), utf8.encode(fit.asString(right, trail)));
    case "array":
      return compareArrays(schema.items, fit.asArray(left, trail), fit.asArray(right, trail), trail);
    case "enum":
      return compareNumbers(fit.symbolIndex(schema, left, trail), fit.symbolIndex(schema, right, trail));
    case "record":
      return compareRecords(schema, fit.asRecord(schema, left, trail), fit.asRecord(schema, right, trail), trail);
    case "map":
      throw incomparableMap(trail);
  }
}

/** @rule order.array */
function compareArrays(items: Schema, left: Value[], right: Value[], trail: Trail): Order {
  trail.enter();
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    trail.at(index);
    const order = compareValues(items, left[index] as Value, right[index] as Value, trail);
    if (order !== 0) return order;
  }
  trail.leave();
  return compareNumbers(left.length, right.length);
}

/**
 * @rule order.record
 * @rule order.record.ignore
 */
function compareRecords(schema: RecordSchema, left: RecordValue, right: RecordValue, trail: Trail): Order {
  trail.enter();
  for (let index = 0; index < schema.fields.length; index++) {
    const field = schema.fields[index] as Field;
    if (field.order === "ignore") continue;
    trail.at(field.name);
    const leftValue = fit.asPresent(getField(left, field.name), trail);
    const order = compareValues(field.type, leftValue, fit.asPresent(getField(right, field.name), trail), trail);
    if (order !== 0) return directed(field, order);
  }
  trail.leave();
  return 0;
}
