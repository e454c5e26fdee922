import { encode } from "../encoding/binary.ts";
import type { BinaryReader, ReadOptions } from "../encoding/binary_reader.ts";
import { decodeUtf8 } from "../encoding/utf8.ts";
import { AvroError, DecodeError, EncodeError, type Place, quote, TruncatedError } from "../errors.ts";
import { toHex } from "../hex.ts";
import { readDatum } from "../resolution/decode.ts";
import { parseSchema } from "../schema/parse.ts";
import type { Schema } from "../schema/schema.ts";
import { stringifySchema } from "../schema/stringify.ts";
import { type ByteQueue, startsWith } from "./byte_queue.ts";
import { CODEC_NAMES, type CodecName, isCodecName } from "./codec.ts";
import { blockSizeError, type ContainerLimitOptions, headerSchemaLimits, maxBlockSizeOf } from "./limits.ts";
import { restate } from "./restate.ts";

/** What a container's header says. */
export interface ContainerHeader {
  /** The writer's schema. */
  readonly schema: Schema;
  /** The codec of all blocks. */
  readonly codec: CodecName;
  /** Every entry, `avro.schema` and `avro.codec` among them. */
  readonly metadata: ReadonlyMap<string, Uint8Array>;
  /** The 16 bytes that end the header and each block. */
  readonly sync: Uint8Array;
}

/** What a writer may choose about a header. */
export interface HeaderOptions {
  /** The codec; `null` unless given. */
  readonly codec?: CodecName;
  /** Entries of the user's own. A string is stored as UTF-8. */
  readonly metadata?: ReadonlyMap<string, Uint8Array | string>;
  /** The sync marker, for a reproducible file; random unless given. */
  readonly sync?: Uint8Array;
}

/** How to read the parts of a container. */
export type PartOptions = ReadOptions & ContainerLimitOptions;

/** The first four bytes of a container. */
export const MAGIC: Uint8Array = Uint8Array.of(0x4f, 0x62, 0x6a, 0x01);
/** The first four bytes of a file from before Avro 1.3. */
export const OLD_MAGIC: Uint8Array = Uint8Array.of(0x4f, 0x62, 0x6a, 0x00);
/** The size of the sync marker. */
export const SYNC_SIZE = 16;

/**
 * @rule container.header
 * @rule container.metadata
 */
export const HEADER_SCHEMA: Schema = parseSchema(`{
  "type": "record", "name": "org.apache.avro.file.Header",
  "fields": [
    {"name": "magic", "type": {"type": "fixed", "name": "Magic", "size": 4}},
    {"name": "meta", "type": {"type": "map", "values": "bytes"}},
    {"name": "sync", "type": {"type": "fixed", "name": "Sync", "size": 16}}
  ]
}`);

type HeaderRecord = { magic: Uint8Array; meta: Map<string, Uint8Array>; sync: Uint8Array };

/** Takes the header from the front of the input. */
export async function readHeader(input: ByteQueue, options: PartOptions): Promise<ContainerHeader> {
  const { meta, sync } = await readMetadata(input, options);
  return { schema: schemaIn(meta, options), codec: codecIn(meta), metadata: meta, sync };
}

/** Takes the header from the front of the input, and asks nothing of what its metadata says. */
export async function readMetadata(input: ByteQueue, options: PartOptions): Promise<HeaderRecord> {
  await input.fill(MAGIC.length);
  checkMagic(input.bytes);
  const read = (reader: BinaryReader): HeaderRecord => {
    try {
      return readDatum(HEADER_SCHEMA, reader) as HeaderRecord;
    } catch (error) {
      if (!(error instanceof AvroError)) throw error;
      const isCut = error instanceof TruncatedError;
      if (isCut && reader.bytes.length > maxBlockSizeOf(options)) throw blockSizeError("the header", options);
      throw restate(error, "the header", { rule: isCut ? "container.header" : error.rule });
    }
  };
  // The other limits are for the file's values.
  const [record, size] = await input.peek(read, { canonical: options.canonical });
  if (size > maxBlockSizeOf(options)) throw blockSizeError("the header", options);
  input.skip(size);
  return record;
}

/** @rule container.magic */
export function checkMagic(bytes: Uint8Array): void {
  if (startsWith(bytes, MAGIC)) return;
  const found = bytes.subarray(0, MAGIC.length);
  const reason = startsWith(bytes, OLD_MAGIC)
    ? "the file has the format from before Avro 1.3, which the specification no longer defines"
    : found.length === 0
    ? "the input is empty, so it is not a container"
    : `a container starts with ${toHex(MAGIC, " ")}, not ${toHex(found, " ")}`;
  throw new (startsWith(MAGIC, found) ? TruncatedError : DecodeError)(reason, "container.magic", { offset: 0 });
}

/** The text of the writer's schema. @rule container.metadata.schema */
export function schemaTextIn(metadata: ContainerHeader["metadata"]): string {
  const bytes = metadata.get("avro.schema");
  const text = bytes && decodeUtf8(bytes, 0, bytes.length);
  if (text !== undefined) return text;
  const reason = bytes === undefined ? "the header has no avro.schema" : "the header's avro.schema is not UTF-8";
  throw new DecodeError(reason, "container.metadata.schema", METADATA_PLACE);
}

const METADATA_PLACE: Place = { offset: MAGIC.length, path: "$.meta" };

/**
 * @rule container.old-schema
 * @rule defaults.mend-invalid
 */
function schemaIn(metadata: ContainerHeader["metadata"], options: PartOptions): Schema {
  return parseSchema(schemaTextIn(metadata), { ...headerSchemaLimits(options), lenient: true, source: "avro.schema" });
}

/** @rule container.metadata.codec */
function codecIn(metadata: ContainerHeader["metadata"]): CodecName {
  const bytes = metadata.get("avro.codec");
  const name = bytes === undefined ? "null" : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (isCodecName(name)) return name;
  throw new DecodeError(unknownCodec(name), "container.metadata.codec", METADATA_PLACE);
}

function unknownCodec(name: string): string {
  return `the codec ${quote(name)} is none of ${CODEC_NAMES.join(", ")}`;
}

/** Tells the specification's keys from the user's. @rule container.metadata.reserved */
function isReservedKey(key: string): boolean {
  return key.startsWith("avro.");
}

/** The entries of the user's own. @rule container.metadata.user */
export function userMetadata(header: ContainerHeader): Map<string, Uint8Array> {
  return new Map([...header.metadata].filter(([key]) => !isReservedKey(key)));
}

/** The header of a new file. `schemaText` is for a copy, which keeps the schema as its first writer spelled it. */
export function newHeader(schema: Schema, options: HeaderOptions, schemaText?: string): ContainerHeader {
  const { codec = "null", metadata = [], sync = crypto.getRandomValues(new Uint8Array(SYNC_SIZE)) } = options;
  if (!isCodecName(codec)) throw new EncodeError(unknownCodec(codec), "container.metadata.codec");
  if (sync.length !== SYNC_SIZE) {
    throw new EncodeError(`a sync marker has ${SYNC_SIZE} bytes, not ${sync.length}`, "container.header");
  }
  const entries = new Map<string, Uint8Array>([
    ["avro.schema", utf8Of("avro.schema", schemaText ?? stringifySchema(schema))],
    ["avro.codec", utf8Of("avro.codec", codec)],
  ]);
  for (const [key, value] of metadata) {
    if (isReservedKey(key)) throw new EncodeError(`the key ${quote(key)} is reserved`, "container.metadata.reserved");
    entries.set(key, typeof value === "string" ? utf8Of(key, value) : value);
  }
  return { schema, codec, metadata: entries, sync: new Uint8Array(sync) };
}

function utf8Of(key: string, text: string): Uint8Array {
  if (text.isWellFormed()) return new TextEncoder().encode(text);
  throw new EncodeError(`the value of ${quote(key)} has a lone surrogate`, "container.metadata");
}

/** The bytes of a header. It is refused if a reader with the same limits could not read it. */
export function encodeHeader(
  { metadata, sync }: ContainerHeader,
  options: ContainerLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  const bytes = encode(HEADER_SCHEMA, { magic: MAGIC, meta: new Map(metadata), sync });
  if (bytes.length > maxBlockSizeOf(options)) throw blockSizeError("the header", options);
  return bytes;
}
