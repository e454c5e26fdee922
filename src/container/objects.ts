import { BinaryReader } from "../encoding/binary_reader.ts";
import { AvroError, DecodeError, TruncatedError } from "../errors.ts";
import { limitError } from "../limits.ts";
import { type Block, decompressBlock } from "./block.ts";
import type { ContainerHeader, PartOptions } from "./header.ts";
import { restate } from "./restate.ts";

/** Reads one object, and gives what the caller wants of it. */
export type ReadObject<T> = (reader: BinaryReader) => T;

/** Decompresses a block, and gives its objects one by one, up to any damage. @rule container.schema */
export async function objectsOf<T>(
  block: Block,
  header: ContainerHeader,
  read: ReadObject<T>,
  options: PartOptions,
): Promise<Iterable<T>> {
  const reader = new BinaryReader(await decompressBlock(block, header, options), options);
  return readObjects(block, header.codec !== "null", reader, read);
}

/** @rule container.block.count */
function* readObjects<T>(block: Block, isCompressed: boolean, reader: BinaryReader, read: ReadObject<T>): Generator<T> {
  const rule = "container.block.count";
  let done = 0;
  try {
    for (; done < block.count; done++) {
      const start = reader.offset;
      const object = read(reader);
      if (reader.offset === start && block.count > reader.limits.maxEmptyItems) {
        throw limitError(`a count of ${block.count} objects that take no input`, "maxEmptyItems", reader.limits, {});
      }
      yield object;
    }
    if (reader.remaining > 0) {
      throw reader.malformed(`${reader.remaining} bytes are left after its ${done} objects`, rule, reader.offset);
    }
  } catch (error) {
    if (!(error instanceof AvroError)) throw error;
    // More input cannot mend a whole block whose objects run past its end.
    const overruns = error instanceof TruncatedError;
    if (block.damage instanceof TruncatedError && (overruns || done === block.count)) throw block.damage;
    const inner = error.place.offset ?? reader.offset;
    const where = [
      block.name,
      ...done < block.count ? [`object ${done + 1} of ${block.count}`] : [],
      ...isCompressed ? [`decompressed byte ${inner}`] : [],
    ];
    const place = { offset: block.dataOffset + (isCompressed ? 0 : inner) };
    throw restate(error, where.join(", "), overruns ? { as: DecodeError, rule, place } : { place });
  }
  if (block.damage !== undefined) throw block.damage;
}
