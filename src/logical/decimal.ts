import { encodeWith } from "../encoding/binary.ts";
import { BinaryReader } from "../encoding/binary_reader.ts";
import { AvroError, quote } from "../errors.ts";
import { fromHex, toHex } from "../hex.ts";
import { isInt } from "../schema/numbers.ts";
import type { Schema } from "../schema/schema.ts";
import { type DecimalAnnotation, decimalAnnotation } from "./decimal_annotation.ts";
import type { LogicalType } from "./logical_type.ts";

/** Past this scale, text uses an exponent: five bytes of data can claim a scale of two thousand million. */
const LONGEST_PLAIN_SCALE = 1000;

/** The exact number `unscaled` × 10^-`scale`. */
export class Decimal {
  /** The digits, without the point. */
  readonly unscaled: bigint;
  /** How many of the digits follow the point. */
  readonly scale: number;

  /** Takes the two parts; `new Decimal(150n, 2)` is 1.50. */
  constructor(unscaled: bigint, scale: number) {
    if (!isInt(scale)) throw new AvroError(`the scale ${scale} is not an int`, "logical.decimal.scale");
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** Reads digits such as `-1.50` or `15e3`, keeping trailing zeros. */
  static parse(text: string): Decimal {
    const [, whole, fraction = "", exponent = "0"] = /^([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
    if (whole === undefined) throw new AvroError(`${quote(text)} is not a decimal number`, "logical.decimal");
    return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  /** The digits, which `parse` reads back with the same scale. */
  toString(): string {
    if (this.scale === 0) return String(this.unscaled);
    if (this.scale < 0 || this.scale > LONGEST_PLAIN_SCALE) return `${this.unscaled}e${-this.scale}`;
    const digits = digitsOf(this.unscaled).padStart(this.scale + 1, "0");
    return `${this.unscaled < 0n ? "-" : ""}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  /** The same text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }
}

function digitsOf(integer: bigint): string {
  return String(integer).replace("-", "");
}

/** @rule logical.decimal.bytes */
function fromTwosComplement(bytes: Uint8Array): bigint {
  if (bytes.length === 0) throw new Error("a decimal needs at least one byte");
  return BigInt.asIntN(8 * bytes.length, BigInt(`0x${toHex(bytes)}`));
}

/** @rule logical.decimal.fixed */
function toTwosComplement(integer: bigint, size: number = fewestBytes(integer)): Uint8Array {
  return fromHex(BigInt.asUintN(8 * size, integer).toString(16).padStart(2 * size, "0"));
}

function fewestBytes(integer: bigint): number {
  const magnitudeBits = (integer < 0n ? ~integer : integer).toString(2).length;
  return Math.floor(magnitudeBits / 8) + 1;
}

/** The unscaled integer at the schema's scale. Only zeros are added or dropped. @rule logical.decimal.precision */
function rescale(value: Decimal, { precision, scale }: DecimalAnnotation): bigint {
  if (value.unscaled === 0n) return 0n;
  const digits = digitsOf(value.unscaled);
  const shift = scale - value.scale;
  if (shift < 0 && /[1-9]/.test(digits.slice(shift))) throw new Error(`${value} has more than ${scale} decimal places`);
  if (digits.length + shift > precision) throw new Error(`${value} needs more digits than the precision, ${precision}`);
  const factor = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? value.unscaled / factor : value.unscaled * factor;
}

function annotationOf(schema: Schema): DecimalAnnotation {
  return decimalAnnotation(schema) as DecimalAnnotation;
}

const isDecimal = (value: unknown): value is Decimal => value instanceof Decimal;

/** @rule logical.decimal */
export const decimal: LogicalType<Decimal> = {
  name: "decimal",
  rule: "logical.decimal",
  appliesTo: (schema) => decimalAnnotation(schema) !== undefined,
  isNative: isDecimal,
  toNative: (bytes, schema) => new Decimal(fromTwosComplement(bytes as Uint8Array), annotationOf(schema).scale),
  toUnderlying: (value, schema) =>
    toTwosComplement(rescale(value, annotationOf(schema)), schema.type === "fixed" ? schema.size : undefined),
};

/** @rule logical.big-decimal */
export const bigDecimal: LogicalType<Decimal> = {
  name: "big-decimal",
  rule: "logical.big-decimal",
  appliesTo: (schema) => schema.type === "bytes",
  isNative: isDecimal,
  toNative(bytes): Decimal {
    const reader = new BinaryReader(bytes as Uint8Array);
    const value = new Decimal(fromTwosComplement(reader.readBytes()), reader.readInt());
    if (reader.remaining > 0) throw new Error("more bytes follow the scale");
    return value;
  },
  toUnderlying({ unscaled, scale }): Uint8Array {
    // A negative scale may not be written, so its zeros go into the integer.
    const zeros = Math.max(0, -scale);
    if (zeros > LONGEST_PLAIN_SCALE) throw new Error(`the scale ${scale} is below -${LONGEST_PLAIN_SCALE}`);
    return encodeWith((writer) => {
      writer.writeBytes(toTwosComplement(unscaled * 10n ** BigInt(zeros)));
      writer.writeInt(scale + zeros);
    });
  },
};
