import { SHORT_TEXT, utf8Room } from "../../../encoding/utf8.ts";
import type { Bytes } from "../../../schema/value.ts";

const encoder = new TextEncoder();
const FIRST_SIZE = 1024;
const LONGEST_VARINT = 10;

/**
 * The buffer of a generated encoder. It writes the same bytes as `BinaryWriter`, but keeps no path and checks nothing,
 * so that each step is small enough for the compiler to inline.
 */
export class Output {
  #bytes = new Uint8Array(FIRST_SIZE);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;
  /** Views of the buffer's start, by their length. Copying one costs less than `slice`. */
  #fronts = new Map<number, Uint8Array>();

  /** Gives a copy of what is written, and starts afresh. */
  take(): Bytes {
    const length = this.#length;
    this.#length = 0;
    if (length > FIRST_SIZE) return this.#bytes.slice(0, length);
    let front = this.#fronts.get(length);
    if (front === undefined) this.#fronts.set(length, front = this.#bytes.subarray(0, length));
    return new Uint8Array(front);
  }

  #reserve(size: number): Uint8Array {
    if (this.#length + size > this.#bytes.length) this.#grow(size);
    return this.#bytes;
  }

  #grow(size: number): void {
    const written = this.#bytes.subarray(0, this.#length);
    this.#bytes = new Uint8Array(Math.max(2 * this.#bytes.length, this.#length + size + FIRST_SIZE));
    this.#bytes.set(written);
    this.#view = new DataView(this.#bytes.buffer);
    this.#fronts.clear();
  }

  byte(value: number): void {
    this.#reserve(1)[this.#length++] = value;
  }

  int(value: number): void {
    const bytes = this.#reserve(LONGEST_VARINT);
    let end = this.#length;
    let zigzag = (value << 1) ^ (value >> 31);
    for (; zigzag >>> 7 !== 0; zigzag >>>= 7) bytes[end++] = zigzag | 0x80;
    bytes[end] = zigzag;
    this.#length = end + 1;
  }

  long(value: bigint): void {
    const bytes = this.#reserve(LONGEST_VARINT);
    let end = this.#length;
    // The buffer's free space splits the zigzag form into its two words.
    this.#view.setBigInt64(end, value, true);
    let low = this.#view.getInt32(end, true);
    let high = this.#view.getInt32(end + 4, true);
    const sign = high >> 31;
    high = ((high << 1) | (low >>> 31)) ^ sign;
    low = (low << 1) ^ sign;
    for (; high !== 0 || low >>> 7 !== 0; high >>>= 7) {
      bytes[end++] = low | 0x80;
      low = (low >>> 7) | (high << 25);
    }
    bytes[end] = low;
    this.#length = end + 1;
  }

  float(value: number): void {
    this.#reserve(4);
    if (Number.isNaN(value)) this.#view.setUint32(this.#length, 0x7fc00000, true);
    else this.#view.setFloat32(this.#length, value, true);
    this.#length += 4;
  }

  double(value: number): void {
    this.#reserve(8);
    if (Number.isNaN(value)) this.#view.setBigUint64(this.#length, 0x7ff8000000000000n, true);
    else this.#view.setFloat64(this.#length, value, true);
    this.#length += 8;
  }

  append(bytes: Uint8Array): void {
    this.#reserve(bytes.length).set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Writes a string if it is short and in ASCII, and tells whether it was. */
  shortAscii(value: string): boolean {
    const { length } = value;
    if (length > SHORT_TEXT) return false;
    const bytes = this.#reserve(1 + length);
    const start = this.#length + 1;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      if (code >= 0x80) return false;
      bytes[start + index] = code;
    }
    bytes[start - 1] = length << 1;
    this.#length = start + length;
    return true;
  }

  /** Writes any string with no lone surrogate, and gives the size of its UTF-8. */
  string(value: string): number {
    const bytes = this.#reserve(LONGEST_VARINT + utf8Room(value));
    const start = this.#length + LONGEST_VARINT;
    const { written } = encoder.encodeInto(value, bytes.subarray(start));
    this.int(written);
    bytes.copyWithin(this.#length, start, start + written);
    this.#length += written;
    return written;
  }
}
