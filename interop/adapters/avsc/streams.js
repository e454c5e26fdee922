// Drives the Node streams through which the library reads and writes container files.
import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { library, Unsupported } from "./contract.js";
import { fromHex, mapValues } from "./notation.js";

/** @import { Duplex } from "node:stream" */
/** @import { Request } from "./contract.js" */

/**
 * Gives each item, and the end, in its own turn of the event loop, as a file or a socket does.
 * @param {unknown[]} items
 * @returns {AsyncGenerator<unknown>}
 */
async function* paced(items) {
  for (const item of items) {
    yield item;
    await setImmediate();
  }
}

/**
 * Pipes the input through a stream and collects what comes out.
 * @template T
 * @param {unknown[]} input
 * @param {Duplex} stream
 * @returns {Promise<T[]>}
 */
function pipeThrough(input, stream) {
  return new Promise((resolve, reject) => {
    /** @type {T[]} */
    const output = [];
    stream.on("data", (item) => output.push(item)).on(
      "end",
      () => resolve(output),
    ).on("error", reject);
    Readable.from(paced(input)).pipe(stream);
  });
}

/**
 * @param {unknown[]} values
 * @param {() => Duplex} createEncoder
 * @returns {Promise<{ bytes: string }>}
 */
export async function writeFile(values, createEncoder) {
  if (values.includes(null)) {
    throw new Unsupported(
      "the encoder is a Node stream, which cannot be given null",
    );
  }
  const chunks = await library(() => pipeThrough(values, createEncoder()));
  return { bytes: Buffer.concat(chunks).toString("hex") };
}

/**
 * @param {Request} request
 * @param {() => Duplex} createDecoder
 * @returns {Promise<{ values: unknown[], metadata: Record<string, string> }>}
 */
export async function readFile({ bytes, chunkSize = Infinity }, createDecoder) {
  const file = fromHex(bytes);
  /** @type {Buffer[]} */
  const chunks = [];
  for (let start = 0; start < file.length; start += chunkSize) {
    chunks.push(file.subarray(start, start + chunkSize));
  }
  /** @type {Record<string, Buffer>} */
  let meta = {};
  const values = await library(() =>
    pipeThrough(
      chunks,
      createDecoder().on("metadata", (_type, _codec, header) => meta = header.meta),
    )
  );
  return {
    values,
    metadata: mapValues(meta, (value) => value.toString("hex")),
  };
}
