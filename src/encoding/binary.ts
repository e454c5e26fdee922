import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireSchema } from "../schema/arguments.ts";
import type { Schema } from "../schema/schema.ts";
import type { Bytes, InputValue, Value } from "../schema/value.ts";
import type { BinaryReader } from "./binary_reader.ts";
import type { BinaryWriter } from "./binary_writer.ts";
import { returnWriter, takeWriter } from "./spares.ts";
import { writeValue } from "./write_value.ts";

/** Encodes one value in binary. Throws an `EncodeError` if it does not fit the schema. */
export function encode(schema: Schema, value: InputValue, options?: LimitOptions): Bytes {
  requireSchema(schema);
  return encodeWith((writer) => writeValue(schema, value as Value, writer), options);
}

/** Gives the bytes that `write` writes. */
export function encodeWith(write: (writer: BinaryWriter) => void, options?: LimitOptions): Bytes {
  const writer = takeWriter(limitsOf(options));
  withinRuntimeLimits(() => write(writer));
  const bytes = writer.toBytes();
  returnWriter(writer);
  return bytes;
}

/** Bytes left after a datum mean that it was written with another schema. */
export function expectEnd(schema: Schema, reader: BinaryReader): void {
  if (reader.remaining === 0) return;
  const reason = `the datum ends, but ${reader.remaining} of the ${reader.bytes.length} bytes are left`;
  throw reader.malformed(reason, `binary.${schema.type}`, reader.offset);
}
