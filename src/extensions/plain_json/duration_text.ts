import { AvroError, Duration } from "../../../mod.ts";
import { quote } from "../../errors.ts";

/** The lookaheads refuse a `P` or a `T` with nothing after it. */
const DURATION =
  /^P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d{1,3})0*)?S)?)?$/;

/** All three parts in ISO 8601, such as `P1M2DT0.003S`. @rule plain-json.readable.duration */
export function formatDuration({ months, days, milliseconds }: Duration): string {
  return `P${months}M${days}DT${(milliseconds / 1000).toFixed(milliseconds % 1000 === 0 ? 0 : 3)}S`;
}

/** Reads any of the units that convert exactly to the three parts. @rule plain-json.readable.duration */
export function parseDuration(text: string): Duration {
  const match = DURATION.exec(text);
  if (match === null) {
    throw new AvroError(`${quote(text)} is not a duration in whole milliseconds, such as P1M2DT0.003S`, undefined);
  }
  const [years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = match.slice(1, 8)
    .map((digits) => Number(digits ?? 0));
  const milliseconds = ((hours * 60 + minutes) * 60 + seconds) * 1000 + Number((match[8] ?? "").padEnd(3, "0"));
  return new Duration(12 * years + months, 7 * weeks + days, milliseconds);
}
