/** Builds and changes the bytes of containers, leaving any fault in them as it is. */
import { encode, parseSchema } from "../../../mod.ts";
import { encodeBlock } from "../../../src/container/block.ts";
import { indexOf, joinBytes } from "../../../src/container/byte_queue.ts";
import { HEADER_SCHEMA, MAGIC } from "../../../src/container/header.ts";
import { BinaryReader } from "../../../src/encoding/binary_reader.ts";
import { AvroError } from "../../../src/errors.ts";

const STRING = parseSchema('"string"');
const SCHEMA_KEY = encode(STRING, "avro.schema");
const utf8 = new TextEncoder();
/** The same in every file made here, so that a case's file is always the same too. */
export const SYNC_MARKER: Uint8Array = utf8.encode("conformance-sync");

/** A file with these datums in one block. */
export function containerOf(schema: string, datums: Uint8Array[]): Uint8Array {
  const meta = new Map([["avro.schema", utf8.encode(schema)], ["avro.codec", utf8.encode("null")]]);
  const header = encode(HEADER_SCHEMA, { magic: MAGIC, meta, sync: SYNC_MARKER });
  return joinBytes([header, ...datums.length > 0 ? [encodeBlock(datums.length, joinBytes(datums), SYNC_MARKER)] : []]);
}

/** The schema in a file's header, and a way to give the same file with another. Nothing if no such text is found. */
export function schemaEntryOf(file: Uint8Array): { text: string; replace(text: string): Uint8Array } | undefined {
  const key = indexOf(file, SCHEMA_KEY);
  if (key < 0) return undefined;
  const reader = new BinaryReader(file);
  const start = reader.offset = key + SCHEMA_KEY.length;
  try {
    const text = reader.readString();
    return {
      text,
      replace: (other) => joinBytes([file.subarray(0, start), encode(STRING, other), file.subarray(reader.offset)]),
    };
  } catch (error) {
    if (error instanceof AvroError) return undefined;
    throw error;
  }
}

/** Whether the metadata starts with a negative count. Its size in bytes would not fit another schema. */
export function hasSizedMetadata(file: Uint8Array): boolean {
  return (file[MAGIC.length] ?? 0) % 2 === 1;
}
