// What avsc can do, apart from any carrier: pass `operations` to `answer` or `serve` of contract.js.
import { mkdir, mkdtemp, rm, writeFile as saveFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { promisify } from "node:util";
import avro from "avsc";
import { library, Unsupported } from "./contract.js";
import { describe, fromHex, mapValues, toNative, wrap } from "./notation.js";
import { readFile, writeFile } from "./streams.js";

/** @import { Operations } from "./contract.js" */
/** @import { Unions } from "./notation.js" */

const { ArrayType, MapType, RecordType, UnwrappedUnionType, WrappedUnionType } = avro.types;

/**
 * avsc leaves the reading of JSON to its caller, so an error of JSON.parse is part of the call.
 * @param {string} text
 * @returns {Promise<avro.Type>}
 */
function parse(text) {
  return library(() => avro.Type.forSchema(JSON.parse(text)));
}

/**
 * @param {avro.Type | undefined} type
 * @param {string} step
 * @returns {avro.Type | undefined} Nothing where the value does not fit the type.
 */
function typeAt(type, step) {
  if (type instanceof ArrayType) return type.itemsType;
  if (type instanceof MapType) return type.valuesType;
  if (type instanceof RecordType) {
    return type.fields.find((field) => field.name === step)?.type;
  }
  if (type instanceof WrappedUnionType || type instanceof UnwrappedUnionType) {
    return type.types.find((branch) => branch.branchName === step);
  }
}

/**
 * By default avsc wraps only the unions whose branches it cannot tell apart by their JavaScript type.
 * @param {avro.Type | undefined} type
 * @returns {Unions}
 */
function unionsOf(type) {
  return {
    at: (step) => unionsOf(typeAt(type, step)),
    choose(branch, value) {
      if (!(type instanceof UnwrappedUnionType)) return wrap(branch, value);
      if (type.isValid(value) && !typeAt(type, branch)?.isValid(value)) {
        throw new Unsupported(
          `this union takes bare values, so the branch ${branch} cannot be chosen`,
        );
      }
      return value;
    },
  };
}

/**
 * @param {object} object
 * @returns {boolean}
 */
function isBranch(object) {
  return typeof Object.getPrototypeOf(object)?.unwrap === "function";
}

/** @type {Operations} */
export const operations = {
  async parseSchema({ schema }) {
    await parse(schema);
    return {};
  },
  async canonicalForm({ schema }) {
    const type = await parse(schema);
    return { text: await library(() => JSON.stringify(type.schema())) };
  },
  async fingerprint({ schema, algorithm }) {
    const type = await parse(schema);
    const hash = algorithm.replace("-", "").toLowerCase();
    return {
      bytes: (await library(() => type.fingerprint(hash))).toString("hex"),
    };
  },
  async encode({ schema, value }) {
    const type = await parse(schema);
    const native = toNative(value, unionsOf(type));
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
    const native = toNative(value, unionsOf(type));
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
    const [left, right] = values.map((value) => toNative(value, unionsOf(type)));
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
    const unions = unionsOf(await parse(schema));
    const options = { codec, metadata: mapValues(metadata, fromHex) };
    const natives = values.map((value) => toNative(value, unions));
    return writeFile(
      natives,
      () => new avro.streams.BlockEncoder(JSON.parse(schema), options),
    );
  },
  async readContainer(request) {
    const readerSchema = request.readerSchema === undefined ? undefined : await parse(request.readerSchema);
    const { values, metadata } = await readFile(
      request,
      () => new avro.streams.BlockDecoder({ readerSchema }),
    );
    return { values: describe(values, isBranch), metadata };
  },
  async parseProtocol({ protocol }) {
    await library(() => avro.Service.forProtocol(JSON.parse(protocol)));
    return {};
  },
  async compileIdl({ text, files }) {
    const folder = await mkdtemp(join(tmpdir(), "avsc-idl-"));
    try {
      for (
        const [name, content] of Object.entries({ ...files, "main.avdl": text })
      ) {
        const path = join(folder, name);
        if (!path.startsWith(folder + sep)) {
          throw new Unsupported(
            `${name} is outside the folder of the main file`,
          );
        }
        await mkdir(dirname(path), { recursive: true });
        await saveFile(path, content);
      }
      const protocol = await library(() => promisify(avro.assembleProtocol)(join(folder, "main.avdl")));
      // Assembling only reads the syntax. Names and defaults are checked in this next step of every user's.
      await library(() => avro.Service.forProtocol(protocol));
      return { text: JSON.stringify(protocol) };
    } finally {
      await rm(folder, { recursive: true });
    }
  },
};

/** avsc has hooks for more codecs and for logical types, but ships none. */
export const greeting = {
  contract: 1,
  name: "avsc",
  version: String(createRequire(import.meta.url)("avsc/package.json").version),
  operations: Object.keys(operations),
  features: [
    "resolution",
    "aliases",
    "utf16-strings",
    "fingerprint:MD5",
    "fingerprint:SHA-256",
  ],
};
