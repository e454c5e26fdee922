/** The one place where the commands turn bytes into text. */
import { Buffer, isUtf8 } from "node:buffer";
import { detectEncoding } from "../../conformance/corpus/text_encoding.ts";
import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { DecodeError, type Place } from "../../src/errors.ts";
import { toHex } from "../../src/hex.ts";
import { limitError, type LimitOptions, limitsOf } from "../../src/limits.ts";
import { withInput } from "./source.ts";

/** A line and a column, both from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Where a text starts. */
export const TEXT_START: Position = { line: 1, column: 1 };

const [NEWLINE, RETURN] = [0x0a, 0x0d];
const LONGEST_CHARACTER = 4;
const SEARCHED_AT_ONCE = 2 ** 16;

/** A character for each byte. Runtimes search a string several times faster than bytes. */
function searchable(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** The text of valid UTF-8. */
export function textIn(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** The length that valid UTF-8 has as a string. */
export function textLength(bytes: Uint8Array): number {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte < 0x80 || byte >= 0xc0) length += byte >= 0xf0 ? 2 : 1;
  }
  return length;
}

/** The position after some UTF-8, which starts at `start` and has only \n for line ends. */
export function positionAfter(start: Position, bytes: Uint8Array): Position {
  let { line } = start;
  let last = -1;
  for (let from = 0; from < bytes.length; from += SEARCHED_AT_ONCE) {
    const text = searchable(bytes.subarray(from, from + SEARCHED_AT_ONCE));
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) {
      line++;
      last = from + at;
    }
  }
  return { line, column: (last === -1 ? start.column : 1) + textLength(bytes.subarray(last + 1)) };
}

/** Reads a text file, or stdin for `-`: UTF-8 or UTF-16, without its byte-order mark, with \n for every line end. */
export function readText(path: string, options?: LimitOptions): Promise<string> {
  return withInput(path, "text", (input) => textOf(input, options));
}

/** The whole text of an input that is already open. */
export async function textOf(input: ByteQueue, options?: LimitOptions): Promise<string> {
  const limits = limitsOf(options);
  let text = "";
  for await (const chunk of utf8Chunks(input)) {
    text += textIn(chunk);
    if (text.length > limits.maxLength) throw limitError("the length of the text", "maxLength", limits, {});
  }
  return text;
}

/** The text of an input as valid UTF-8, in pieces that hold until the next. All that comes before a fault is given first. */
export async function* utf8Chunks(input: ByteQueue): AsyncGenerator<Uint8Array> {
  await input.fill(LONGEST_CHARACTER);
  const { encoding, markSize } = detectEncoding(input.bytes);
  if (encoding === "utf-32") throw new DecodeError("the text is UTF-32; save it as UTF-8", undefined, TEXT_START);
  input.skip(markSize);
  let position = TEXT_START;
  let endedInReturn = false;
  while (await input.fill(1)) {
    const { utf8, size } = encoding === "utf-8" && isUtf8(input.bytes)
      ? { utf8: input.bytes, size: input.bytes.length }
      : convertFront(input.bytes, encoding);
    if (size === 0) {
      if (input.bytes.length < LONGEST_CHARACTER && await input.fill(input.bytes.length + 1)) continue;
      throw undecodable(input.bytes, encoding, position);
    }
    input.skip(size);
    const clean = withNewlines(utf8.subarray(endedInReturn && utf8[0] === NEWLINE ? 1 : 0));
    endedInReturn = utf8.at(-1) === RETURN;
    position = positionAfter(position, clean);
    yield clean;
  }
}

function withNewlines(utf8: Uint8Array): Uint8Array {
  const text = searchable(utf8);
  return text.includes("\r") ? Buffer.from(text.replace(/\r\n?/g, "\n"), "latin1") : utf8;
}

/** Converts the whole characters that come before any fault, and gives the size that they had. */
function convertFront(bytes: Uint8Array, encoding: string): { utf8: Uint8Array; size: number } {
  function attempt(size: number): string | undefined {
    try {
      // As a stream, so that a character which the end cuts is held back and is no fault.
      return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes.subarray(0, size), {
        stream: true,
      });
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  }
  let text = attempt(bytes.length);
  if (text === undefined) {
    let [good, bad] = [0, bytes.length];
    while (bad - good > 1) {
      const middle = (good + bad) >>> 1;
      if (attempt(middle) === undefined) bad = middle;
      else good = middle;
    }
    text = attempt(good) ?? "";
  }
  const utf8 = Buffer.from(text);
  return { utf8, size: encoding === "utf-8" ? utf8.length : 2 * text.length };
}

/** No code page is guessed: the same byte is another letter in each, and would go into the data unnoticed. */
function undecodable(bytes: Uint8Array, encoding: string, place: Place): DecodeError {
  const reason = encoding === "utf-8"
    ? `the byte ${toHex(bytes.subarray(0, 1))} is not UTF-8; ` +
      "if the file is in a legacy code page such as Windows-1252, save it as UTF-8"
    : `the bytes ${toHex(bytes.subarray(0, 2), " ")} are not a whole UTF-16 character`;
  return new DecodeError(reason, undefined, place);
}
