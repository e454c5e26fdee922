const NOTHING = new Uint8Array(0);

/** Bytes that have arrived and are not yet used. It never overwrites, so the views it gives stay true. */
export class ByteQueue {
  #bytes: Uint8Array = NOTHING;
  #start = 0;
  #end = 0;

  /** How many bytes wait. */
  get size(): number {
    return this.#end - this.#start;
  }

  /** Adds bytes, which the caller must not change afterwards. */
  push(chunk: Uint8Array): void {
    if (this.size === 0) {
      // A plain view, because a Node Buffer's `subarray` is slow.
      this.#replace(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length), chunk.length);
      return;
    }
    if (this.#end + chunk.length > this.#bytes.length) {
      const grown = new Uint8Array(2 * this.size + chunk.length);
      grown.set(this.view(0, this.size));
      this.#replace(grown, this.size);
    }
    this.#bytes.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  #replace(bytes: Uint8Array, size: number): void {
    this.#bytes = bytes;
    this.#start = 0;
    this.#end = size;
  }

  /** The unsigned big-endian integer in the four bytes at `offset`, if they have arrived. */
  uint32(offset: number): number | undefined {
    if (offset + 4 > this.size) return undefined;
    let value = 0;
    for (let index = 0; index < 4; index++) value = (value << 8) | this.#bytes[this.#start + offset + index] as number;
    return value >>> 0;
  }

  /** Bytes that have arrived, not copied. */
  view(offset: number, size: number): Uint8Array {
    return this.#bytes.subarray(this.#start + offset, this.#start + offset + size);
  }

  /** Lets go of the first bytes. */
  drop(size: number): void {
    this.#start += size;
    if (this.size === 0) this.#replace(NOTHING, 0);
  }
}

/** Writes four big-endian bytes, and gives the offset after them. */
export function putUint32(target: Uint8Array, offset: number, value: number): number {
  for (let shift = 24; shift >= 0; shift -= 8) target[offset++] = value >>> shift;
  return offset;
}
