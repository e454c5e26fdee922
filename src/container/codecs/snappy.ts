import { DecodeError } from "../../errors.ts";
import { joinBytes, startsWith } from "../byte_queue.ts";
import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

const CRC_SIZE = 4;

/** Snappy, followed by a checksum of the uncompressed data. @rule container.codec.snappy */
export async function snappy(): Promise<Codec> {
  const { crc32 } = await importLibrary<typeof import("node:zlib")>("node:zlib");
  const { compressSync, uncompressSync } = await importLibrary<typeof import("snappy")>("snappy");
  return {
    compress: (data) => joinBytes([compressSync(data), checksum(crc32(data))]),
    decompress(stored, maxSize) {
      const compressed = stored.subarray(0, -CRC_SIZE);
      if (declaredSize(compressed) > maxSize) return undefined;
      const data = uncompressSync(compressed, { asBuffer: true }) as Uint8Array;
      if (startsWith(stored, checksum(crc32(data)), compressed.length)) return data;
      throw new DecodeError("the CRC-32 does not match the decompressed data", "container.codec.snappy.crc");
    },
  };
}

/** @rule container.codec.snappy.crc */
function checksum(crc: number): Uint8Array {
  const bytes = new Uint8Array(CRC_SIZE);
  new DataView(bytes.buffer).setUint32(0, crc);
  return bytes;
}

/** Snappy data opens with its decompressed size, as a varint with no zig-zag. */
function declaredSize(compressed: Uint8Array): number {
  let size = 0;
  for (const [index, byte] of compressed.subarray(0, 5).entries()) {
    size += (byte & 0x7f) * 2 ** (7 * index);
    if (byte < 0x80) return size;
  }
  throw new Error("it does not start with a size");
}
