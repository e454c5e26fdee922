import { AvroError, type Place, SchemaError } from "../errors.ts";
import { placesIn } from "../json/places.ts";

const MOST_WARNINGS = 100;
const LONGEST_EXCERPT = 160;

/** The text of one file, and the faults that are found in it. */
export class Source {
  /** The file's path, if it has one. */
  readonly name: string | undefined;
  /** The text, with no byte-order mark and with one kind of line end. */
  readonly text: string;
  /** What is legal here but probably not meant, each with its place. */
  readonly warnings: string[] = [];
  /** The line and column of an offset in the text. */
  readonly place: (offset: number) => Place;

  constructor(name: string | undefined, text: string) {
    this.name = name;
    this.text = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    this.place = placesIn(this.text, name);
  }

  /** The error for a fault at an offset. */
  error(offset: number, reason: string, rule: string): SchemaError {
    return new SchemaError(reason, rule, this.place(offset));
  }

  /** Notes a warning, unless there are too many to read. */
  warn(offset: number, reason: string): void {
    if (this.warnings.length > MOST_WARNINGS) return;
    const text = this.warnings.length < MOST_WARNINGS ? reason : "further warnings about this file are left out";
    this.warnings.push(new AvroError(text, undefined, this.place(offset)).message);
  }

  /** A line of the text with a caret under one column, safe to print and cut down to the part near the caret. */
  excerpt(line: number, column: number): string {
    const whole = this.text.split("\n", line)[line - 1] ?? "";
    const start = whole.length > LONGEST_EXCERPT ? Math.max(0, column - 1 - LONGEST_EXCERPT / 2) : 0;
    const shown = whole.slice(start, start + LONGEST_EXCERPT).replace(
      /(?!\t)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu,
      "\ufffd",
    );
    const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/gu, " ");
    return `  ${line} | ${shown}\n  ${" ".repeat(String(line).length)} | ${indent}^`;
  }
}
