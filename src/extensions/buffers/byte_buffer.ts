import { utf8Room } from "../../encoding/utf8.ts";
import type { Bytes } from "../../schema/value.ts";

const encoder = new TextEncoder();
const FIRST_SIZE = 1024;

/** Bytes that grow at the end, and can be changed in place. */
export class ByteBuffer {
  bytes: Bytes = new Uint8Array(FIRST_SIZE);
  /** How many of `bytes` are used. Lowering it takes bytes back. */
  length = 0;

  /** Makes room for `size` more, and gives the array to write them to. */
  reserve(size: number): Uint8Array {
    if (this.length + size > this.bytes.length) this.grow(size);
    return this.bytes;
  }

  protected grow(size: number): void {
    const used = this.view();
    this.bytes = new Uint8Array(Math.max(2 * this.bytes.length, this.length + size + FIRST_SIZE));
    this.bytes.set(used);
  }

  /** The used bytes. The view holds until the next change. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  /** Adds a few bytes, for which a loop is faster than `set`. */
  addBytes(part: Uint8Array): void {
    const bytes = this.reserve(part.length);
    let end = this.length;
    for (let index = 0; index < part.length; index++) bytes[end++] = part[index] as number;
    this.length = end;
  }

  /** Adds a byte for each character, none of which is past U+00FF. */
  addLatin1(text: string): void {
    const bytes = this.reserve(text.length);
    let end = this.length;
    for (let index = 0; index < text.length; index++) bytes[end++] = text.charCodeAt(index);
    this.length = end;
  }

  /** Adds a code point as UTF-8. */
  addCharacter(code: number): void {
    if (code < 0x80) return this.addByte(code);
    let following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    this.addByte(0xff80 >> following | code >> 6 * following);
    while (following-- > 0) this.addByte(0x80 | code >> 6 * following & 0x3f);
  }

  /** Adds text as UTF-8. */
  addText(text: string): void {
    this.length += encoder.encodeInto(text, this.reserve(utf8Room(text)).subarray(this.length)).written;
  }
}
