import type { Codec } from "./codec.ts";
import { importLibrary } from "./library.ts";

// Neither library has type declarations. The encoder's own decoder cannot be told to stop at a size.
interface Decoder {
  decode(input: Input, output: { writeByte(byte: number): void }): void;
}

interface Encoder {
  compressBZ2(
    data: Uint8Array,
    level: number,
    effort: number,
  ): { error: number; output: Uint8Array; delete(): void };
  _free(address: number): void;
}

type StartEncoder = () => { then(ready: (loaded: Encoder) => void): void };

const DEFAULT_LEVEL = 9;
const DEFAULT_EFFORT = 30;

/** One or more bzip2 streams. @rule container.codec.bzip2 */
export async function bzip2(): Promise<Codec> {
  const { default: decoder } = await importLibrary<{ default: Decoder }>("seek-bzip");
  const { default: start } = await importLibrary<{ default: StartEncoder }>("libbzip2-wasm");
  let encoder: Promise<{ loaded: Encoder }> | undefined;
  return {
    compress: async (data, level = DEFAULT_LEVEL) =>
      compress((await (encoder ??= loadEncoder(start))).loaded, data, level),
    decompress: (data, maxSize) => decompress(decoder, data, maxSize),
  };
}

function compress(encoder: Encoder, data: Uint8Array, level: number): Uint8Array {
  const result = encoder.compressBZ2(data, level, DEFAULT_EFFORT);
  const { error, output } = result;
  result.delete();
  if (error !== 0) throw new Error(`bzip2 could not compress a block: libbzip2 gives error ${error}`);
  // `output` is a view of the encoder's memory, as large as the input, which the library never frees.
  const stored = output.slice();
  encoder._free(output.byteOffset);
  return stored;
}

function decompress(decoder: Decoder, data: Uint8Array, maxSize: number): Uint8Array | undefined {
  const input = new Input(data);
  let output = new Uint8Array(Math.min(2 ** 16, maxSize));
  let size = 0;
  function writeByte(byte: number): void {
    if (size === output.length) {
      if (size >= maxSize) throw new TooLarge();
      const grown = new Uint8Array(Math.min(2 * size, maxSize));
      grown.set(output);
      output = grown;
    }
    output[size++] = byte;
  }
  try {
    do decoder.decode(input, { writeByte }); while (input.offset < data.length);
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
  return output.subarray(0, size);
}

class TooLarge extends Error {}

/** The decoder's own input reads zeros past the end, and so takes a cut stream for a whole one. */
class Input {
  offset = 0;
  readonly #data: Uint8Array;

  constructor(data: Uint8Array) {
    this.#data = data;
  }

  readByte(): number {
    const byte = this.#data[this.offset++];
    if (byte === undefined) throw new Error("the stream is cut short");
    return byte;
  }

  read(target: Uint8Array, start: number, size: number): number {
    for (let index = 0; index < size; index++) target[start + index] = this.readByte();
    return size;
  }
}

/** The module is a thenable that resolves to itself, so it is kept inside an object. */
function loadEncoder(start: StartEncoder): Promise<{ loaded: Encoder }> {
  // Starting it installs handlers for the whole process's errors, which are not a codec's to take.
  const events: NodeJS.EventEmitter = globalThis.process;
  const names = ["uncaughtException", "unhandledRejection"];
  const before = new Set(names.flatMap((name) => events.listeners(name)));
  const starting = start();
  for (const name of names) {
    for (const listener of events.listeners(name)) if (!before.has(listener)) events.off(name, listener as () => void);
  }
  return new Promise((resolve) => starting.then((loaded) => resolve({ loaded })));
}
