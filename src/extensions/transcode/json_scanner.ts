import { decodeUtf8 } from "../../encoding/utf8.ts";
import type { ByteBuffer } from "../buffers/byte_buffer.ts";
import { giveUp } from "./give_up.ts";

// Each file has its own, since imported constants slowed `fromjson` by about 7%.
const [SPACE, QUOTE, PLUS, MINUS, POINT, ZERO, BACKSLASH] = [0x20, 0x22, 0x2b, 0x2d, 0x2e, 0x30, 0x5c];
const [LETTER_E, LETTER_U, LOWER_CASE] = [0x65, 0x75, 0x20];
const UNESCAPED = new Map(
  [...'"\\/bfnrt'].map((letter) => [letter.charCodeAt(0), JSON.parse(`"\\${letter}"`).charCodeAt(0)]),
);

/** Within these two, the quotient is the nearest double, and is halfway between two floats only if the literal is. */
const SCALES = Array.from({ length: 13 }, (_, decimals) => Number(`1e${decimals}`));
const MOST_DIGITS = 1e15;

/** Takes the tokens that its caller expects from JSON in valid UTF-8, each after any white space, or gives up. */
export class JsonScanner {
  bytes: Uint8Array = new Uint8Array(0);
  /** The offset of the next byte. */
  at = 0;
  /** The low 32 bits of the last integer, which are exact however large it is. */
  lowWord = 0;

  /** The next byte, or -1 at the end. */
  #next(): number {
    return this.at < this.bytes.length ? this.bytes[this.at] as number : -1;
  }

  /** The first byte of the next token. */
  peek(): number {
    let byte = this.#next();
    while (byte <= SPACE && (byte === SPACE || byte === 0x0a || byte === 0x09 || byte === 0x0d)) {
      this.at++;
      byte = this.#next();
    }
    return byte;
  }

  /** Takes this byte, if it is next. */
  takes(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  expect(byte: number): void {
    if (!this.takes(byte)) giveUp();
  }

  /** Takes these bytes, if they are next. */
  takesWord(word: Uint8Array): boolean {
    this.peek();
    const { bytes, at } = this;
    if (at + word.length > bytes.length) return false;
    for (let index = 0; index < word.length; index++) if (bytes[at + index] !== word[index]) return false;
    this.at += word.length;
    return true;
  }

  /** Takes a string, and adds its UTF-8 to `out`. */
  copyString(out: ByteBuffer): void {
    this.expect(QUOTE);
    const { bytes } = this;
    while (true) {
      // No escape is shorter than what it stands for.
      const copy = out.reserve(bytes.length - this.at);
      let { at } = this;
      let end = out.length;
      for (; at < bytes.length; at++) {
        const byte = bytes[at] as number;
        if (byte === QUOTE || byte === BACKSLASH || byte < SPACE) break;
        copy[end++] = byte;
      }
      out.length = end;
      this.at = at;
      const stop = this.#take();
      if (stop === QUOTE) return;
      out.addCharacter(stop === BACKSLASH ? this.#escaped() : giveUp());
    }
  }

  #take(): number {
    return this.bytes[this.at++] ?? giveUp();
  }

  /** The code point that follows a backslash. */
  #escaped(): number {
    const letter = this.#take();
    if (letter !== LETTER_U) return UNESCAPED.get(letter) ?? giveUp();
    const high = this.#hexUnit();
    if (high >> 11 !== 0xd800 >> 11) return high;
    const low = high < 0xdc00 && this.#take() === BACKSLASH && this.#take() === LETTER_U ? this.#hexUnit() : 0;
    return low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff) : giveUp();
  }

  #hexUnit(): number {
    let unit = 0;
    for (let count = 0; count < 4; count++) {
      const byte = this.#take();
      const letter = (byte | LOWER_CASE) - 0x61;
      unit = unit << 4 |
        (byte >= ZERO && byte <= ZERO + 9 ? byte - ZERO : letter >= 0 && letter < 6 ? 10 + letter : giveUp());
    }
    return unit;
  }

  /** The value of one or more digits, rounded past 2^53. */
  #digits(): number {
    const { bytes, at: start } = this;
    let at = start;
    let size = 0;
    let low = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] as number - ZERO;
      if (digit < 0 || digit > 9) break;
      size = 10 * size + digit;
      low = Math.imul(10, low) + digit | 0;
    }
    this.lowWord = low;
    this.at = at;
    return at > start ? size : giveUp();
  }

  /** An integer, rounded past 2^53. A fraction or exponent is left, and is no token that may follow. */
  integer(): number {
    const isNegative = this.takes(MINUS);
    const start = this.at;
    const size = this.#digits();
    if (this.at > start + 1 && this.bytes[start] === ZERO) giveUp();
    if (isNegative) this.lowWord = -this.lowWord | 0;
    return isNegative ? 0 - size : size;
  }

  /** A number. One of few digits is worked out exactly; any other is what `valueOf` makes of its literal. */
  number(valueOf: (literal: string) => number): number {
    const sign = this.peek() === MINUS ? -1 : 1;
    const start = this.at;
    let digits = Math.abs(this.integer());
    let scale = 1;
    if (this.#next() === POINT) {
      const first = ++this.at;
      const fraction = this.#digits();
      scale = SCALES[this.at - first] ?? Infinity;
      digits = digits * scale + fraction;
    }
    if ((this.#next() | LOWER_CASE) === LETTER_E) {
      this.at++;
      if (this.#next() === PLUS || this.#next() === MINUS) this.at++;
      this.#digits();
    } else if (digits < MOST_DIGITS) return sign * digits / scale;
    return valueOf(decodeUtf8(this.bytes, start, this.at) ?? giveUp());
  }
}
