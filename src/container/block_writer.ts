import { BinaryWriter } from "../encoding/binary_writer.ts";
import { writeValue } from "../encoding/write_value.ts";
import { AvroError } from "../errors.ts";
import { limitsOf, withinRuntimeLimits } from "../limits.ts";
import type { Value } from "../schema/value.ts";
import { encodeBlock } from "./block.ts";
import { checkLevel, loadCodec } from "./codec.ts";
import type { ContainerHeader } from "./header.ts";
import { blockSizeError, type ContainerLimitOptions, maxBlockSizeOf } from "./limits.ts";
import { restate } from "./restate.ts";

/** How to write blocks. */
export interface BlockOptions extends ContainerLimitOptions {
  /**
   * A block ends once its objects take this many bytes before compression. The default is 64,000, or half of
   * `maxBlockSize` if that is less.
   */
  readonly blockSize?: number;
  /** The compression level: -1 to 9 for deflate, 1 to 9 for bzip2, 0 to 9 for xz, -131072 to 22 for zstandard. */
  readonly level?: number;
}

const DEFAULT_BLOCK_SIZE = 64_000;

/** Gathers objects into the blocks of one file. */
export class BlockWriter {
  readonly #header: ContainerHeader;
  readonly #options: BlockOptions;
  readonly #writer: BinaryWriter;
  readonly #blockSize: number;
  #count = 0;
  #total = 0;

  constructor(header: ContainerHeader, options: BlockOptions) {
    checkLevel(header.codec, options.level);
    this.#header = header;
    this.#options = options;
    this.#writer = new BinaryWriter(limitsOf(options));
    // A block ends only after the object that fills it, so room is left for that one.
    this.#blockSize = options.blockSize ?? Math.min(DEFAULT_BLOCK_SIZE, maxBlockSizeOf(options) / 2);
  }

  /** Whether the block should be flushed. Objects that take no bytes count as one each, so that theirs ends too. */
  get isFull(): boolean {
    const { length, limits } = this.#writer;
    return length > 0 ? length >= this.#blockSize : this.#count >= Math.min(this.#blockSize, limits.maxEmptyItems);
  }

  /** Adds a value. If it does not fit the schema, the block stays as it was. @rule container.schema */
  add(value: Value): void {
    const writer = this.#writer;
    const start = writer.length;
    writer.restart();
    try {
      withinRuntimeLimits(() => writeValue(this.#header.schema, value, writer));
    } catch (error) {
      writer.length = start;
      throw error instanceof AvroError ? restate(error, `object ${this.#total + 1}`) : error;
    }
    this.#count++;
    this.#total++;
  }

  /** Adds an object that is already encoded. */
  addEncoded(object: Uint8Array): void {
    this.#writer.append(object);
    this.#count++;
    this.#total++;
  }

  /** Ends the block and gives its bytes; none if it has no objects. */
  async flush(): Promise<Uint8Array<ArrayBuffer>> {
    const [count, data] = [this.#count, this.#writer.toBytes()];
    this.#count = this.#writer.length = 0;
    return count === 0 ? data : await this.blockOf(count, data);
  }

  /** The block for `count` encoded objects. It is refused if a reader with the same limits could not read it. */
  async blockOf(count: number, data: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
    const codec = await loadCodec(this.#header.codec);
    const stored = await codec.compress(this.#withinLimit(data), this.#options.level);
    return encodeBlock(count, this.#withinLimit(stored), this.#header.sync);
  }

  #withinLimit(data: Uint8Array): Uint8Array {
    if (data.length <= maxBlockSizeOf(this.#options)) return data;
    throw blockSizeError(`a block of ${data.length} bytes`, this.#options);
  }
}
