import { Trail } from "../trail.ts";
import { SHORT_TEXT, utf8Room } from "./utf8.ts";

const encoder = new TextEncoder();
const QUIET_FLOAT_NAN = 0x7fc00000;
const QUIET_DOUBLE_NAN = 0x7ff8000000000000n;

/** Writes the primitive types to a buffer that grows. It trusts its caller to have checked the values. */
export class BinaryWriter extends Trail {
  /** How many bytes are written. Lowering it takes bytes back. */
  length = 0;
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);

  /** A copy of what is written. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#bytes.slice(0, this.length);
  }

  #reserve(size: number): void {
    if (this.length + size <= this.#bytes.length) return;
    // With room to spare, a large value is not copied again for the few bytes that follow it.
    const grown = new Uint8Array(Math.max(2 * this.#bytes.length, Math.ceil(1.125 * (this.length + size))));
    grown.set(this.#bytes.subarray(0, this.length));
    this.#bytes = grown;
    this.#view = new DataView(grown.buffer);
  }

  /** @rule binary.boolean */
  writeBoolean(value: boolean): void {
    this.#reserve(1);
    this.#bytes[this.length++] = value ? 1 : 0;
  }

  /** @rule binary.int */
  writeInt(value: number): void {
    this.#writeVarint((value << 1) ^ (value >> 31), 0);
  }

  /** @rule binary.long */
  writeLong(value: bigint): void {
    // The buffer's free space splits the bigint into its two words.
    this.#reserve(8);
    this.#view.setBigInt64(this.length, value, true);
    const low = this.#view.getInt32(this.length, true);
    const high = this.#view.getInt32(this.length + 4, true);
    const sign = high >> 31;
    this.#writeVarint((low << 1) ^ sign, ((high << 1) | (low >>> 31)) ^ sign);
  }

  /** Writes 64 bits, given as two words, in as few groups of seven as hold them. */
  #writeVarint(low: number, high: number): void {
    this.#reserve(10);
    while (high !== 0 || low >>> 7 !== 0) {
      this.#bytes[this.length++] = low | 0x80;
      low = (low >>> 7) | (high << 25);
      high >>>= 7;
    }
    this.#bytes[this.length++] = low;
  }

  /** A NaN's bits do not survive a JavaScript number reliably, so all are written alike. @rule binary.float */
  writeFloat(value: number): void {
    this.#reserve(4);
    if (Number.isNaN(value)) this.#view.setUint32(this.length, QUIET_FLOAT_NAN, true);
    else this.#view.setFloat32(this.length, value, true);
    this.length += 4;
  }

  /** @rule binary.double */
  writeDouble(value: number): void {
    this.#reserve(8);
    if (Number.isNaN(value)) this.#view.setBigUint64(this.length, QUIET_DOUBLE_NAN, true);
    else this.#view.setFloat64(this.length, value, true);
    this.length += 8;
  }

  /** @rule binary.bytes */
  writeBytes(value: Uint8Array): void {
    this.writeLong(BigInt(value.length));
    this.writeFixed(value);
  }

  /** @rule binary.string */
  writeString(value: string): void {
    if (value.length <= SHORT_TEXT && this.#writeAscii(value)) return;
    // The size is known only after encoding, so the text goes past the room for its length and then moves back.
    const lengthRoom = 10;
    this.#reserve(lengthRoom + utf8Room(value));
    const start = this.length + lengthRoom;
    const { written } = encoder.encodeInto(value, this.#bytes.subarray(start));
    this.checkLength(written);
    this.writeInt(written);
    this.#bytes.copyWithin(this.length, start, start + written);
    this.length += written;
  }

  #writeAscii(value: string): boolean {
    this.checkLength(value.length);
    this.#reserve(1 + value.length);
    const bytes = this.#bytes;
    let end = this.length;
    bytes[end++] = value.length << 1;
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code >= 0x80) return false;
      bytes[end++] = code;
    }
    this.length = end;
    return true;
  }

  /** @rule binary.fixed */
  writeFixed(value: Uint8Array): void {
    this.checkLength(value.length);
    this.append(value);
  }

  /** Adds bytes that are not one value, so that no limit on values applies. */
  append(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#bytes.set(bytes, this.length);
    this.length += bytes.length;
  }
}
