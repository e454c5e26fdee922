import { joinBytes } from "../byte_queue.ts";
import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

type Zstd = typeof import("@bokuweb/zstd-wasm");

/**
 * The library allocates whatever the first frame declares. This empty frame declares no size, so with it in front the
 * room for output is ours to choose, and serves all the frames that follow.
 */
const UNSIZED_FRAME = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x00, 0x00, 0x01, 0x00, 0x00);
const FIRST_ROOM = 2 ** 20;
/** WebAssembly's memory holds the input too. */
const LARGEST_ROOM = 2 ** 30;
/** libzstd also has this code for some corrupt frames. */
const OUT_OF_ROOM = "70";
/** The smallest block of a frame takes four bytes, and the largest gives 128 KiB. */
const MOST_EXPANSION = 2 ** 15;
/** After one whole frame, such as ours, libzstd has the same code for a cut frame and for bytes that start none. */
const FAULTS: Record<string, string> = {
  14: "a frame's header is invalid",
  16: "a frame's window is larger than this library can hold",
  20: "a frame is corrupt",
  22: "wrong checksum",
  32: "a frame needs a dictionary",
  72: "a frame is cut short, or some bytes are not a frame",
};

/**
 * Zstandard frames. `node:zlib` does not serve: Node 20 has no Zstandard, and later ones silently drop a second frame.
 * @rule container.codec.zstandard
 */
export async function zstandard(): Promise<Codec> {
  const zstd = await importLibrary<Zstd>("@bokuweb/zstd-wasm");
  await zstd.init();
  return { compress: zstd.compress, decompress: (data, maxSize) => decompress(zstd, data, maxSize) };
}

function decompress(zstd: Zstd, data: Uint8Array, maxSize: number): Uint8Array | undefined {
  if (data.length === 0) throw new Error("there is no frame");
  const frames = joinBytes([UNSIZED_FRAME, data]);
  const mostRoom = Math.min(maxSize, LARGEST_ROOM);
  for (let room = FIRST_ROOM;; room *= 4) {
    try {
      return zstd.decompress(frames, { defaultHeapSize: Math.min(room, mostRoom) });
    } catch (error) {
      const code = /code -(\d+)/.exec(String(error))?.[1];
      if (code === undefined) throw error;
      if (code !== OUT_OF_ROOM) throw new Error(FAULTS[code] ?? `libzstd gives error ${code}`);
      if (Math.min(room, mostRoom) >= MOST_EXPANSION * data.length) throw new Error(FAULTS[20]);
      if (room < mostRoom) continue;
      if (maxSize > mostRoom) {
        throw new Error("it is corrupt, or gives more than the 1 GiB that this library can hold");
      }
      return undefined;
    }
  }
}
