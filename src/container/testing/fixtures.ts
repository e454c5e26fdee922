import { parseSchema, type Schema, type Value } from "../../schema/mod.ts";
import { type ContainerWriteOptions, encodeContainer } from "../mod.ts";

/** The text of {@link ROW}. */
export const ROW_TEXT: string = JSON.stringify({
  type: "record",
  name: "Row",
  fields: [{ name: "id", type: "int" }, { name: "text", type: "string" }],
});

/** The schema of {@link ROWS}. */
export const ROW: Schema = parseSchema(ROW_TEXT);

/** Twelve values of seven bytes each. */
export const ROWS: Value[] = Array.from({ length: 12 }, (_, id) => ({ id, text: `row ${id.toString(12)}` }));

/** The sync marker of {@link sampleFile}. */
export const SYNC: Uint8Array = Uint8Array.from({ length: 16 }, (_, index) => 0xe0 + index);

/** The size of one block of {@link sampleFile} under the null codec: count, size, three objects, marker. */
export const BLOCK_SIZE = 39;

/** {@link ROWS} in four blocks of three. */
export function sampleFile(options: ContainerWriteOptions = {}): Promise<Uint8Array> {
  return encodeContainer(ROW, ROWS, { sync: SYNC, blockSize: 21, ...options });
}

/** Where a block of {@link sampleFile} starts under the null codec, counting from 1. */
export function blockStart(file: Uint8Array, number: number): number {
  return file.length - (5 - number) * BLOCK_SIZE;
}

/** Bytes in chunks of one size. */
export function* chunked(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
