import { decodeUtf8 } from "../../encoding/utf8.ts";
import type { Limits } from "../../limits.ts";
import { isInt, nearestFloat } from "../../schema/numbers.ts";
import type { RecordSchema, Schema, UnionSchema } from "../../schema/schema.ts";
import { Trail } from "../../trail.ts";
import { Output } from "../buffers/output.ts";
import { indexesByWrapperKey } from "./branch_names.ts";
import { giveUp, rethrowOwnFault } from "./give_up.ts";
import { JsonScanner } from "./json_scanner.ts";
import { MapKeys } from "./map_keys.ts";

type Write = () => void;

const [QUOTE, COMMA, COLON] = [0x22, 0x2c, 0x3a];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];
const encoder = new TextEncoder();
const [NULL, TRUE, FALSE] = [encoder.encode("null"), encoder.encode("true"), encoder.encode("false")];
const NOT_FINITE = ["NaN", "Infinity", "-Infinity"];

/** Turns JSON, in valid UTF-8, into the binary encoding. Each part of the schema gets a function when data needs it. */
export class JsonToBinary {
  readonly #schema: Schema;
  readonly #json = new JsonScanner();
  readonly #out = new Output();
  readonly #keys = new MapKeys();
  readonly #trail: Trail;
  readonly #made = new Map<Schema, Write>();

  constructor(schema: Schema, limits: Limits) {
    this.#schema = schema;
    this.#trail = new Trail(limits);
  }

  /** Reads the value at `start`, and gives the offset after it, or -1. What follows it is the caller's to check. */
  read(bytes: Uint8Array, start: number): number {
    this.#json.bytes = bytes;
    this.#json.at = start;
    this.#out.length = 0;
    this.#keys.restart();
    this.#trail.restart();
    try {
      this.#of(this.#schema)();
      // No string or bytes value is longer than its JSON.
      this.#trail.checkLength(this.#json.at - start);
      return this.#json.at;
    } catch (error) {
      rethrowOwnFault(error);
      return -1;
    }
  }

  /** The datum that was read. The bytes hold until the next. */
  datum(): Uint8Array {
    return this.#out.view();
  }

  #of(schema: Schema): Write {
    let write = this.#made.get(schema);
    if (write === undefined) this.#made.set(schema, write = this.#make(schema));
    return write;
  }

  #make(schema: Schema): Write {
    const json = this.#json;
    const out = this.#out;
    switch (schema.type) {
      case "null":
        return () => json.takesWord(NULL) || giveUp();
      case "boolean":
        return () => out.addByte(json.takesWord(TRUE) ? 1 : json.takesWord(FALSE) ? 0 : giveUp());
      case "int":
        return () => {
          const int = json.integer();
          out.int(isInt(int) ? int : giveUp());
        };
      case "long":
        return () => this.#long();
      case "float":
        return () => out.float(this.#number(nearestFloat));
      case "double":
        return () => out.double(this.#number(Number));
      case "string":
        return () => this.#string();
      case "bytes":
        return () => out.fillCount(out.holdCount(), this.#byteString());
      case "fixed":
        return () => this.#byteString() === schema.size || giveUp();
      case "enum": {
        const indexes = new Map(schema.symbols.map((symbol, index) => [symbol, index]));
        return () => out.int(indexes.get(this.#word()) ?? giveUp());
      }
      case "record":
        return this.#record(schema);
      case "array":
        return this.#collection(OPEN_BRACKET, CLOSE_BRACKET, this.#of(schema.items));
      case "map":
        return this.#collection(OPEN_BRACE, CLOSE_BRACE, this.#of(schema.values));
      case "union":
        return this.#union(schema);
    }
  }

  #long(): void {
    const rounded = this.#json.integer();
    const { lowWord } = this.#json;
    const highWord = Math.round((rounded - (lowWord >>> 0)) / 2 ** 32);
    this.#out.words(lowWord, isInt(highWord) ? highWord : giveUp());
  }

  #number(valueOf: (literal: string) => number): number {
    if (this.#json.peek() === QUOTE) {
      const word = this.#word();
      return NOT_FINITE.includes(word) ? Number(word) : giveUp();
    }
    const number = this.#json.number(valueOf);
    return Number.isFinite(number) ? number : giveUp();
  }

  /** A string that is needed as text. */
  #word(): string {
    const out = this.#out;
    const start = out.length;
    this.#json.copyString(out);
    const end = out.length;
    out.length = start;
    return decodeUtf8(out.bytes, start, end) ?? giveUp();
  }

  #string(): void {
    const out = this.#out;
    const offset = out.holdCount();
    this.#json.copyString(out);
    out.fillCount(offset, out.length - offset - 1);
  }

  /** Writes a byte for each character of a string, and gives their number. */
  #byteString(): number {
    const out = this.#out;
    const start = out.length;
    this.#json.copyString(out);
    const { bytes, length: end } = out;
    out.length = start;
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      bytes[out.length++] = byte < 0x80 ? byte : byte <= 0xc3 ? byte << 6 | bytes[++at] as number & 0x3f : giveUp();
    }
    return out.length - start;
  }

  #record({ fields }: RecordSchema): Write {
    const json = this.#json;
    const keys = fields.map(({ name }) => encoder.encode(JSON.stringify(name)));
    const indexes = new Map(fields.map(({ name }, index) => [name, index]));
    let writes: Write[] | undefined;
    this.#trail.checkItems(fields.length);
    return () => {
      writes ??= fields.map(({ type }) => this.#of(type));
      json.expect(OPEN_BRACE);
      this.#trail.enter();
      for (let index = 0; index < writes.length; index++) {
        if (index > 0) json.expect(COMMA);
        if (!json.takesWord(keys[index] as Uint8Array)) {
          this.#fieldsInAnyOrder(index, indexes, writes);
          break;
        }
        json.expect(COLON);
        (writes[index] as Write)();
      }
      this.#trail.leave();
      json.expect(CLOSE_BRACE);
    };
  }

  /** Writes the fields from `first` on as they come, and then puts them in order. */
  #fieldsInAnyOrder(first: number, indexes: ReadonlyMap<string, number>, writes: readonly Write[]): void {
    const json = this.#json;
    const out = this.#out;
    const start = out.length;
    const ranges: number[] = new Array(2 * writes.length).fill(-1);
    for (let done = first; done < writes.length; done++) {
      if (done > first) json.expect(COMMA);
      const index = indexes.get(this.#word()) ?? giveUp();
      if (index < first || ranges[2 * index] !== -1) giveUp();
      json.expect(COLON);
      ranges[2 * index] = out.length;
      (writes[index] as Write)();
      ranges[2 * index + 1] = out.length;
    }
    const bytes = out.reserve(out.length - start);
    let end = out.length;
    for (let index = first; index < writes.length; index++) {
      const to = ranges[2 * index + 1] as number;
      for (let at = ranges[2 * index] as number; at < to; at++) bytes[end++] = bytes[at] as number;
    }
    bytes.copyWithin(start, out.length, end);
  }

  /** An array, or a map if it opens with a brace. */
  #collection(opening: number, closing: number, writeItem: Write): Write {
    const json = this.#json;
    const out = this.#out;
    const keys = this.#keys;
    return () => {
      json.expect(opening);
      this.#trail.enter();
      if (!json.takes(closing)) {
        const offset = out.holdCount();
        const firstKey = keys.open();
        let count = 0;
        do {
          if (opening === OPEN_BRACE) {
            const start = out.length;
            this.#string();
            keys.add(out.bytes, start, out.length);
            json.expect(COLON);
          }
          writeItem();
          count++;
        } while (json.takes(COMMA));
        json.expect(closing);
        keys.close(firstKey);
        this.#trail.checkItems(count);
        out.fillCount(offset, count);
      }
      out.addByte(0);
      this.#trail.leave();
    };
  }

  #union(union: UnionSchema): Write {
    const json = this.#json;
    const out = this.#out;
    const writes = union.branches.map((branch) => this.#of(branch));
    const indexes = indexesByWrapperKey(union);
    const nullIndex = union.branches.findIndex(({ type }) => type === "null");
    this.#trail.checkItems(1);
    return () => {
      if (!json.takes(OPEN_BRACE)) {
        return out.int(nullIndex !== -1 && json.takesWord(NULL) ? nullIndex : giveUp());
      }
      const index = indexes.get(this.#word()) ?? giveUp();
      json.expect(COLON);
      out.int(index);
      (writes[index] as Write)();
      json.expect(CLOSE_BRACE);
    };
  }
}
