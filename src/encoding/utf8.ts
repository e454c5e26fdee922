// A leading U+FEFF is part of an Avro string, so the decoder must not take it for a byte-order mark.
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const fastDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to this many bytes, a loop beats the call into the runtime's converter. Such a length takes one byte. */
export const SHORT_TEXT = 63;

/** An array of each short length, to gather character codes in without allocating. */
const codeArrays = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => Array.from({ length }, () => 0));

/** The text that a range of bytes holds, or `undefined` if it is not UTF-8. @rule binary.string */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  const ascii = end - start <= SHORT_TEXT ? decodeAscii(bytes, start, end) : undefined;
  return ascii ?? decodeAny(bytes.subarray(start, end));
}

function decodeAny(bytes: Uint8Array): string | undefined {
  let text: string | undefined;
  try {
    // The fast decoder gives U+FFFD for a fault. Only the strict one tells that from a U+FFFD in the data.
    text = fastDecoder.decode(bytes);
    return text.includes("\ufffd") ? strictDecoder.decode(bytes) : text;
  } catch (error) {
    // Only which decoder threw tells the two apart: Deno has one class of error for both.
    if (text !== undefined) return undefined;
    throw new RangeError("the string is longer than a JavaScript string can be", { cause: error });
  }
}

function decodeAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  const codes = codeArrays[end - start] as number[];
  for (let index = start; index < end; index++) {
    const byte = bytes[index] as number;
    if (byte >= 0x80) return undefined;
    codes[index - start] = byte;
  }
  return String.fromCharCode.apply(null, codes);
}

/** Up to this length, spare room costs less than counting. */
const UNCOUNTED_TEXT = 2 ** 16;

/** Enough bytes for the UTF-8 of a text with no lone surrogate, and no more than that if the text is long. */
export function utf8Room(text: string): number {
  if (text.length <= UNCOUNTED_TEXT) return 3 * text.length;
  const piece = new Uint8Array(UNCOUNTED_TEXT);
  let size = 0;
  for (let start = 0; start < text.length;) {
    // No more of the text than this can fit, so a surrogate pair that the cut would split is left for the next turn.
    const { read, written } = new TextEncoder().encodeInto(text.slice(start, start + piece.length + 1), piece);
    start += read;
    size += written;
  }
  return size;
}
