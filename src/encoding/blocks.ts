import { quote } from "../errors.ts";
import type { BinaryReader } from "./binary_reader.ts";

/** Follows the blocks of one array or map, so that its reader sees only items. */
export class Blocks {
  readonly #reader: BinaryReader;
  readonly #rule: string;
  #total = 0;
  #start = 0;
  #size: number | undefined;

  constructor(reader: BinaryReader, rule: "binary.array" | "binary.map") {
    this.#reader = reader;
    this.#rule = rule;
  }

  /**
   * Ends the current block and starts the next. Gives its count of items, or 0 after the last block.
   * @rule binary.array.block-size
   * @rule binary.map.block-size
   */
  next(): number {
    const reader = this.#reader;
    reader.at(undefined);
    if (this.#size !== undefined && reader.offset - this.#start !== this.#size) {
      const reason = `the block declares ${this.#size} bytes, but its items take ${reader.offset - this.#start}`;
      throw reader.malformed(reason, `${this.#rule}.block-size`, this.#start);
    }
    const count = reader.readCount(this.#rule);
    this.#total += Math.abs(count);
    reader.checkItems(this.#total);
    this.#size = count < 0 ? reader.readLength(`${this.#rule}.block-size`) : undefined;
    this.#start = reader.offset;
    return Math.abs(count);
  }
}

/** Reads one item. `how` is whatever the function needs to know, such as the items' schema. */
export type ReadItem<How, T> = (how: How, reader: BinaryReader) => T;

/** Reads an array. @rule binary.array */
export function readArray<How, T>(how: How, reader: BinaryReader, readItem: ReadItem<How, T>): T[] {
  const items: T[] = [];
  const blocks = new Blocks(reader, "binary.array");
  reader.enter();
  for (let count = blocks.next(); count > 0; count = blocks.next()) {
    while (count-- > 0) {
      const start = reader.offset;
      reader.at(items.length);
      items.push(readItem(how, reader));
      reader.countIfEmpty(start);
    }
  }
  reader.leave();
  return items;
}

/** Reads a map. Of entries with the same key, the last wins. @rule binary.map */
export function readMap<How, T>(how: How, reader: BinaryReader, readItem: ReadItem<How, T>): Map<string, T> {
  const map = new Map<string, T>();
  const blocks = new Blocks(reader, "binary.map");
  reader.enter();
  for (let count = blocks.next(); count > 0; count = blocks.next()) {
    while (count-- > 0) {
      const start = reader.offset;
      reader.at(undefined);
      const key = reader.readString();
      if (reader.canonical && map.has(key)) {
        throw reader.malformed(`the key ${quote(key)} appears twice`, "binary.map", start);
      }
      reader.at(key);
      map.set(key, readItem(how, reader));
    }
  }
  reader.leave();
  return map;
}
