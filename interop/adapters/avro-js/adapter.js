// The adapter for Apache's avro-js. The manifest copies in the modules that it shares with the avsc adapter.
import { createRequire } from "node:module";
import avro from "avro-js";
import { library, serve, Unsupported } from "./contract.js";
import { describe, fromHex, toNative, wrap } from "./notation.js";
import { readFile, writeFile } from "./streams.js";

/** @import { Type } from "avro-js" */
/** @import { Operations } from "./contract.js" */
/** @import { Unions } from "./notation.js" */

/**
 * avro-js wraps every union.
 * @type {Unions}
 */
const unions = { at: () => unions, choose: wrap };

/**
 * Maps are plain objects and records have methods; what is left is a union's wrapper.
 * @param {object} object
 * @returns {boolean}
 */
function isBranch(object) {
  const prototype = Object.getPrototypeOf(object);
  return prototype?.constructor !== Object &&
    prototype?.constructor?.prototype === prototype && !prototype.$toBuffer;
}

/**
 * @param {string} text
 * @returns {Promise<Type>}
 */
function parse(text) {
  return library(() => avro.parse(text));
}

/** @type {Operations} */
const operations = {
  async parseSchema({ schema }) {
    await parse(schema);
    return {};
  },
  async canonicalForm({ schema }) {
    const type = await parse(schema);
    return { text: await library(() => type.getSchema()) };
  },
  async fingerprint({ schema, algorithm }) {
    const type = await parse(schema);
    const hash = algorithm.replace("-", "").toLowerCase();
    return {
      bytes: (await library(() => type.getFingerprint(hash))).toString("hex"),
    };
  },
  async encode({ schema, value }) {
    const type = await parse(schema);
    const native = toNative(value, unions);
    return {
      bytes: (await library(() => type.toBuffer(native))).toString("hex"),
    };
  },
  async decode({ schema, readerSchema, bytes }) {
    const writer = await parse(schema);
    const reader = readerSchema === undefined ? undefined : await parse(readerSchema);
    const buffer = fromHex(bytes);
    const native = await library(() =>
      reader ? reader.fromBuffer(buffer, reader.createResolver(writer)) : writer.fromBuffer(buffer)
    );
    return { value: describe(native, isBranch) };
  },
  async encodeJson({ schema, value }) {
    const type = await parse(schema);
    const native = toNative(value, unions);
    return { text: await library(() => type.toString(native)) };
  },
  async decodeJson({ schema, text }) {
    const type = await parse(schema);
    return {
      value: describe(await library(() => type.fromString(text)), isBranch),
    };
  },
  async compareValues({ schema, values }) {
    const type = await parse(schema);
    const [left, right] = values.map((value) => toNative(value, unions));
    return { order: Math.sign(await library(() => type.compare(left, right))) };
  },
  async compareEncoded({ schema, left, right }) {
    const type = await parse(schema);
    const [first, second] = [left, right].map(fromHex);
    return {
      order: Math.sign(await library(() => type.compareBuffers(first, second))),
    };
  },
  async writeContainer({ schema, values, codec, metadata = {} }) {
    if (Object.keys(metadata).length > 0) {
      throw new Unsupported("BlockEncoder takes no metadata");
    }
    const natives = values.map((value) => toNative(value, unions));
    return await writeFile(
      natives,
      () => new avro.streams.BlockEncoder(schema, { codec }),
    );
  },
  async readContainer(request) {
    if (request.readerSchema !== undefined) {
      throw new Unsupported("BlockDecoder takes no reader's schema");
    }
    const { values, metadata } = await readFile(
      request,
      () => new avro.streams.BlockDecoder(),
    );
    return { values: describe(values, isBranch), metadata };
  },
  async parseProtocol({ protocol }) {
    await parse(protocol);
    return {};
  },
};

// avro-js has hooks for more codecs and for logical types, but ships none.
await serve({
  contract: 1,
  name: "avro-js",
  version: createRequire(import.meta.url)("avro-js/package.json").version,
  operations: Object.keys(operations),
  features: [
    "resolution",
    "aliases",
    "utf16-strings",
    "fingerprint:MD5",
    "fingerprint:SHA-256",
  ],
}, operations);
