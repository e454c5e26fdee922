/** Spells numbers, strings and bytes as the reference's JSON encoding does. */
import { isUtf8 } from "node:buffer";
import { encodeJson } from "../../encoding/json_encode.ts";
import type { Schema } from "../../schema/schema.ts";
import type { ByteBuffer } from "../buffers/byte_buffer.ts";
import { giveUp } from "./give_up.ts";

const [QUOTE, MINUS, POINT, ZERO] = [0x22, 0x2d, 0x2e, 0x30];
const BILLION = 1e9;

/** Adds a whole number of 31 bits, with zeros before it up to `width`. */
function addDigits(out: ByteBuffer, number: number, width: number): void {
  let size = 1;
  for (let power = 10; power <= number; power *= 10) size++;
  size = Math.max(size, width);
  const bytes = out.reserve(size);
  for (let at = out.length + size - 1, rest = number | 0; at >= out.length; at--) {
    const next = rest / 10 | 0;
    bytes[at] = ZERO + rest - 10 * next;
    rest = next;
  }
  out.length += size;
}

/** Adds a safe integer. */
export function addInteger(out: ByteBuffer, integer: number): void {
  if (integer < 0) out.addByte(MINUS);
  const size = Math.abs(integer);
  if (size < BILLION) return addDigits(out, size, 1);
  const billions = Math.floor(size / BILLION);
  addDigits(out, billions, 1);
  addDigits(out, size - billions * BILLION, 9);
}

/** Adds a double. */
export function addDouble(out: ByteBuffer, double: number): void {
  if (!Number.isFinite(double)) return out.addLatin1(`"${double}"`);
  out.addLatin1(Object.is(double, -0) ? "-0" : JSON.stringify(double));
  if (Number.isInteger(double) && Math.abs(double) < 1e21) out.addLatin1(".0");
}

/** Up to here a float times the power of ten is exact as a double, and so is the test that the digits read back. */
const MOST_DECIMALS = 12;

/** Adds a float in its fewest digits. Those of everyday size are found by arithmetic. */
export function addFloat(out: ByteBuffer, float: number, schema: Schema): void {
  const size = Math.abs(float);
  if (size === 0 || !Number.isFinite(float)) return addDouble(out, float);
  if (size >= 1e-5 && size < 2 ** 24) {
    for (let decimals = 0, scale = 1; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
      const digits = Math.round(size * scale);
      if (Math.fround(digits / scale) !== size) continue;
      if (float < 0) out.addByte(MINUS);
      const whole = Math.floor(digits / scale);
      addDigits(out, whole, 1);
      out.addByte(POINT);
      return addDigits(out, digits - whole * scale, decimals);
    }
  }
  out.addLatin1(encodeJson(schema, float));
}

const encoder = new TextEncoder();

/** How each byte is written in a string, if not as itself: as the character of that code, for `bytes`. */
const BYTE_SPELLINGS = Array.from({ length: 256 }, (_, byte) => {
  const spelling = encoder.encode(JSON.stringify(String.fromCharCode(byte)).slice(1, -1));
  return spelling.length === 1 ? undefined : spelling;
});
const TEXT_SPELLINGS = BYTE_SPELLINGS.map((spelling, byte) => byte < 0x80 ? spelling : undefined);

/** Adds a range of bytes as a string, and gives all their bits together. */
function addQuoted(out: ByteBuffer, from: Uint8Array, start: number, end: number, isText: boolean): number {
  const spellings = isText ? TEXT_SPELLINGS : BYTE_SPELLINGS;
  let bytes = out.reserve(end - start + 2);
  let { length } = out;
  let bits = 0;
  bytes[length++] = QUOTE;
  for (let at = start; at < end; at++) {
    const byte = from[at] as number;
    const spelling = spellings[byte];
    bits |= byte;
    if (spelling === undefined) bytes[length++] = byte;
    else {
      out.length = length;
      out.addBytes(spelling);
      bytes = out.reserve(end - at);
      length = out.length;
    }
  }
  bytes[length++] = QUOTE;
  out.length = length;
  return bits;
}

/** Adds a range of UTF-8 as a string. */
export function addString(out: ByteBuffer, from: Uint8Array, start: number, end: number): void {
  if (addQuoted(out, from, start, end, true) >= 0x80 && !isUtf8(from.subarray(start, end))) giveUp();
}

/** Adds a range of bytes as a string with a character for each. */
export function addByteString(out: ByteBuffer, from: Uint8Array, start: number, end: number): void {
  addQuoted(out, from, start, end, false);
}
