import { encodeWith, expectEnd } from "../encoding/binary.ts";
import { BinaryReader } from "../encoding/binary_reader.ts";
import { writeValue } from "../encoding/write_value.ts";
import { DecodeError } from "../errors.ts";
import { toHex } from "../hex.ts";
import type { LimitOptions } from "../limits.ts";
import { type DecodeOptions, readDatum } from "../resolution/decode.ts";
import { requireLookup, requireReaderSchema, requireSchema } from "../schema/arguments.ts";
import type { Schema } from "../schema/schema.ts";
import type { Bytes, DecodedValue, InputValue, Value } from "../schema/value.ts";
import { fingerprintOf, type SchemaLookup } from "./store.ts";

/** The first two bytes of a single object. */
export const MARKER: Uint8Array = Uint8Array.of(0xc3, 0x01);
const FINGERPRINT_SIZE = 8;

/**
 * Encodes a value behind the marker and its schema's fingerprint.
 * @rule single-object.marker
 * @rule single-object.fingerprint
 * @rule single-object.body
 */
export function encodeSingleObject(schema: Schema, value: InputValue, options?: LimitOptions): Bytes {
  requireSchema(schema);
  return encodeWith((writer) => {
    writer.writeFixed(MARKER);
    writer.writeFixed(fingerprintOf(schema));
    writeValue(schema, value as Value, writer);
  }, options);
}

/**
 * Decodes a single object with the schema that its fingerprint names.
 * @rule single-object.body
 * @rule single-object.resolution
 */
export function decodeSingleObject(schemas: SchemaLookup, bytes: Uint8Array, options?: DecodeOptions): DecodedValue {
  requireLookup(schemas);
  requireReaderSchema(options);
  const reader = new BinaryReader(bytes, options);
  readMarker(reader);
  const schema = findSchema(schemas, readFingerprint(reader));
  const value = readDatum(schema, reader, options?.readerSchema);
  expectEnd(schema, reader);
  return value;
}

/** The fingerprint in a single object, for a caller that must fetch the schema before decoding. */
export function singleObjectFingerprint(bytes: Uint8Array): Uint8Array {
  const reader = new BinaryReader(bytes);
  readMarker(reader);
  return readFingerprint(reader);
}

/** @rule single-object.marker */
export function readMarker(reader: BinaryReader): void {
  const found = reader.readFixed(MARKER.length, "single-object.marker");
  if (found.every((byte, index) => byte === MARKER[index])) return;
  const reason = `a single object starts with ${toHex(MARKER, " ")}, not ${toHex(found, " ")}`;
  throw reader.malformed(reason, "single-object.marker", 0);
}

/** @rule single-object.fingerprint */
export function readFingerprint(reader: BinaryReader): Uint8Array {
  return reader.readFixed(FINGERPRINT_SIZE, "single-object.fingerprint");
}

/** @rule single-object.lookup */
export function findSchema(schemas: SchemaLookup, fingerprint: Uint8Array): Schema {
  const schema = schemas.find(fingerprint);
  if (schema instanceof Promise) throw new TypeError("find must give the schema at once: fetch it before decoding");
  if (schema) {
    requireSchema(schema, "the schema that find gave");
    return schema;
  }
  const reason = `no known schema has the fingerprint ${toHex(fingerprint)}`;
  throw new DecodeError(reason, "single-object.lookup", { offset: MARKER.length });
}
