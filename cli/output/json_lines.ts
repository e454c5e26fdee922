import type { BinaryReader } from "../../src/encoding/binary_reader.ts";
import { ByteBuffer } from "../../src/extensions/buffers/byte_buffer.ts";
import { binaryToJson } from "../../src/extensions/transcode/mod.ts";
import { readDatum } from "../../src/resolution/decode.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { type JsonOptions, jsonPrinter } from "../json_encoding.ts";
import { writeUtf8 } from "./output.ts";
import { addPretty } from "./pretty.ts";

const BATCH_SIZE = 2 ** 16;
const NEWLINE = 0x0a;

/** Prints binary datums as JSON on stdout, in batches. */
export class JsonLines {
  /** How many datums were printed. */
  count = 0;
  /** Reads a datum. It is printed only once `print` comes to it, since its caller may yet refuse it or read it again. */
  readonly read: (reader: BinaryReader) => void;
  readonly #batch = new ByteBuffer();
  #accepted = 0;

  constructor(schema: Schema, readerSchema: Schema | undefined, options: JsonOptions & { pretty?: boolean }) {
    const batch = this.#batch;
    const line = options.pretty ? new ByteBuffer() : batch;
    const print = jsonPrinter(readerSchema ?? schema, { ...options, pretty: false });
    const transcode = readerSchema === undefined && !options.plain ? binaryToJson(schema, line) : undefined;
    this.read = (reader) => {
      line.length = 0;
      batch.length = this.#accepted;
      if (!transcode?.(reader)) line.addText(print(readDatum(schema, reader, readerSchema)));
      if (line !== batch) addPretty(batch, line.view());
      batch.addByte(NEWLINE);
    };
  }

  /** Prints what each step of `reads` has read, until `count` is `most`. What came before a fault is printed too. */
  async print(reads: Iterable<void>, most: number = Infinity): Promise<void> {
    try {
      for (const _ of reads) {
        this.#accepted = this.#batch.length;
        if (++this.count === most) break;
        if (this.#accepted >= BATCH_SIZE) await this.#flush();
      }
    } finally {
      await this.#flush();
    }
  }

  async #flush(): Promise<void> {
    const lines = this.#batch.bytes.subarray(0, this.#accepted);
    this.#accepted = 0;
    if (lines.length > 0) await writeUtf8(lines);
  }
}
