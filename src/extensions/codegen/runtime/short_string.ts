import type { BinaryReader } from "../../../encoding/binary_reader.ts";

const LONGEST = 16;
const text = String.fromCharCode as (...codes: (number | undefined)[]) => string;

/** Reads a string if it is very short, whole, within the limits and in ASCII. Otherwise it reads nothing. */
export function readShortString(input: BinaryReader): string | undefined {
  const { bytes, offset } = input;
  if (offset >= bytes.length) return undefined;
  const zigzag = bytes[offset] as number;
  const length = zigzag >> 1;
  const end = offset + 1 + length;
  // The lowest bit makes a length negative.
  if ((zigzag & 1) !== 0 || length > LONGEST || length > input.limits.maxLength || end > bytes.length) return undefined;
  let bits = 0;
  for (let index = offset + 1; index < end; index++) bits |= bytes[index] as number;
  if (bits >= 0x80) return undefined;
  input.offset = end;
  return asciiAt(bytes, offset + 1, length);
}

/** One call with its arguments spelled out is much faster than `apply`, or than joining pieces. */
// deno-fmt-ignore
function asciiAt(b: Uint8Array, i: number, length: number): string {
  switch (length) {
    case 1: return text(b[i]);
    case 2: return text(b[i], b[i+1]);
    case 3: return text(b[i], b[i+1], b[i+2]);
    case 4: return text(b[i], b[i+1], b[i+2], b[i+3]);
    case 5: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4]);
    case 6: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5]);
    case 7: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6]);
    case 8: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7]);
    case 9: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8]);
    case 10: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9]);
    case 11: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10]);
    case 12: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10], b[i+11]);
    case 13: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10], b[i+11], b[i+12]);
    case 14: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10], b[i+11], b[i+12], b[i+13]);
    case 15: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10], b[i+11], b[i+12], b[i+13], b[i+14]);
    case 16: return text(b[i], b[i+1], b[i+2], b[i+3], b[i+4], b[i+5], b[i+6], b[i+7], b[i+8], b[i+9],
      b[i+10], b[i+11], b[i+12], b[i+13], b[i+14], b[i+15]);
    default: return "";
  }
}
