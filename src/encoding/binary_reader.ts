import { DecodeError, type Place, TruncatedError } from "../errors.ts";
import { type LimitOptions, limitsOf } from "../limits.ts";
import { Trail } from "../trail.ts";
import { decodeUtf8 } from "./utf8.ts";

/** How strictly to read. */
export interface ReadOptions extends LimitOptions {
  /** Also refuses what no writer needs and readers disagree on: padded varints and repeated map keys. */
  readonly canonical?: boolean;
}

// Copying a number's bytes here costs less than making a DataView for each input.
const scratchBytes = new Uint8Array(8);
const scratch = new DataView(scratchBytes.buffer);

/** Reads the primitive types from bytes, in order. */
export class BinaryReader extends Trail {
  readonly bytes: Uint8Array;
  readonly canonical: boolean;
  /** The offset of the next byte. */
  offset = 0;
  /** Where `bytes` starts in a larger input, for the offsets in errors. */
  origin = 0;
  /** The bits of the last varint read, from bit 28 up. */
  #highBits = 0;

  constructor(bytes: Uint8Array, options?: ReadOptions) {
    super(limitsOf(options));
    this.bytes = bytes;
    this.canonical = options?.canonical ?? false;
  }

  /** How many bytes are left. */
  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  override place(offset: number = this.offset): Place {
    return { ...super.place(), offset: this.origin + offset };
  }

  /** The error for bad data that starts at `offset`. */
  malformed(reason: string, rule: string, offset: number): DecodeError {
    return new DecodeError(reason, rule, this.place(offset));
  }

  /** Moves past `size` bytes, and gives the offset of the first. */
  advance(size: number, rule: string): number {
    const start = this.offset;
    if (size > this.bytes.length - start) {
      const reason = `the data ends early: it has ${this.remaining} of the ${size} bytes needed`;
      throw new TruncatedError(reason, rule, this.place());
    }
    this.offset = start + size;
    return start;
  }

  /** @rule binary.boolean */
  readBoolean(): boolean {
    const start = this.advance(1, "binary.boolean");
    const byte = this.bytes[start];
    if (byte !== 0 && byte !== 1) throw this.malformed(`a boolean is 0 or 1, not ${byte}`, "binary.boolean", start);
    return byte === 1;
  }

  /** Reads a varint of at most `width` bits. Gives its low 28 bits; two parts keep 64 bits exact without a bigint. */
  #readVarint(width: 32 | 64, rule: string): number {
    const start = this.offset;
    let low = 0;
    let high = 0;
    for (let shift = 0, scale = 1;; shift += 7) {
      const byte = this.bytes[this.offset];
      if (byte === undefined) throw new TruncatedError("the data ends before a number does", rule, this.place(start));
      this.offset++;
      if (shift < 28) low |= (byte & 0x7f) << shift;
      else {
        if (shift + 7 > width && byte >> (width - shift) !== 0) {
          throw this.malformed(`the number has more than ${width} bits`, rule, start);
        }
        high += (byte & 0x7f) * scale;
        scale *= 0x80;
      }
      if (byte >= 0x80) continue;
      if (this.canonical && byte === 0 && shift > 0) throw this.malformed("the number is padded", rule, start);
      this.#highBits = high;
      return low;
    }
  }

  /** @rule binary.int */
  readInt(rule: string = "binary.int"): number {
    const zigzag = this.#readVarint(32, rule) | (this.#highBits << 28);
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  /** @rule binary.long */
  readLong(): bigint {
    const low = this.#readVarint(64, "binary.long");
    const sign = -(low & 1);
    scratch.setInt32(0, ((low >>> 1) | (this.#highBits << 27)) ^ sign, true);
    scratch.setInt32(4, (this.#highBits / 2 ** 5) ^ sign, true);
    return scratch.getBigInt64(0, true);
  }

  /** Reads a long that counts something. It is rounded past 2^53, where no input could hold that many. */
  readCount(rule: string): number {
    const low = this.#readVarint(64, rule);
    const half = this.#highBits * 2 ** 27 + (low >>> 1);
    return low & 1 ? -half - 1 : half;
  }

  /** Reads the long that says how many bytes follow. */
  readLength(rule: string): number {
    const start = this.offset;
    const length = this.readCount(rule);
    if (length < 0) throw this.malformed(`the length ${length} is negative`, rule, start);
    return length;
  }

  /** @rule binary.float */
  readFloat(): number {
    const start = this.advance(4, "binary.float");
    for (let index = 0; index < 4; index++) scratchBytes[index] = this.bytes[start + index] as number;
    return scratch.getFloat32(0, true);
  }

  /** @rule binary.double */
  readDouble(): number {
    const start = this.advance(8, "binary.double");
    for (let index = 0; index < 8; index++) scratchBytes[index] = this.bytes[start + index] as number;
    return scratch.getFloat64(0, true);
  }

  /** @rule binary.bytes */
  readBytes(): Uint8Array {
    return this.readFixed(this.readLength("binary.bytes"), "binary.bytes");
  }

  /** @rule binary.string */
  readString(): string {
    const length = this.readLength("binary.string");
    this.checkLength(length);
    const start = this.advance(length, "binary.string");
    const text = decodeUtf8(this.bytes, start, this.offset);
    if (text === undefined) throw this.malformed("the string is not valid UTF-8", "binary.string", start);
    return text;
  }

  /** Gives a copy, so the value outlives the input; `slice` would not, on a Node Buffer. @rule binary.fixed */
  readFixed(size: number, rule: string = "binary.fixed"): Uint8Array {
    this.checkLength(size);
    const start = this.advance(size, rule);
    return new Uint8Array(this.bytes.subarray(start, this.offset));
  }
}
