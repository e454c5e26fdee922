import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

const SLACK = 1024;

/** Raw deflate. Bytes after the stream are ignored, since some writers leave part of a zlib checksum. @rule container.codec.deflate */
export async function deflate(): Promise<Codec> {
  const { constants } = await importLibrary<typeof import("node:buffer")>("node:buffer");
  const { deflateRaw, inflateRawSync } = await importLibrary<typeof import("node:zlib")>("node:zlib");
  return {
    compress: (data, level = -1) =>
      new Promise((resolve, reject) =>
        // Node compresses on another thread, and with room for the whole result needs this one only at the end.
        deflateRaw(
          data,
          { level, chunkSize: data.length + SLACK },
          (error, stored) => error ? reject(error) : resolve(stored),
        )
      ),
    decompress(data, maxSize) {
      try {
        return inflateRawSync(data, { maxOutputLength: Math.max(1, Math.min(maxSize, constants.MAX_LENGTH)) });
      } catch (error) {
        if (error instanceof Error && "code" in error && error.code === "ERR_BUFFER_TOO_LARGE") return undefined;
        throw error;
      }
    },
  };
}
