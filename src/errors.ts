/** Where a fault lies. Text has a line and column, binary data an offset; both have a path. */
export interface Place {
  /** The name of the file or other source, if the caller gave one. */
  readonly source?: string;
  /** The line of the text, from 1. */
  readonly line?: number;
  /** The column of the text in UTF-16 units, from 1. */
  readonly column?: number;
  /** The offset in the bytes, from 0. */
  readonly offset?: number;
  /** The way from the root to the part at fault, such as `$.lines[2].price`. */
  readonly path?: string;
}

/** The base of every error that bad input can cause. */
export class AvroError extends Error {
  /** What is wrong, without the place and the rule that `message` adds. */
  readonly reason: string;
  /** The id of the rule broken. Absent when the specification has no say, as with a limit. */
  readonly rule: string | undefined;
  /** Where the fault lies. */
  readonly place: Place;

  /** Builds the message from the three parts. */
  constructor(reason: string, rule: string | undefined, place: Place = {}, options?: ErrorOptions) {
    super(`${reason}${describePlace(place)}${rule === undefined ? "" : ` [${rule}]`}`, options);
    this.name = new.target.name;
    this.reason = reason;
    this.rule = rule;
    this.place = place;
  }
}

/** A schema or protocol is invalid. */
export class SchemaError extends AvroError {}

/** A value does not fit the schema that it is written with. */
export class EncodeError extends AvroError {}

/** Binary or JSON data does not follow its schema. */
export class DecodeError extends AvroError {}

/** Binary data ends too early: more input could mend it. */
export class TruncatedError extends DecodeError {}

/** Data of the writer's schema cannot be read with the reader's. */
export class ResolutionError extends AvroError {}

/** The input may be valid, but it passes one of the limits. */
export class LimitError extends AvroError {}

/** The constructor of an error, for code that finds faults on behalf of several callers. */
export type ErrorClass = new (reason: string, rule: string | undefined, place?: Place) => AvroError;

function describePlace({ source, line, column, offset, path }: Place): string {
  const parts = [
    source,
    line !== undefined && `line ${line}, column ${column}`,
    offset !== undefined && `byte ${offset}`,
    path !== "$" && path,
  ].filter(Boolean);
  return parts.length === 0 ? "" : ` (at ${parts.join(", ")})`;
}

const LONGEST_QUOTE = 80;

/** Quotes others' text for a message: short, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(shown).replace(
    /[\p{Cc}\p{Cf}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

const LONGEST_LIST = 24;

/** Quotes names for a message, leaving out the end of a very long list. */
export function quoteList(names: readonly string[]): string {
  const rest = names.length > LONGEST_LIST ? ` and ${names.length - LONGEST_LIST} more` : "";
  return names.slice(0, LONGEST_LIST).map(quote).join(", ") + rest;
}

/** How many steps a path shows at most, half from each end. */
export const LONGEST_PATH = 24;

/** Spells a list of field names, map keys and indexes as a path, leaving out the middle of a very long one. */
export function formatPath(keys: readonly (string | number)[]): string {
  if (keys.length <= LONGEST_PATH) return `$${formatSteps(keys)}`;
  return `$${formatSteps(keys.slice(0, LONGEST_PATH / 2))}…${formatSteps(keys.slice(-LONGEST_PATH / 2))}`;
}

function formatSteps(keys: readonly (string | number)[]): string {
  return keys.map((key) =>
    typeof key === "number" ? `[${key}]` : /^[A-Za-z_]\w{0,79}$/.test(key) ? `.${key}` : `[${quote(key)}]`
  ).join("");
}
