/** Reading a datum: as it was written, or resolved to a reader's schema. */
import { encode, expectEnd } from "../encoding/binary.ts";
import type { BinaryReader, ReadOptions } from "../encoding/binary_reader.ts";
import { JsonEncodingDialect, readJsonValue } from "../encoding/json_decode.ts";
import { readValue } from "../encoding/read_value.ts";
import { returnReader, takeReader } from "../encoding/spares.ts";
import { limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireReaderSchema, requireSchema } from "../schema/arguments.ts";
import type { JsonDialect } from "../schema/json_form.ts";
import type { Schema } from "../schema/schema.ts";
import type { DecodedValue, Value } from "../schema/value.ts";
import { readResolved } from "./read.ts";
import { resolve } from "./resolve.ts";

/** How to decode data. */
export interface DecodeOptions extends ReadOptions {
  /** The schema to read the data as, if it is not the writer's. */
  readonly readerSchema?: Schema;
}

/** Decodes bytes that hold exactly one value, written with `schema`. Throws a `DecodeError` if they do not. */
export function decode(schema: Schema, bytes: Uint8Array, options?: DecodeOptions): DecodedValue {
  requireSchema(schema);
  requireReaderSchema(options);
  const reader = takeReader(bytes, options);
  try {
    const value = readDatum(schema, reader, options?.readerSchema);
    expectEnd(schema, reader);
    return value;
  } finally {
    returnReader(reader);
  }
}

/** Reads the next datum of several, with fresh limits. */
export function readDatum(schema: Schema, reader: BinaryReader, readerSchema?: Schema): Value {
  reader.restart();
  return withinRuntimeLimits(() =>
    readerSchema === undefined ? readValue(schema, reader) : readResolved(resolve(schema, readerSchema), reader)
  );
}

/** Decodes text that holds one value in the JSON encoding. Throws a `DecodeError` if it does not. */
export function decodeJson(schema: Schema, text: string, options: DecodeOptions = {}): DecodedValue {
  return decodeJsonWith(new JsonEncodingDialect(limitsOf(options)), schema, text, options);
}

/** Decodes JSON text in a given dialect. */
export function decodeJsonWith(dialect: JsonDialect, schema: Schema, text: string, options: DecodeOptions): Value {
  requireSchema(schema);
  requireReaderSchema(options);
  const value = readJsonValue(dialect, schema, text, options);
  // Resolution is defined once, on the binary encoding.
  return options.readerSchema === undefined ? value : decode(schema, encode(schema, value, options), options);
}
