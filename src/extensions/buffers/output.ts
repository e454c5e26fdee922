import { SHORT_TEXT, utf8Room } from "../../encoding/utf8.ts";
import type { Bytes } from "../../schema/value.ts";
import { ByteBuffer } from "./byte_buffer.ts";

const encoder = new TextEncoder();
const LONGEST_FRONT = 1024;
const LONGEST_VARINT = 10;

/**
 * The buffer of generated code and of the transcoder. It writes the same bytes as `BinaryWriter`, but keeps no path and checks nothing,
 * so that each step is small enough for the compiler to inline.
 */
export class Output extends ByteBuffer {
  #view = new DataView(this.bytes.buffer);
  /** Views of the buffer's start, by their length. Copying one costs less than `slice`. */
  #fronts = new Map<number, Uint8Array>();

  /** Gives a copy of what is written, and starts afresh. */
  take(): Bytes {
    const length = this.length;
    this.length = 0;
    if (length > LONGEST_FRONT) return this.bytes.slice(0, length);
    let front = this.#fronts.get(length);
    if (front === undefined) this.#fronts.set(length, front = this.bytes.subarray(0, length));
    return new Uint8Array(front);
  }

  protected override grow(size: number): void {
    super.grow(size);
    this.#view = new DataView(this.bytes.buffer);
    this.#fronts.clear();
  }

  int(value: number): void {
    const bytes = this.reserve(LONGEST_VARINT);
    let end = this.length;
    let zigzag = (value << 1) ^ (value >> 31);
    for (; zigzag >>> 7 !== 0; zigzag >>>= 7) bytes[end++] = zigzag | 0x80;
    bytes[end] = zigzag;
    this.length = end + 1;
  }

  long(value: bigint): void {
    // The buffer's free space splits the bigint into its two words.
    this.reserve(LONGEST_VARINT);
    this.#view.setBigInt64(this.length, value, true);
    this.words(this.#view.getInt32(this.length, true), this.#view.getInt32(this.length + 4, true));
  }

  /** Writes a long that is a safe integer. */
  safeLong(value: number): void {
    this.words(value | 0, Math.floor(value / 2 ** 32) | 0);
  }

  /** Writes a long that is given as its two words. */
  words(lowWord: number, highWord: number): void {
    const bytes = this.reserve(LONGEST_VARINT);
    const sign = highWord >> 31;
    let high = ((highWord << 1) | (lowWord >>> 31)) ^ sign;
    let low = (lowWord << 1) ^ sign;
    let end = this.length;
    for (; high !== 0 || low >>> 7 !== 0; high >>>= 7) {
      bytes[end++] = low | 0x80;
      low = (low >>> 7) | (high << 25);
    }
    bytes[end] = low;
    this.length = end + 1;
  }

  /** Leaves a byte for a count that is not known yet, and gives its offset. */
  holdCount(): number {
    this.addByte(0);
    return this.length - 1;
  }

  /** Fills in a count. If it takes more than the one byte, what follows it moves. */
  fillCount(offset: number, count: number): void {
    if (count < 64) return void (this.bytes[offset] = count << 1);
    const end = this.length;
    this.safeLong(count);
    const spelled = this.bytes.slice(end, this.length--);
    this.bytes.copyWithin(offset + spelled.length, offset + 1, end);
    this.bytes.set(spelled, offset);
  }

  float(value: number): void {
    this.reserve(4);
    if (Number.isNaN(value)) this.#view.setUint32(this.length, 0x7fc00000, true);
    else this.#view.setFloat32(this.length, value, true);
    this.length += 4;
  }

  double(value: number): void {
    this.reserve(8);
    if (Number.isNaN(value)) this.#view.setBigUint64(this.length, 0x7ff8000000000000n, true);
    else this.#view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Writes a string if it is short and in ASCII, and tells whether it was. */
  shortAscii(value: string): boolean {
    const { length } = value;
    if (length > SHORT_TEXT) return false;
    const bytes = this.reserve(1 + length);
    const start = this.length + 1;
    for (let index = 0; index < length; index++) {
      const code = value.charCodeAt(index);
      if (code >= 0x80) return false;
      bytes[start + index] = code;
    }
    bytes[start - 1] = length << 1;
    this.length = start + length;
    return true;
  }

  /** Writes any string with no lone surrogate, and gives the size of its UTF-8. */
  string(value: string): number {
    const bytes = this.reserve(LONGEST_VARINT + utf8Room(value));
    const start = this.length + LONGEST_VARINT;
    const { written } = encoder.encodeInto(value, bytes.subarray(start));
    this.int(written);
    bytes.copyWithin(this.length, start, start + written);
    this.length += written;
    return written;
  }
}
