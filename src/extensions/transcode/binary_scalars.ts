/** Writes numbers in the binary encoding, with counts that can be filled in afterwards. */
import type { ByteBuffer } from "./byte_buffer.ts";

const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);
const floatBytes = scratchBytes.subarray(0, 4);

/** Adds a long that is given as its two words. */
function addWords(out: ByteBuffer, lowWord: number, highWord: number): void {
  const bytes = out.reserve(10);
  const sign = highWord >> 31;
  let low = (lowWord << 1) ^ sign;
  let high = ((highWord << 1) | (lowWord >>> 31)) ^ sign;
  for (; high !== 0 || low >>> 7 !== 0; high >>>= 7) {
    bytes[out.length++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
  }
  bytes[out.length++] = low;
}

/** Adds a safe integer, as an int or a long. */
export function addInteger(out: ByteBuffer, integer: number): void {
  addWords(out, integer | 0, Math.floor(integer / 2 ** 32) | 0);
}

/** Adds a long. */
export function addLong(out: ByteBuffer, long: bigint): void {
  scratch.setBigInt64(0, long, true);
  addWords(out, scratch.getInt32(0, true), scratch.getInt32(4, true));
}

/** Adds a float. */
export function addFloat(out: ByteBuffer, float: number): void {
  if (Number.isNaN(float)) scratch.setUint32(0, 0x7fc00000, true);
  else scratch.setFloat32(0, float, true);
  out.addBytes(floatBytes);
}

/** Adds a double. */
export function addDouble(out: ByteBuffer, double: number): void {
  if (Number.isNaN(double)) scratch.setBigUint64(0, 0x7ff8000000000000n, true);
  else scratch.setFloat64(0, double, true);
  out.addBytes(scratchBytes);
}

/** Leaves a byte for a count that is not known yet, and gives its offset. */
export function holdCount(out: ByteBuffer): number {
  out.addByte(0);
  return out.length - 1;
}

/** Fills in a count. If it takes more than the one byte, what follows it moves. */
export function fillCount(out: ByteBuffer, offset: number, count: number): void {
  if (count < 64) return void (out.bytes[offset] = count << 1);
  const end = out.length;
  addInteger(out, count);
  const spelled = out.bytes.slice(end, out.length--);
  out.bytes.copyWithin(offset + spelled.length, offset + 1, end);
  out.bytes.set(spelled, offset);
}
