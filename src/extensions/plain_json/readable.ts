import {
  AvroError,
  Decimal,
  type Duration,
  fromLogical,
  LocalDate,
  LocalTime,
  LocalTimestamp,
  type Schema,
  Timestamp,
  toLogical,
  Uuid,
  type Value,
} from "../../../mod.ts";
import { logicalTypeOf } from "../../logical/lookup.ts";
import { formatDuration, parseDuration } from "./duration_text.ts";

/** What Plain JSON takes besides the options of the JSON encoding. */
export interface PlainJsonOptions {
  /** Spells logical types as text, such as `"2000-01-31"` or `"-1.50"`. The values are still the underlying ones. */
  readonly readable?: boolean;
}

/** The text of a logical type's native form. */
export interface ReadableForm {
  /** The rule that errors cite. */
  readonly rule: string;
  /** Whether a JSON number is read too, by its digits. */
  readonly takesNumbers?: boolean;
  parse(text: string): unknown;
  format?(native: unknown): string;
}

/** By the name of the logical type, less its unit. */
const FORMS: Record<string, ReadableForm> = {
  "decimal": { rule: "plain-json.readable.decimal", parse: Decimal.parse, takesNumbers: true },
  "big-decimal": { rule: "plain-json.readable.decimal", parse: Decimal.parse, takesNumbers: true },
  "uuid": { rule: "plain-json.readable.uuid", parse: Uuid.parse },
  "date": { rule: "plain-json.readable.date", parse: LocalDate.parse },
  "time": { rule: "plain-json.readable.time", parse: LocalTime.parse },
  "timestamp": { rule: "plain-json.readable.timestamp", parse: Timestamp.parse },
  "local-timestamp": { rule: "plain-json.readable.timestamp", parse: LocalTimestamp.parse },
  "duration": {
    rule: "plain-json.readable.duration",
    parse: parseDuration,
    format: (native) => formatDuration(native as Duration),
  },
};

/** A schema's readable form, if it has one. A uuid on a string is text already. @rule plain-json.readable.other */
export function readableFormOf(schema: Schema): ReadableForm | undefined {
  const name = schema.type === "string" ? undefined : logicalTypeOf(schema)?.name;
  return name === undefined ? undefined : FORMS[name.replace(/-(millis|micros|nanos)$/, "")];
}

/** The text of an underlying value. Throws an `AvroError` with no place if no text would read back as that value. */
export function toText(form: ReadableForm, schema: Schema, value: Value): string {
  const native = toLogical(schema, value);
  // Bytes can hold more digits than a decimal's precision, which only the way back refuses.
  fromLogical(schema, native);
  return (form.format ?? String)(native);
}

/** The underlying value of a text. Throws an `AvroError` with no place if the schema cannot hold it exactly. */
export function fromText(form: ReadableForm, schema: Schema, text: string): Value {
  return fromLogical(schema, form.parse(text));
}

/** Why a conversion failed. Any other error is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof AvroError) return error.reason;
  throw error;
}
