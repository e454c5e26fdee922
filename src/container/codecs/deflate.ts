import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

/** Raw deflate. Bytes after the stream are ignored, since some writers leave part of a zlib checksum. @rule container.codec.deflate */
export async function deflate(): Promise<Codec> {
  const { constants } = await importLibrary<typeof import("node:buffer")>("node:buffer");
  const { deflateRawSync, inflateRawSync } = await importLibrary<typeof import("node:zlib")>("node:zlib");
  return {
    compress: (data, level) => deflateRawSync(data, level === undefined ? {} : { level }),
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
