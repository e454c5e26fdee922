/** What `fromLogical` takes in place of the standard classes: only what is exact and can be read in one way. */
import { describeValue, isRecordValue } from "../schema/value.ts";
import { Decimal } from "./decimal.ts";
import { Duration } from "./duration.ts";
import type { LogicalType } from "./logical_type.ts";
import { STANDARD_TYPES } from "./lookup.ts";
import { LocalDate, LocalTime, LocalTimestamp, Timestamp } from "./time_values.ts";
import { Uuid } from "./uuid.ts";

interface StandIns {
  /** The class and how to build it, for errors. */
  readonly expected: string;
  takes(value: unknown): boolean;
  toNative(value: unknown): unknown;
}

function textOf(className: string, parse: (text: string) => unknown, example: string): StandIns {
  return {
    expected: `a ${className} or its text, as in ${className}.parse("${example}")`,
    takes: (value) => typeof value === "string",
    toNative: parse,
  };
}

const decimalText = textOf("Decimal", Decimal.parse, "12.50");
const timestampText = textOf("Timestamp", Timestamp.parse, "2000-01-31T10:00:00Z");

/**
 * By the name of the logical type, less its unit. A number stands in for none: it does not tell its unit or scale. A
 * `Date` is an instant, whose day and time depend on a zone.
 */
const BY_NAME: Readonly<Record<string, StandIns>> = {
  "decimal": decimalText,
  "big-decimal": decimalText,
  "uuid": textOf("Uuid", Uuid.parse, "123e4567-e89b-12d3-a456-426614174000"),
  "date": textOf("LocalDate", LocalDate.parse, "2000-01-31"),
  "time": textOf("LocalTime", LocalTime.parse, "23:59:59.999"),
  "timestamp": {
    expected: `a Date, or ${timestampText.expected}`,
    takes: (value) => value instanceof Date || timestampText.takes(value),
    toNative: (value) => value instanceof Date ? new Timestamp(value) : timestampText.toNative(value),
  },
  "local-timestamp": textOf("LocalTimestamp", LocalTimestamp.parse, "2000-01-31T12:00:00"),
  "duration": {
    expected: "a Duration or an object with its three parts, as in new Duration(months, days, milliseconds)",
    takes: (value) =>
      isRecordValue(value) && Object.keys(value).toSorted().join() === "days,milliseconds,months" &&
      Object.values(value).every((part) => typeof part === "number"),
    toNative: ({ months, days, milliseconds }: Duration) => new Duration(months, days, milliseconds),
  },
};

const BY_TYPE = new Map(
  STANDARD_TYPES.map((type) => [type, BY_NAME[type.name.replace(/-(millis|micros|nanos)$/, "")]]),
);

/** Whether a value is of a kind that may stand in for the native form of a type. */
export function standsIn(value: unknown, type: LogicalType): boolean {
  return BY_TYPE.get(type)?.takes(value) ?? false;
}

/** The native form of a value that has it already or stands in for it. */
export function nativeOf(value: unknown, type: LogicalType): unknown {
  if (type.isNative(value)) return value;
  const standIns = BY_TYPE.get(type);
  if (standIns?.takes(value)) return standIns.toNative(value);
  throw new Error(`expected ${standIns?.expected ?? "its native form"}, found ${describeValue(value)}`);
}
