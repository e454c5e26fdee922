// Text for days and times of day. `Date` does the calendar, but spans too few years and stops at milliseconds.

export const NANOSECONDS_PER_SECOND = 1_000_000_000n;
export const NANOSECONDS_PER_DAY = 86_400n * NANOSECONDS_PER_SECOND;
const MILLISECONDS_PER_DAY = 86_400_000;

/** The calendar repeats after this many years, and days; any date can be moved by whole cycles into `Date`'s range. */
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;

/** Division that rounds down, where `/` rounds towards zero. The remainder is never negative. */
export function floorDivide(dividend: bigint, divisor: bigint): [quotient: bigint, remainder: bigint] {
  const remainder = ((dividend % divisor) + divisor) % divisor;
  return [(dividend - remainder) / divisor, remainder];
}

/** `YYYY-MM-DD`. A year outside 0 to 9999 has a sign and at least six digits, as in ISO 8601. */
export function formatDate(days: number): string {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date((days - cycles * CYCLE_DAYS) * MILLISECONDS_PER_DAY);
  const year = date.getUTCFullYear() + cycles * CYCLE_YEARS;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return sign + String(Math.abs(year)).padStart(sign === "" ? 4 : 6, "0") + date.toISOString().slice(4, 10);
}

/** The days from 1970-01-01 to a date, if the text is one. */
export function parseDate(text: string): number | undefined {
  const [, year, month, day] = (/^(\d{4}|[+-]\d{6,9})-(\d\d)-(\d\d)$/.exec(text) ?? []).map(Number);
  if (year === undefined || month === undefined) return undefined;
  const cycles = Math.floor((year - 1970) / CYCLE_YEARS);
  const days = Date.UTC(year - cycles * CYCLE_YEARS, month - 1, day) / MILLISECONDS_PER_DAY + cycles * CYCLE_DAYS;
  // `Date` carries 30 February over into March.
  return formatDate(days).endsWith(text.slice(-6)) ? days : undefined;
}

/** `HH:MM:SS`, and 3, 6 or 9 more digits if the second has a fraction. */
export function formatTime(nanoseconds: bigint): string {
  const [seconds, fraction] = floorDivide(nanoseconds, NANOSECONDS_PER_SECOND);
  const digits = String(fraction).padStart(9, "0").replace(/(000)+$/, "");
  return new Date(Number(seconds) * 1000).toISOString().slice(11, 19) + (digits === "" ? "" : `.${digits}`);
}

/** The nanoseconds from midnight to a time, if the text is one. */
export function parseTime(text: string): bigint | undefined {
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,9})0*)?$/.exec(text);
  if (match === null) return undefined;
  const [, hours, minutes, seconds, fraction = ""] = match;
  const wholeSeconds = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return BigInt(wholeSeconds) * NANOSECONDS_PER_SECOND + BigInt(fraction.padEnd(9, "0"));
}

/** A date and a time with `T` between. */
export function formatDateTime(nanoseconds: bigint): string {
  const [days, time] = floorDivide(nanoseconds, NANOSECONDS_PER_DAY);
  return `${formatDate(Number(days))}T${formatTime(time)}`;
}

/** The nanoseconds from the start of 1970 to a date and time, if the text is one. */
export function parseDateTime(text: string): bigint | undefined {
  const [date = "", ...rest] = text.split(/[Tt ]/);
  const days = parseDate(date);
  const time = parseTime(rest.join("T"));
  return days === undefined || time === undefined ? undefined : BigInt(days) * NANOSECONDS_PER_DAY + time;
}
