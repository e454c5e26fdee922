import { type Block, readBlock, readCounts } from "../../container/block.ts";
import { ByteQueue } from "../../container/byte_queue.ts";
import {
  checkMagic,
  type ContainerHeader,
  HEADER_SCHEMA,
  MAGIC,
  readHeader,
  SYNC_SIZE,
} from "../../container/header.ts";
import { objectsOf } from "../../container/objects.ts";
import { BinaryReader } from "../../encoding/binary_reader.ts";
import { AvroError } from "../../errors.ts";
import { type Dissection, type DissectOptions, Rows } from "./rows.ts";
import { Walk } from "./walk.ts";

/** Dissects a container: its header, its blocks, and the objects in them, decompressed. */
export async function dissectContainer(bytes: Uint8Array, options: DissectOptions = {}): Promise<Dissection> {
  const dissector = new Dissector(bytes, options);
  try {
    await dissector.run();
    return dissector.rows.finish();
  } catch (error) {
    return dissector.rows.fail(error, dissector.part.path);
  }
}

/** The container's reader decides what is wrong; a second reader of the same bytes makes the rows. */
class Dissector {
  readonly rows: Rows;
  /** What is being read. */
  part: { readonly path: string } = { path: "header.magic" };
  readonly #input: ByteQueue;
  readonly #file: BinaryReader;
  readonly #options: DissectOptions;
  #objects = 0;

  constructor(bytes: Uint8Array, options: DissectOptions) {
    this.#input = new ByteQueue(bytes);
    this.#file = new BinaryReader(bytes);
    this.#options = options;
    this.rows = new Rows(this.#file, options);
  }

  async run(): Promise<void> {
    const header = await this.#header();
    for (let number = 1; await this.#input.fill(1); number++) await this.#block(`block ${number}`, header);
  }

  async #header(): Promise<ContainerHeader> {
    checkMagic(this.#file.bytes);
    const walk = this.part = new Walk(this.#file, this.rows, "header");
    try {
      walk.datum(HEADER_SCHEMA);
      // What can still be wrong is the meaning of the metadata, and no bytes that follow are to blame for that.
      this.part = { path: "header.meta" };
      this.rows.follow(new BinaryReader(new Uint8Array(0)), false, MAGIC.length);
    } catch (error) {
      // `readHeader` meets the same fault, and names it as the header's.
      if (!(error instanceof AvroError)) throw error;
    }
    return await readHeader(this.#input, this.#options);
  }

  async #block(name: string, header: ContainerHeader): Promise<void> {
    const file = this.#file;
    const start = file.offset;
    this.part = { path: name };
    this.rows.follow(file);
    const { count, size } = readCounts(file, name, this.#options);
    file.offset = start;
    file.readLong();
    this.rows.add(name, `object count ${count}`);
    file.readLong();
    this.rows.add(name, `data size ${size}`);
    const dataEnd = Math.min(file.offset + size, file.bytes.length);
    const skipData = (): void => this.rows.add(name, `${header.codec} data`, dataEnd);

    const block = await readBlock(this.#input, name, header, this.#options).catch((error: unknown) => {
      skipData();
      throw error;
    });
    await this.#objectsOf({ ...block, damage: block.data.length < size ? block.damage : undefined }, header, skipData);
    this.part = { path: name };
    file.offset = dataEnd;
    this.rows.follow(file);
    if (block.damage !== undefined) throw block.damage;
    file.offset += SYNC_SIZE;
    this.rows.add(name, "sync marker");
  }

  async #objectsOf(block: Block, header: ContainerHeader, skipData: () => void): Promise<void> {
    const isCompressed = header.codec !== "null";
    let isFirst = true;
    const objects = await objectsOf(block, header, (reader) => {
      if (isFirst) this.rows.follow(reader, isCompressed, isCompressed ? 0 : block.dataOffset);
      isFirst = false;
      const walk = this.part = new Walk(reader, this.rows, `#${++this.#objects}`);
      walk.datum(header.schema);
      this.part = { path: block.name };
    }, this.#options);
    if (isCompressed) skipData();
    for (const _ of objects) continue;
  }
}
