import type { BinaryReader } from "../../encoding/binary_reader.ts";
import { Blocks } from "../../encoding/blocks.ts";
import { readChoice, readValue } from "../../encoding/read_value.ts";
import { decodeUtf8 } from "../../encoding/utf8.ts";
import { quote } from "../../errors.ts";
import { withinRuntimeLimits } from "../../limits.ts";
import { logicalTypeOf } from "../../logical/lookup.ts";
import { positionIn } from "../../lookup.ts";
import { isValidName, simpleName } from "../../schema/names.ts";
import { type ArraySchema, type MapSchema, type RecordSchema, type Schema, typeName } from "../../schema/schema.ts";
import type { Value } from "../../schema/value.ts";
import type { Rows } from "./rows.ts";

/** Reads one datum with the decoder's own steps, and adds a row after each. */
export class Walk {
  readonly #reader: BinaryReader;
  readonly #rows: Rows;
  readonly #root: string;

  /** `root` stands for `$` in the paths. */
  constructor(reader: BinaryReader, rows: Rows, root: string = "$") {
    this.#reader = reader;
    this.#rows = rows;
    this.#root = root;
  }

  /** Where the walk stands. */
  get path(): string {
    return this.#root + (this.#reader.place().path ?? "$").slice(1);
  }

  /** Walks a datum, with fresh limits. */
  datum(schema: Schema): void {
    this.#reader.restart();
    withinRuntimeLimits(() => this.#value(schema));
  }

  #note(meaning: string, end?: number): void {
    this.#rows.add(this.path, meaning, end);
  }

  #value(schema: Schema): void {
    const reader = this.#reader;
    if (schema.type === "union") {
      const { branches } = schema;
      schema = readChoice(branches, reader, "binary.union");
      this.#note(`union branch ${positionIn(branches, schema)}: ${showName(typeName(schema))}`);
      if (schema.type === "null") return;
    }
    switch (schema.type) {
      case "record":
        return this.#record(schema);
      case "array":
      case "map":
        return this.#collection(schema);
      case "enum": {
        const symbol = readChoice(schema.symbols, reader, "binary.enum");
        return this.#note(`enum symbol ${positionIn(schema.symbols, symbol)}: ${showName(symbol)}`);
      }
      case "bytes":
      case "string":
        this.#length(schema.type, schema.type);
    }
    const value = readValue(schema, reader);
    this.#note(describe(schema, value) + logicalMeaning(schema, value));
  }

  /** Adds the row for a length, and goes back so that the decoder reads the value whole. */
  #length(type: "bytes" | "string", noun: string): void {
    const reader = this.#reader;
    const start = reader.offset;
    this.#note(`${noun} length ${reader.readLength(`binary.${type}`)}`);
    reader.offset = start;
  }

  #record(schema: RecordSchema): void {
    const reader = this.#reader;
    const start = reader.offset;
    if (schema.fields.length === 0) this.#note("record with no fields");
    reader.enter();
    for (const field of schema.fields) {
      reader.at(field.name);
      this.#value(field.type);
    }
    reader.leaveRecord(start, schema.fields.length);
  }

  #collection(schema: ArraySchema | MapSchema): void {
    const reader = this.#reader;
    const blocks = new Blocks(reader, `binary.${schema.type}`);
    const keys = new Set<string>();
    reader.enter();
    for (let index = 0;;) {
      const start = reader.offset;
      const count = blocks.next();
      if (count === 0) break;
      // The lowest bit of a zig-zag number is its sign, and a negative count has the block's size behind it.
      reader.offset = start;
      const isSized = reader.readLong() < 0;
      this.#note(`${schema.type} block of ${count}${isSized ? ", negated because a size follows" : ""}`);
      if (isSized) this.#note(`block size ${reader.readLong()}`);
      for (const end = index + count; index < end; index++) {
        const itemStart = reader.offset;
        reader.at(schema.type === "array" ? index : this.#key(keys));
        this.#value(schema.type === "array" ? schema.items : schema.values);
        reader.countIfEmpty(itemStart);
      }
    }
    this.#note(`end of ${schema.type}`);
    reader.leave();
  }

  #key(seen: Set<string>): string {
    const reader = this.#reader;
    const start = reader.offset;
    reader.at(undefined);
    this.#length("string", "key");
    const key = reader.readString();
    if (reader.canonical && seen.has(key)) {
      throw reader.malformed(`the key ${quote(key)} appears twice`, "binary.map", start);
    }
    this.#note(`key ${quote(key)}${seen.has(key) ? ", repeated" : ""}`);
    seen.add(key);
    return key;
  }
}

/** A lenient schema's names can hold anything. */
function showName(name: string): string {
  return name.split(".").every(isValidName) ? name : quote(name);
}

function describe(schema: Schema, value: Value): string {
  const type = schema.type === "fixed" ? `fixed ${showName(simpleName(schema.name))}` : schema.type;
  if (value === null) return "null";
  if (typeof value === "string") return `string ${quote(value)}`;
  if (!(value instanceof Uint8Array)) return `${type} ${Object.is(value, -0) ? "-0" : value}`;
  const text = decodeUtf8(value, 0, value.length);
  return text && !/[^\P{Cc}\t\n\r]/u.test(text) ? `${type}, as text ${quote(text)}` : type;
}

const LONGEST_LOGICAL_BYTES = 64;

function logicalMeaning(schema: Schema, value: Value): string {
  const type = logicalTypeOf(schema);
  if (type === undefined) return "";
  if (value instanceof Uint8Array && value.length > LONGEST_LOGICAL_BYTES) return ` (${type.name})`;
  try {
    const native = type.toNative(value, schema) as object;
    const text = native.toString === Object.prototype.toString
      ? JSON.stringify(native).replaceAll('"', "")
      : `${native}`;
    return ` (${type.name} ${quote(text).slice(1, -1)})`;
  } catch {
    // The underlying value is sound, so this is a remark and not the end of the walk.
    return ` (not a valid ${type.name})`;
  }
}
