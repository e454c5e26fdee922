import type { Transform } from "node:stream";
import { joinBytes } from "../byte_queue.ts";
import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

/** The part that we use of lzma-native, a binding of liblzma with no type declarations. */
interface Lzma {
  readonly CONCATENATED: number;
  compress(data: Uint8Array, options: { preset: string; synchronous: true }): Promise<Uint8Array>;
  createStream(coder: "streamDecoder", options: { flags: number; synchronous: true }): Transform & { cleanup(): void };
}

const DEFAULT_LEVEL = 6;
/** The decoder cannot be stopped within one piece of input. XZ expands a piece of this size to 30 MB at most. */
const PIECE_SIZE = 4096;

/**
 * One or more XZ streams. lzma-native was last released in 2022, but no kept package can take its place: `@napi-rs/lzma`
 * needs Node 22 from 1.5 on, and before that has no levels and cannot stop at a size; node-liblzma needs Node 22 and is
 * under the LGPL; xz-compat cannot compress.
 * @rule container.codec.xz
 */
export async function xz(): Promise<Codec> {
  const { default: lzma } = await importLibrary<{ default: Lzma }>("lzma-native");
  return {
    // The library takes the number 0 for no preset at all, but reads the text "0".
    compress: (data, level = DEFAULT_LEVEL) => lzma.compress(data, { preset: String(level), synchronous: true }),
    decompress: (data, maxSize) => decompress(lzma, data, maxSize),
  };
}

async function decompress(lzma: Lzma, data: Uint8Array, maxSize: number): Promise<Uint8Array | undefined> {
  const decoder = lzma.createStream("streamDecoder", { flags: lzma.CONCATENATED, synchronous: true });
  const chunks: Uint8Array[] = [];
  let size = 0;
  function feed(start: number): void {
    if (start >= data.length) decoder.end();
    else decoder.write(data.subarray(start, start + PIECE_SIZE), () => size <= maxSize && feed(start + PIECE_SIZE));
  }
  await new Promise<void>((resolve, reject) => {
    decoder.on("error", reject).on("end", resolve).on("data", (chunk: Uint8Array) => {
      size += chunk.length;
      if (size > maxSize) resolve();
      else chunks.push(chunk);
    });
    feed(0);
  }).finally(() => decoder.cleanup());
  return size > maxSize ? undefined : joinBytes(chunks);
}
