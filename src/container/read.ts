import { limitError, limitsOf } from "../limits.ts";
import { type DecodeOptions, readDatum } from "../resolution/decode.ts";
import { resolve } from "../resolution/resolve.ts";
import { requireReaderSchema } from "../schema/arguments.ts";
import type { DecodedValue, Value } from "../schema/value.ts";
import { type Block, readBlock } from "./block.ts";
import { ByteQueue } from "./byte_queue.ts";
import type { ByteSource } from "./byte_source.ts";
import { type ContainerHeader, type PartOptions, readHeader, SYNC_SIZE } from "./header.ts";
import type { ContainerLimitOptions } from "./limits.ts";
import { objectsOf, type ReadObject } from "./objects.ts";

/** How to read a container. */
export type ContainerReadOptions = DecodeOptions & ContainerLimitOptions;

/** A container whose header has been read. Iterating gives its values, once; leaving the loop lets go of the input. */
export interface ContainerReader extends AsyncIterable<DecodedValue> {
  /** The header. */
  readonly header: ContainerHeader;
  /** Lets go of the input without reading on. A loop over the values ends, even one that waits for input. */
  close(): Promise<void>;
}

/** Reads a container's header, and then its values as they are asked for. @rule container.structure */
export async function readContainer(source: ByteSource, options: ContainerReadOptions = {}): Promise<ContainerReader> {
  const input = new ByteQueue(source);
  const header = await openHeader(input, options);
  return readerOf(header, input, readBlocks(input, header, options), options);
}

/**
 * Reads the blocks that follow a sync marker which starts in the bytes from `start` up to `end`. Ranges that tile a
 * file give each value once. `open` gives the file's bytes from an offset on, past `end`.
 */
export async function readContainerRange(
  open: (offset: number) => ByteSource | Promise<ByteSource>,
  { start, end }: { readonly start: number; readonly end: number },
  options: ContainerReadOptions = {},
): Promise<ContainerReader> {
  if (!(Number.isSafeInteger(start) && start >= 0 && end >= start)) {
    throw new TypeError(`a range needs whole numbers with 0 <= start <= end, not ${start} and ${end}`);
  }
  const front = new ByteQueue(await open(0));
  const header = await openHeader(front, options);
  await front.close();
  // The metadata may hold the marker's bytes too, so the search starts no earlier than the header's own marker.
  const from = Math.max(start, front.offset - SYNC_SIZE);
  const input = new ByteQueue(await open(from), from);

  async function* blocksInRange(): AsyncGenerator<Block> {
    if (!await input.skipTo(header.sync)) return;
    input.skip(SYNC_SIZE);
    while (input.offset - SYNC_SIZE < end && await input.fill(1)) {
      yield await readBlock(input, `the block at byte ${input.offset}`, header, options);
    }
  }
  return readerOf(header, input, blocksInRange(), options);
}

/** Reads a whole container at once. */
export async function decodeContainer(
  source: ByteSource,
  options: ContainerReadOptions = {},
): Promise<{ header: ContainerHeader; values: DecodedValue[] }> {
  const limits = limitsOf(options);
  const reader = await readContainer(source, options);
  const values: Value[] = [];
  for await (const value of reader) {
    if (values.push(value) > limits.maxItems) throw limitError("the number of objects", "maxItems", limits, {});
  }
  return { header: reader.header, values };
}

/** Reads the header, and refuses at once a reader's schema that no object could resolve to. @rule container.resolution */
export async function openHeader(input: ByteQueue, options: ContainerReadOptions): Promise<ContainerHeader> {
  try {
    requireReaderSchema(options);
    const header = await readHeader(input, options);
    if (options.readerSchema !== undefined) resolve(header.schema, options.readerSchema);
    return header;
  } catch (error) {
    await input.close();
    throw error;
  }
}

/** The blocks that follow the header, up to and with the first that has damage. */
export async function* readBlocks(
  input: ByteQueue,
  header: ContainerHeader,
  options: PartOptions,
): AsyncGenerator<Block> {
  for (let number = 1; await input.fill(1); number++) {
    const block = await readBlock(input, `block ${number}`, header, options);
    yield block;
    if (block.damage !== undefined) throw block.damage;
  }
}

function readerOf(
  header: ContainerHeader,
  input: ByteQueue,
  blocks: AsyncIterable<Block>,
  options: ContainerReadOptions,
): ContainerReader {
  const read: ReadObject<Value> = (reader) => readDatum(header.schema, reader, options.readerSchema);
  let isClosed = false;
  function close(): Promise<void> {
    isClosed = true;
    return input.close();
  }
  async function* readValues(): AsyncGenerator<Value> {
    try {
      for await (const block of blocks) {
        for (const value of await objectsOf(block, header, read, options)) {
          if (isClosed) return;
          yield value;
        }
      }
    } catch (error) {
      // Closing cuts the input short, which is no damage.
      if (!isClosed) throw error;
    } finally {
      await input.close();
    }
  }
  const values = readValues();
  // A generator's own `return` does nothing before the first read, and waits during one.
  const iterator: AsyncIterator<Value> = {
    next: () => values.next(),
    return: () => close().then(() => values.return(undefined)),
  };
  return { header, close, [Symbol.asyncIterator]: () => iterator };
}
