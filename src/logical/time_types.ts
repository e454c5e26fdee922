import { isInt, isLong } from "../schema/numbers.ts";
import type { LogicalType } from "./logical_type.ts";
import { LocalDate, LocalTime, LocalTimestamp, Timestamp } from "./time_values.ts";

const NANOSECONDS_PER = { millis: 1_000_000n, micros: 1000n, nanos: 1n };
type Unit = keyof typeof NANOSECONDS_PER;

/** Counts a time in a unit. Nothing is rounded away. */
function countOf(value: { nanoseconds: bigint }, unit: Unit): bigint {
  if (value.nanoseconds % NANOSECONDS_PER[unit] !== 0n) throw new Error(`${value} is finer than ${unit}`);
  const count = value.nanoseconds / NANOSECONDS_PER[unit];
  if (!isLong(count)) throw new Error(`${value} is out of the range of a long of ${unit}`);
  return count;
}

/** @rule logical.date */
const date: LogicalType<LocalDate> = {
  name: "date",
  rule: "logical.date",
  appliesTo: (schema) => schema.type === "int",
  isNative: (value) => value instanceof LocalDate,
  toNative: (days) => new LocalDate(days as number),
  toUnderlying({ days }): number {
    if (!isInt(days)) throw new Error(`${days} days is not an int`);
    return days;
  },
};

/**
 * @rule logical.time-millis
 * @rule logical.time-micros
 */
function time(unit: Unit, underlying: "int" | "long"): LogicalType<LocalTime> {
  return {
    name: `time-${unit}`,
    rule: `logical.time-${unit}`,
    appliesTo: (schema) => schema.type === underlying,
    isNative: (value) => value instanceof LocalTime,
    toNative: (count) => new LocalTime(BigInt(count as number | bigint) * NANOSECONDS_PER[unit]),
    toUnderlying(value): number | bigint {
      const count = countOf(value, unit);
      return underlying === "int" ? Number(count) : count;
    },
  };
}

/**
 * @rule logical.timestamp-millis
 * @rule logical.timestamp-micros
 * @rule logical.timestamp-nanos
 * @rule logical.local-timestamp-millis
 * @rule logical.local-timestamp-micros
 * @rule logical.local-timestamp-nanos
 */
function timestamps<T extends LocalTimestamp>(
  prefix: string,
  Native: new (nanoseconds: bigint) => T,
): LogicalType<T>[] {
  return (["millis", "micros", "nanos"] as const).map((unit) => ({
    name: `${prefix}-${unit}`,
    rule: `logical.${prefix}-${unit}`,
    appliesTo: (schema) => schema.type === "long",
    isNative: (value): value is T => value instanceof Native,
    toNative: (count) => new Native(BigInt(count as number | bigint) * NANOSECONDS_PER[unit]),
    toUnderlying: (value) => countOf(value, unit),
  }));
}

/** Dates, times and timestamps, in the order of the specification. */
export const TIME_TYPES: readonly LogicalType[] = [
  date,
  time("millis", "int"),
  time("micros", "long"),
  ...timestamps("timestamp", Timestamp),
  ...timestamps("local-timestamp", LocalTimestamp),
];
