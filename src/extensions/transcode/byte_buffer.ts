import { Buffer } from "node:buffer";

const encoder = new TextEncoder();

/** Bytes that grow at the end, and can be changed in place. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(2 ** 12);
  /** How many of `bytes` are used. Lowering it takes bytes back. */
  length = 0;

  /** Makes room for `size` more, and gives the array to write them to. */
  reserve(size: number): Uint8Array {
    if (this.length + size > this.bytes.length) {
      const grown = new Uint8Array(Math.max(2 * this.bytes.length, this.length + size + 2 ** 12));
      grown.set(this.view());
      this.bytes = grown;
    }
    return this.bytes;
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
    const room = text.length < 2 ** 16 ? 3 * text.length : Buffer.byteLength(text);
    this.length += encoder.encodeInto(text, this.reserve(room).subarray(this.length)).written;
  }
}
