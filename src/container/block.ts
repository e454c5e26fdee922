import { encode } from "../encoding/binary.ts";
import type { BinaryReader } from "../encoding/binary_reader.ts";
import { AvroError, DecodeError, TruncatedError } from "../errors.ts";
import { toHex } from "../hex.ts";
import { readDatum } from "../resolution/decode.ts";
import { parseSchema } from "../schema/parse.ts";
import type { Schema } from "../schema/schema.ts";
import { type ByteQueue, indexOf, startsWith } from "./byte_queue.ts";
import { loadCodec } from "./codec.ts";
import { type ContainerHeader, type PartOptions, SYNC_SIZE } from "./header.ts";
import { negativeCountReason } from "./joined.ts";
import { blockSizeError, maxBlockSizeOf } from "./limits.ts";
import { restate } from "./restate.ts";

/** @rule container.block */
const BLOCK_SCHEMA: Schema = parseSchema(`{
  "type": "record", "name": "org.apache.avro.file.DataBlock",
  "fields": [
    {"name": "count", "type": "long"},
    {"name": "data", "type": "bytes"},
    {"name": "sync", "type": {"type": "fixed", "name": "Sync", "size": 16}}
  ]
}`);

/** `maxBlockSize` bounds a block's data, whatever `maxLength` allows the values inside it. */
const ANY_LENGTH = { limits: { maxLength: Infinity } };

/** One block, as it is stored. */
export interface Block {
  /** How errors name it, such as `block 3`. */
  readonly name: string;
  /** The offset in the file of its first byte. */
  readonly offset: number;
  /** The offset in the file of its data. */
  readonly dataOffset: number;
  /** How many objects it holds. */
  readonly count: number;
  /** The objects, compressed. */
  readonly data: Uint8Array;
  /** Damage that lies after `data`: the end of the file, or a flaw in the marker. Objects before it can be read. */
  readonly damage?: AvroError;
}

/** The bytes of a block whose data is already compressed. */
export function encodeBlock(count: number, data: Uint8Array, sync: Uint8Array): Uint8Array<ArrayBuffer> {
  return encode(BLOCK_SCHEMA, { count, data, sync }, ANY_LENGTH);
}

/**
 * Takes a block from the front of the input. One that is cut short or cannot be read is left there.
 * @rule container.sync
 */
export async function readBlock(
  input: ByteQueue,
  name: string,
  header: ContainerHeader,
  options: PartOptions,
): Promise<Block> {
  const offset = input.offset;
  const [{ count, size }, start] = await input.peek((reader) => readCounts(reader, name, options), options);
  const block = { name, offset, dataOffset: offset + start, count };

  if (!await input.fill(start + size + SYNC_SIZE)) {
    if (hasLostBytes(input.bytes.subarray(start), size, header.sync)) {
      const reason = `${name}: its size is ${size}, but its sync marker does not follow that many bytes: some are lost`;
      throw new DecodeError(reason, "container.sync", { offset: block.dataOffset });
    }
    const data = input.bytes.slice(start, start + size);
    const isDataCut = data.length < size;
    const reason = isDataCut ? `after ${data.length} of its ${size} bytes of data` : "before its sync marker does";
    const rule = isDataCut ? "container.block.size" : "container.sync";
    const damage = new TruncatedError(`${name}: the file ends ${reason}`, rule, {
      offset: offset + input.bytes.length,
    });
    if (isDataCut && header.codec !== "null") throw damage;
    return { ...block, data, damage };
  }

  const { data, sync } = readDatum(BLOCK_SCHEMA, input.reader(ANY_LENGTH)) as { data: Uint8Array; sync: Uint8Array };
  const wrongBytes = sync.filter((byte, index) => byte !== header.sync[index]).length;
  const damage = wrongBytes === 0 ? undefined : new DecodeError(
    `${name}: the sync marker is ${toHex(sync)}, but the header's is ${toHex(header.sync)}`,
    "container.sync",
    { offset: block.dataOffset + size },
  );
  // A marker that is mostly wrong is probably not one: bytes were lost or added, anywhere in the block.
  if (wrongBytes > SYNC_SIZE / 2) throw damage;
  input.skip(start + size + SYNC_SIZE);
  return { ...block, data, damage };
}

/**
 * Tells a block that is short of bytes inside from one that is cut off, whose objects can be trusted. `rest` is all of
 * the file from its data on. A cut leaves at most the front of the marker, in its place.
 */
function hasLostBytes(rest: Uint8Array, size: number, sync: Uint8Array): boolean {
  const half = SYNC_SIZE / 2;
  return indexOf(rest, sync.subarray(half)) !== -1 || !startsWith(sync, rest.subarray(size, size + half));
}

/**
 * Reads the two longs that open a block.
 * @rule container.block.count
 * @rule container.block.size
 */
export function readCounts(reader: BinaryReader, name: string, options: PartOptions): { count: number; size: number } {
  try {
    const place = reader.place();
    const start = reader.offset;
    const count = reader.readCount("container.block.count");
    if (count < 0) {
      const reason = negativeCountReason(count, reader.bytes.subarray(start), place.offset);
      throw new DecodeError(reason, "container.block.count", place);
    }
    if (count > Number.MAX_SAFE_INTEGER) {
      throw new DecodeError("the count is larger than any file's", "container.block.count", place);
    }
    const size = reader.readLength("container.block.size");
    if (size > maxBlockSizeOf(options)) throw blockSizeError(`a size of ${size}`, options, place);
    return { count, size };
  } catch (error) {
    throw error instanceof AvroError ? restate(error, name) : error;
  }
}

/** The encoded objects of a block. Some writers store no stream at all for a block of no objects. */
export async function decompressBlock(
  block: Block,
  header: ContainerHeader,
  options: PartOptions,
): Promise<Uint8Array> {
  if (block.count === 0 && block.data.length === 0) return block.data;
  const codec = await loadCodec(header.codec);
  const place = { offset: block.dataOffset };
  let data: Uint8Array | undefined;
  try {
    data = await codec.decompress(block.data, maxBlockSizeOf(options));
  } catch (error) {
    if (error instanceof AvroError) throw restate(error, block.name, { place });
    const reason = `${block.name}: the data is not valid ${header.codec}: ${
      error instanceof Error ? error.message : error
    }`;
    throw new DecodeError(reason, `container.codec.${header.codec}`, place, { cause: error });
  }
  if (data === undefined) throw blockSizeError(`${block.name}: the decompressed size`, options, place);
  return data;
}
