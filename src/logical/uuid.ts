import { AvroError, quote } from "../errors.ts";
import { fromHex, toHex } from "../hex.ts";
import type { LogicalType } from "./logical_type.ts";

/** A UUID of any version. */
export class Uuid {
  /** The 36 characters, in lower case. */
  readonly text: string;

  private constructor(text: string) {
    this.text = text;
  }

  /** Reads 32 hex digits of either case, in groups of 8, 4, 4, 4 and 12. @rule logical.uuid.string */
  static parse(text: string): Uuid {
    if (/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text)) return new Uuid(text.toLowerCase());
    throw new AvroError(`${quote(text)} is not a UUID`, "logical.uuid.string");
  }

  /** The text form. */
  toString(): string {
    return this.text;
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

/**
 * @rule logical.uuid.string
 * @rule logical.uuid.fixed
 */
export const uuid: LogicalType<Uuid> = {
  name: "uuid",
  rule: "logical.uuid.string",
  appliesTo: (schema) => schema.type === "string" || (schema.type === "fixed" && schema.size === 16),
  isNative: (value) => value instanceof Uuid,
  toNative: (value) =>
    Uuid.parse(
      value instanceof Uint8Array ? toHex(value).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") : value as string,
    ),
  toUnderlying: (value, schema) => schema.type === "fixed" ? fromHex(value.text) : value.text,
};
