import { AvroError, quote } from "../errors.ts";
import {
  floorDivide,
  formatDate,
  formatDateTime,
  formatTime,
  NANOSECONDS_PER_DAY,
  parseDate,
  parseDateTime,
  parseTime,
} from "./calendar.ts";

function parsed<T>(result: T | undefined, text: string, form: string): T {
  if (result !== undefined) return result;
  throw new AvroError(`${quote(text)} is not ${form}`, undefined);
}

function valid(date: Date, reason: string): Date {
  if (Number.isNaN(date.getTime())) throw new AvroError(reason, undefined);
  return date;
}

/** A date with no time and no zone. */
export class LocalDate {
  /** Days from 1970-01-01. */
  readonly days: number;

  /** Takes the days from 1970-01-01. */
  constructor(days: number) {
    this.days = days;
  }

  /** Reads `YYYY-MM-DD`. */
  static parse(text: string): LocalDate {
    return new LocalDate(parsed(parseDate(text), text, "a date such as 2000-01-31"));
  }

  /** The text that `parse` reads. */
  toString(): string {
    return formatDate(this.days);
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A time of day with no zone. */
export class LocalTime {
  /** Nanoseconds from midnight. */
  readonly nanoseconds: bigint;

  /** Takes the nanoseconds from midnight, which must be within the day. */
  constructor(nanoseconds: bigint) {
    if (nanoseconds < 0n || nanoseconds >= NANOSECONDS_PER_DAY) {
      throw new AvroError(`${nanoseconds} nanoseconds from midnight is not within the day`, undefined);
    }
    this.nanoseconds = nanoseconds;
  }

  /** Reads `HH:MM:SS`, with any fraction down to nanoseconds. */
  static parse(text: string): LocalTime {
    return new LocalTime(parsed(parseTime(text), text, "a time such as 23:59:59.999"));
  }

  /** The text that `parse` reads. */
  toString(): string {
    return formatTime(this.nanoseconds);
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** An instant. */
export class Timestamp {
  /** Nanoseconds from the start of 1970 in UTC. */
  readonly nanoseconds: bigint;

  /** Takes the nanoseconds from the start of 1970 in UTC, or a `Date`. */
  constructor(instant: bigint | Date) {
    this.nanoseconds = instant instanceof Date
      ? BigInt(valid(instant, "the Date is invalid").getTime()) * 1_000_000n
      : instant;
  }

  /** Reads RFC 3339 text, which ends in `Z` or an offset. */
  static parse(text: string): Timestamp {
    const form = "a timestamp such as 2000-01-31T10:00:00Z";
    const [, local = "", sign, offset = "00:00"] = /^(.*)(?:Z|([+-])(\d\d:\d\d))$/i.exec(text) ?? [];
    const shift = parsed(parseTime(`${offset}:00`), text, form);
    return new Timestamp(parsed(parseDateTime(local), text, form) + (sign === "-" ? shift : -shift));
  }

  /** The instant, rounded down to the millisecond. Throws past the range of a `Date`. */
  toDate(): Date {
    const [milliseconds] = floorDivide(this.nanoseconds, 1_000_000n);
    return valid(new Date(Number(milliseconds)), "the timestamp is out of the range of a Date");
  }

  /** RFC 3339 text in UTC. */
  toString(): string {
    return `${formatDateTime(this.nanoseconds)}Z`;
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/** A date and time with no zone. */
export class LocalTimestamp {
  /** Nanoseconds from the start of 1970 on the same clock. */
  readonly nanoseconds: bigint;

  /** Takes the nanoseconds from the start of 1970. */
  constructor(nanoseconds: bigint) {
    this.nanoseconds = nanoseconds;
  }

  /** Reads a date and a time with `T` between, and no offset. */
  static parse(text: string): LocalTimestamp {
    return new LocalTimestamp(parsed(parseDateTime(text), text, "a local timestamp such as 2000-01-31T12:00:00"));
  }

  /** The text that `parse` reads. */
  toString(): string {
    return formatDateTime(this.nanoseconds);
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}
