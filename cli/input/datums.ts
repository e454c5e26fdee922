import { type ByteQueue, startsWith } from "../../src/container/byte_queue.ts";
import type { ReadObject } from "../../src/container/objects.ts";
import type { BinaryReader } from "../../src/encoding/binary_reader.ts";
import { DecodeError, TruncatedError } from "../../src/errors.ts";
import type { LimitOptions } from "../../src/limits.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { MARKER } from "../../src/single_object/single_object.ts";
import { fingerprintOf } from "../../src/single_object/store.ts";
import { framingOf } from "./framing.ts";

/** What `readDatum` makes of binary datums that follow one another. Each batch must be used up before the next. */
export async function* datumsOf<T>(
  input: ByteQueue,
  schema: Schema,
  readDatum: ReadObject<T>,
  options: LimitOptions,
): AsyncGenerator<Iterable<T>> {
  function read(reader: BinaryReader): T {
    const start = reader.offset;
    const value = readDatum(reader);
    if (reader.offset > start) return value;
    throw reader.malformed("a datum of this schema takes no bytes, but there are some", `binary.${schema.type}`, start);
  }

  /** The first datum has been waited for. The others are those that are whole among the bytes at hand. */
  function* batch(first: T): Generator<T> {
    yield first;
    const reader = input.reader(options);
    let used = 0;
    try {
      for (; reader.remaining > 0; used = reader.offset) yield read(reader);
    } catch (error) {
      if (!(error instanceof TruncatedError)) throw error;
    }
    input.skip(used);
  }

  refuseFramed(input.bytes, schema);
  while (await input.fill(1)) {
    const [first, size] = await input.peek(read, options);
    input.skip(size);
    yield batch(first);
  }
}

/** Almost any bytes are a run of ints, so a frame that is past doubt must be refused before it is read as data. */
function refuseFramed(head: Uint8Array, schema: Schema): void {
  const framing = framingOf(head);
  const isSure = framing === "container"
    ? new TextDecoder().decode(head).includes("avro.")
    : framing === "single-object" && startsWith(head, fingerprintOf(schema), MARKER.length);
  if (isSure) throw new DecodeError("the input is not raw datums", undefined);
}
