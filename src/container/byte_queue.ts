import { BinaryReader, type ReadOptions } from "../encoding/binary_reader.ts";
import { TruncatedError } from "../errors.ts";
import { type ByteSource, Chunks } from "./byte_source.ts";

/**
 * A parse is retried after every chunk, so that a live stream never waits for bytes it does not need. Past both of
 * these, in bytes held and in bytes parsed in vain, the wait doubles instead, which keeps the work linear.
 */
const SMALL = 2 ** 16;
const MOST_REPEATED = 2 ** 22;

/** The bytes of a source that have arrived and are not yet used. It hides how they were chunked. */
export class ByteQueue {
  /** The offset in the source of the first of `bytes`. */
  offset: number;
  readonly #chunks: Chunks;
  #buffer: Uint8Array = new Uint8Array(0);
  #start = 0;
  #end = 0;

  constructor(source: ByteSource, offset: number = 0) {
    this.#chunks = new Chunks(source);
    this.offset = offset;
  }

  /** The bytes at hand. The view holds until the next `fill`. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(this.#start, this.#end);
  }

  /** Waits until `size` bytes are at hand. Gives false if the source ends first. */
  async fill(size: number): Promise<boolean> {
    while (this.#end - this.#start < size) {
      const chunk = await this.#chunks.next();
      if (chunk === undefined) return false;
      this.#append(chunk);
    }
    return true;
  }

  #append(chunk: Uint8Array): void {
    if (this.#end + chunk.length > this.#buffer.length) {
      const held = this.bytes;
      const wanted = 2 * held.length + chunk.length;
      if (wanted > this.#buffer.length) this.#buffer = new Uint8Array(wanted);
      this.#buffer.set(held);
      this.#start = 0;
      this.#end = held.length;
    }
    this.#buffer.set(chunk, this.#end);
    this.#end += chunk.length;
  }

  /** Drops bytes that are at hand. */
  skip(size: number): void {
    this.#start += size;
    this.offset += size;
  }

  /** Drops the bytes before the next `marker`. Gives false, with all dropped, if there is none. */
  async skipTo(marker: Uint8Array): Promise<boolean> {
    while (await this.fill(marker.length)) {
      const at = indexOf(this.bytes, marker);
      this.skip(at === -1 ? this.bytes.length - marker.length + 1 : at);
      if (at !== -1) return true;
    }
    this.skip(this.bytes.length);
    return false;
  }

  /** A reader of the bytes at hand, whose errors give offsets in the source. */
  reader(options?: ReadOptions): BinaryReader {
    const reader = new BinaryReader(this.bytes, options);
    reader.origin = this.offset;
    return reader;
  }

  /** Runs `read` on the next bytes, with more of them each time it runs out. Gives its result and the size it took. */
  async peek<T>(read: (reader: BinaryReader) => T, options?: ReadOptions): Promise<[result: T, size: number]> {
    let repeated = 0;
    while (true) {
      const reader = this.reader(options);
      try {
        return [read(reader), reader.offset];
      } catch (error) {
        if (!(error instanceof TruncatedError)) throw error;
        const held = reader.bytes.length;
        repeated += reader.offset;
        await this.fill(held < SMALL || repeated < MOST_REPEATED ? held + 1 : 2 * held);
        if (this.bytes.length === held) throw error;
      }
    }
  }

  /** Lets go of the source, which cancels a stream. */
  close(): Promise<void> {
    return this.#chunks.close();
  }
}

/** The offset of the first `part` in `bytes`, or -1. */
export function indexOf(bytes: Uint8Array, part: Uint8Array): number {
  for (let at = 0; at + part.length <= bytes.length; at++) if (startsWith(bytes, part, at)) return at;
  return -1;
}

/** Whether `bytes` has `prefix` at `offset`. */
export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>, offset: number = 0): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[offset + index] !== prefix[index]) return false;
  return true;
}

/** Joins chunks into one array. */
export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}
