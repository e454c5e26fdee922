import { requireSchema } from "../schema/arguments.ts";
import type { Schema } from "../schema/schema.ts";
import type { Bytes, InputValue, Value } from "../schema/value.ts";
import { type BlockOptions, BlockWriter } from "./block_writer.ts";
import { joinBytes } from "./byte_queue.ts";
import { type ContainerHeader, encodeHeader, type HeaderOptions, newHeader } from "./header.ts";

/** How to write a container. */
export type ContainerWriteOptions = HeaderOptions & BlockOptions;

/** A stream that takes values and gives the bytes of a container. @rule container.structure */
export function writeContainer(
  schema: Schema,
  options: ContainerWriteOptions = {},
): TransformStream<InputValue, Bytes> {
  requireSchema(schema);
  const header = newHeader(schema, options);
  return blockStream(new BlockWriter(header, options), encodeHeader(header, options));
}

/** A stream that takes values and gives bytes to put at the end of the file that has this header. */
export function appendContainer(
  header: ContainerHeader,
  options: BlockOptions = {},
): TransformStream<InputValue, Bytes> {
  requireSchema(header.schema, "the header's schema");
  return blockStream(new BlockWriter(header, options));
}

/** Writes a whole container at once. */
export async function encodeContainer(
  schema: Schema,
  values: Iterable<InputValue>,
  options: ContainerWriteOptions = {},
): Promise<Bytes> {
  requireSchema(schema);
  const header = newHeader(schema, options);
  const blocks = new BlockWriter(header, options);
  const chunks = [encodeHeader(header, options)];
  for (const value of values) {
    blocks.add(value as Value);
    if (blocks.isFull) chunks.push(await blocks.flush());
  }
  return joinBytes([...chunks, await blocks.flush()]);
}

function blockStream(blocks: BlockWriter, front?: Bytes): TransformStream<InputValue, Bytes> {
  async function flush(controller: TransformStreamDefaultController<Bytes>): Promise<void> {
    const block = await blocks.flush();
    if (block.length > 0) controller.enqueue(block);
  }
  return new TransformStream({
    start: (controller) => front && controller.enqueue(front),
    transform(value, controller): Promise<void> | void {
      try {
        blocks.add(value as Value);
      } catch (error) {
        // The error ends the stream, so the values that it has already taken go out first.
        return flush(controller).then(() => Promise.reject(error));
      }
      if (blocks.isFull) return flush(controller);
    },
    flush,
  });
}
