import type { ContainerLimits } from "../../container/limits.ts";
import type { BinaryReader, ReadOptions } from "../../encoding/binary_reader.ts";
import { AvroError } from "../../errors.ts";

/** A run of bytes and what it means. */
export interface Row {
  /** The offset of the first byte: in the input or, if `decompressed`, in its block's decompressed data. */
  readonly offset: number;
  /** The bytes. A null has none. */
  readonly bytes: Uint8Array;
  /** The part of the datum or file, such as `$.lines[2].price` or `block 1`. */
  readonly path: string;
  /** What the bytes say, such as `int 64`. Text from the input is quoted, and safe for a terminal. */
  readonly meaning: string;
  /** Whether the bytes come from decompressing a block. */
  readonly decompressed: boolean;
}

/** The rows of one input. */
export interface Dissection {
  /** The rows in order. If there is an error, the last holds the bytes where it was found. */
  readonly rows: readonly Row[];
  /** The rows that `maxRows` left out: how many, and the index in `rows` that they came before. */
  readonly omitted?: { readonly count: number; readonly before: number };
  /** What is wrong with the input, if anything. */
  readonly error?: AvroError;
}

/** How to dissect. */
export interface DissectOptions extends ReadOptions {
  /** Limits to use in place of their defaults. */
  readonly limits?: Partial<ContainerLimits>;
  /** The most rows to keep, half from the start and half from the end. The default is 10,000. */
  readonly maxRows?: number;
}

const DEFAULT_MAX_ROWS = 10_000;
const BAD_BYTES_SHOWN = 16;

/** Gathers rows, each from where the one before it ended. */
export class Rows {
  readonly #first: Row[] = [];
  readonly #last: Row[] = [];
  readonly #firstSize: number;
  readonly #lastSize: number;
  #count = 0;
  #reader: BinaryReader;
  #decompressed = false;
  #origin = 0;
  #start = 0;

  constructor(reader: BinaryReader, { maxRows = DEFAULT_MAX_ROWS }: DissectOptions) {
    this.#reader = reader;
    this.#lastSize = Math.max(1, Math.ceil(maxRows / 2));
    this.#firstSize = Math.floor(maxRows / 2);
  }

  /** Goes on with another reader, from where that stands. `origin` is the offset of its first byte. */
  follow(reader: BinaryReader, decompressed: boolean = false, origin: number = 0): void {
    this.#origin = origin;
    this.#reader = reader;
    this.#decompressed = decompressed;
    this.#start = reader.offset;
  }

  /** Makes a row of the bytes read since the last. */
  add(path: string, meaning: string, end: number = this.#reader.offset): void {
    const { bytes } = this.#reader;
    const offset = this.#origin + this.#start;
    const row = { offset, bytes: bytes.subarray(this.#start, end), path, meaning, decompressed: this.#decompressed };
    this.#start = end;
    this.#count++;
    if (this.#first.length < this.#firstSize) this.#first.push(row);
    else if (this.#last.push(row) >= 2 * this.#lastSize) this.#last.splice(0, this.#lastSize);
  }

  /** Ends with a row for the bytes that could not be read. Anything but a fault in the input is thrown on. */
  fail(error: unknown, path?: string): Dissection {
    if (!(error instanceof AvroError)) throw error;
    const end = Math.min(this.#reader.bytes.length, this.#start + BAD_BYTES_SHOWN);
    const rule = error.rule === undefined ? "" : ` [${error.rule}]`;
    this.add(path ?? error.place.path ?? "$", `ERROR: ${error.reason}${rule}`, end);
    return { ...this.finish(), error };
  }

  /** Ends the rows. */
  finish(): Dissection {
    const rows = [...this.#first, ...this.#last.slice(-this.#lastSize)];
    const count = this.#count - rows.length;
    return count === 0 ? { rows } : { rows, omitted: { count, before: this.#first.length } };
  }
}
