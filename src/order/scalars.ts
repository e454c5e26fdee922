import { AvroError } from "../errors.ts";
import type { Field } from "../schema/schema.ts";
import type { Trail } from "../trail.ts";

/** -1 if the first sorts before the second, 1 if after, 0 if they are equal. */
export type Order = -1 | 0 | 1;

/**
 * The text gives NaN no place; it goes after everything, so that the order is total. -0 equals 0.
 * @rule order.boolean
 * @rule order.number
 */
export function compareNumbers<T extends number | bigint | boolean>(left: T, right: T): Order {
  if (left < right) return -1;
  if (left > right) return 1;
  return (Number(Number.isNaN(left)) - Number(Number.isNaN(right))) as Order;
}

/** @rule order.bytes */
export function compareBytes(left: Uint8Array, right: Uint8Array): Order {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left[index] !== right[index]) return compareNumbers(left[index] as number, right[index] as number);
  }
  return compareNumbers(left.length, right.length);
}

/**
 * The order that a field's values give to their records.
 * @rule order.record.descending
 */
export function directed(field: Field, order: Order): Order {
  return field.order === "descending" ? compareNumbers(0, order) : order;
}

/** @rule order.map */
export function incomparableMap(trail: Trail): AvroError {
  return new AvroError('maps have no order: give the field "order": "ignore"', "order.map", trail.place());
}
