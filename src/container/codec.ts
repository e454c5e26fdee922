import { bzip2 } from "./codecs/bzip2.ts";
import type { Codec } from "./codecs/codec.ts";
import { deflate } from "./codecs/deflate.ts";
import { snappy } from "./codecs/snappy.ts";
import { xz } from "./codecs/xz.ts";
import { zstandard } from "./codecs/zstandard.ts";

/** The names that `avro.codec` can hold. */
export type CodecName = "null" | "deflate" | "bzip2" | "snappy" | "xz" | "zstandard";

/** @rule container.codec.null */
const identity: Codec = { compress: (data) => data, decompress: (data) => data };

const LOADERS: Record<CodecName, () => Promise<Codec>> = {
  null: () => Promise.resolve(identity),
  deflate,
  bzip2,
  snappy,
  xz,
  zstandard,
};

/** The codecs, in the order of the specification. */
export const CODEC_NAMES = Object.keys(LOADERS) as readonly CodecName[];

/** Tells the name of a codec from other text. */
export function isCodecName(name: string): name is CodecName {
  return Object.hasOwn(LOADERS, name);
}

const NATIVE: readonly CodecName[] = ["snappy", "xz"];
const loaded = new Map<CodecName, Promise<Codec>>();

/**
 * Gives a codec. Its library is loaded on first use, so a program pays only for the codecs that it meets.
 * A library that cannot load gives no `AvroError`, since the data is not at fault.
 */
export function loadCodec(name: CodecName): Promise<Codec> {
  const codec = loaded.get(name) ?? LOADERS[name]().catch((cause) => {
    const [reason] = (cause instanceof Error ? cause.message : String(cause)).split("\n");
    const hint = NATIVE.includes(name) && "Deno" in globalThis
      ? " (it is a native module: Deno needs --allow-ffi)"
      : "";
    throw new Error(`the library of the codec ${name} cannot be loaded${hint}: ${reason}`, { cause });
  });
  loaded.set(name, codec);
  return codec;
}

const LEVELS: Partial<Record<CodecName, readonly [number, number]>> = {
  deflate: [-1, 9],
  bzip2: [1, 9],
  xz: [0, 9],
  zstandard: [-131072, 22],
};

/** Throws if a codec that has levels does not have this one. */
export function checkLevel(name: CodecName, level: number | undefined): void {
  const [lowest, highest] = LEVELS[name] ?? [-Infinity, Infinity];
  if (level === undefined || (Number.isInteger(level) && level >= lowest && level <= highest)) return;
  throw new TypeError(`the level of ${name} must be a whole number from ${lowest} to ${highest}, not ${level}`);
}
