import { DEFAULT_LIMITS, type LimitOptions, limitsOf, restateRuntimeLimit, withinRuntimeLimits } from "../limits.ts";
import { readResolved } from "../resolution/read.ts";
import { resolve } from "../resolution/resolve.ts";
import type { Schema } from "../schema/schema.ts";
import type { Value } from "../schema/value.ts";
import { BinaryReader, type ReadOptions } from "./binary_reader.ts";
import { BinaryWriter } from "./binary_writer.ts";
import { readValue } from "./read_value.ts";
import { writeValue } from "./write_value.ts";

/** How to decode binary data. */
export interface DecodeOptions extends ReadOptions {
  /** The schema to read the data as, if it is not the writer's. */
  readonly readerSchema?: Schema;
}

// Allocating a buffer costs more than encoding a small record, so one writer is kept between calls.
let spareWriter: BinaryWriter | undefined;
const LARGEST_SPARE = 2 ** 20;

// Likewise one reader serves the calls that have no options. Between calls it holds on to no input.
const NO_BYTES = new Uint8Array();
const plainReader = new BinaryReader(NO_BYTES);

/** Encodes one value in binary. Throws an `EncodeError` if it does not fit the schema. */
export function encode(schema: Schema, value: Value, options?: LimitOptions): Uint8Array {
  return encodeWith((writer) => writeValue(schema, value, writer), options);
}

/** Gives the bytes that `write` writes. */
export function encodeWith(write: (writer: BinaryWriter) => void, options?: LimitOptions): Uint8Array {
  const limits = limitsOf(options);
  const writer = (limits === DEFAULT_LIMITS && spareWriter) || new BinaryWriter(limits);
  spareWriter = undefined;
  withinRuntimeLimits(() => write(writer));
  const bytes = writer.toBytes();
  writer.length = 0;
  writer.restart();
  if (limits === DEFAULT_LIMITS && bytes.length <= LARGEST_SPARE) spareWriter = writer;
  return bytes;
}

/** Decodes bytes that hold exactly one value, written with `schema`. Throws a `DecodeError` if they do not. */
export function decode(schema: Schema, bytes: Uint8Array, options?: DecodeOptions): Value {
  const reader = options === undefined ? plainReader : new BinaryReader(bytes, options);
  reader.reuseFor(bytes);
  try {
    const value = readDatum(schema, reader, options?.readerSchema);
    expectEnd(schema, reader);
    return value;
  } finally {
    reader.reuseFor(NO_BYTES);
  }
}

/** Reads the next datum of several, with fresh limits. */
export function readDatum(schema: Schema, reader: BinaryReader, readerSchema?: Schema): Value {
  reader.restart();
  // `withinRuntimeLimits` would make a closure, which shows in the cost of a small record.
  try {
    return readerSchema === undefined ? readValue(schema, reader) : readResolved(resolve(schema, readerSchema), reader);
  } catch (error) {
    throw restateRuntimeLimit(error);
  }
}

/** Bytes left after a datum mean that it was written with another schema. */
export function expectEnd(schema: Schema, reader: BinaryReader): void {
  if (reader.remaining === 0) return;
  const reason = `the datum ends, but ${reader.remaining} of the ${reader.bytes.length} bytes are left`;
  throw reader.malformed(reason, `binary.${schema.type}`, reader.offset);
}
