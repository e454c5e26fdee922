import type { BinaryReader } from "../../../encoding/binary_reader.ts";
import { Blocks } from "../../../encoding/blocks.ts";
import { readChoice } from "../../../encoding/read_value.ts";
import { readShortString } from "./short_string.ts";
import { readStrings } from "./string_runs.ts";

/** The steps of a generated decoder. It keeps no path: `codec` finds the place of a fault afterwards. */
export class Reader {
  readonly #input: BinaryReader;

  /** Reads from `input`. Only the runtime makes one. */
  constructor(input: BinaryReader) {
    this.#input = input;
  }

  /** Reads a boolean. */
  boolean(): boolean {
    return this.#input.readBoolean();
  }

  /** Reads an int, or the index of a union's branch. */
  int(): number {
    return this.#input.readInt();
  }

  /** Reads a long. */
  long(): bigint {
    return this.#input.readLong();
  }

  /** Reads a float. */
  float(): number {
    return this.#input.readFloat();
  }

  /** Reads a double. */
  double(): number {
    return this.#input.readDouble();
  }

  /** Reads bytes. */
  bytes(): Uint8Array {
    return this.#input.readBytes();
  }

  /** Reads a string. */
  string(): string {
    const input = this.#input;
    return readShortString(input) ?? input.readString();
  }

  /** Reads `count` strings onto the end of `items`. */
  strings(count: number, items: string[]): void {
    readStrings(this.#input, count, items);
  }

  /** Reads a fixed. */
  fixed(size: number): Uint8Array {
    return this.#input.readFixed(size);
  }

  /** Reads one of an enum's symbols. */
  symbol<T extends string>(symbols: readonly T[]): T {
    return readChoice(symbols, this.#input, "binary.enum");
  }

  /** Reads the next key of `map`. */
  key(map: ReadonlyMap<string, unknown>): string {
    const input = this.#input;
    const key = this.string();
    if (input.canonical && map.has(key)) throw input.malformed("a key appears twice", "binary.map", input.offset);
    return key;
  }

  /** Goes into a record. */
  enterRecord(): void {
    this.#input.enter();
  }

  /** Goes into an array or map. `next` gives the count of each block's items, and 0 after the last block. */
  enterBlocks(): { next(): number } {
    this.#input.enter();
    return new Blocks(this.#input, "binary.array");
  }

  /** Comes out of what was last entered, and gives its value. */
  leave<T>(value: T): T {
    this.#input.leave();
    return value;
  }

  /** Counts a record or an item that took no input, and gives it. */
  empty<T>(value: T): T {
    this.#input.countEmptyItem();
    return value;
  }

  /** The error for an index that no branch has. */
  noBranch(): Error {
    return this.#input.malformed("the index is out of range", "binary.union", this.#input.offset);
  }
}
