import type { BinaryReader } from "../../../encoding/binary_reader.ts";
import { decodeUtf8 } from "../../../encoding/utf8.ts";

/** A string that is cut from a run may keep the whole run in memory, so runs are short. */
const LONGEST_RUN = 512;

/**
 * Reads strings that follow each other. Making a string costs more than its bytes do, and the length of a short one
 * is itself an ASCII byte. So a run of them is decoded as one text, lengths and all, and then cut up.
 */
export function readStrings(input: BinaryReader, count: number, items: string[]): void {
  const total = items.length + count;
  while (items.length < total) {
    const start = input.offset;
    const end = endOfRun(input, total - items.length);
    const run = end === start ? undefined : decodeUtf8(input.bytes, start, end);
    if (run?.length === end - start) {
      for (let at = 0; at < run.length;) {
        const first = at + 1;
        at = first + (run.charCodeAt(at) >> 1);
        items.push(run.slice(first, at));
      }
      input.offset = end;
    } else {
      do items.push(input.readString()); while (input.offset < end);
    }
  }
}

/** Where the next strings end, of at most `count`, that are whole, within the limits and have a one-byte length. */
function endOfRun({ bytes, offset, limits }: BinaryReader, count: number): number {
  const furthest = Math.min(bytes.length, offset + Math.min(LONGEST_RUN, limits.maxLength));
  let end = offset;
  while (count-- > 0 && end < furthest) {
    const zigzag = bytes[end] as number;
    const next = end + 1 + (zigzag >> 1);
    // The top bit continues the length, and the lowest makes it negative.
    if ((zigzag & 0x81) !== 0 || next > furthest) break;
    end = next;
  }
  return end;
}
