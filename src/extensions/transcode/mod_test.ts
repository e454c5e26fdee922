import assert from "node:assert/strict";
import { Buffer, isUtf8 } from "node:buffer";
import fc from "fast-check";
import { allRequestsOf } from "../../../conformance/corpus/case_request.ts";
import { isConversation, loadCorpus } from "../../../conformance/corpus/corpus.ts";
import { arbitraryDatum } from "../../../conformance/fuzz/arbitrary/values.ts";
import { AvroError, decode, decodeJson, encode, encodeJson, parseSchema } from "../../../mod.ts";
import { BinaryReader } from "../../encoding/binary_reader.ts";
import { fromHex } from "../../hex.ts";
import { limitsOf } from "../../limits.ts";
import { ByteBuffer } from "../buffers/byte_buffer.ts";
import { binaryToJson, JsonToBinary } from "./mod.ts";

const seeded = { seed: 1221, numRuns: 500 };

function tunedJson(schema, bytes, options?) {
  const [out, reader] = [new ByteBuffer(), new BinaryReader(bytes, options)];
  if (binaryToJson(schema, out)(reader)) return reader.remaining === 0 ? Buffer.from(out.view()).toString() : undefined;
  assert.deepEqual([reader.offset, out.length], [0, 0]);
}

function tunedBinary(schema, text, options?) {
  const [transcoder, bytes] = [new JsonToBinary(schema, limitsOf(options)), Buffer.from(text)];
  const end = transcoder.read(bytes, 0);
  return end !== -1 && /^[ \t\r\n]*$/.test(bytes.subarray(end).toString()) ? transcoder.datum() : undefined;
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AvroError)) throw error;
  }
}

/** Each asserts that the tuned path gives up or agrees, and tells which of the two answered. */
function printBoth(schema, bytes, options?) {
  const expected = unlessRefused(() => encodeJson(schema, decode(schema, bytes, options), options));
  const tuned = tunedJson(schema, bytes, options);
  if (tuned !== undefined) assert.equal(tuned, expected);
  return { isValid: expected !== undefined, isTuned: tuned !== undefined };
}

function readBoth(schema, text, options?) {
  const expected = unlessRefused(() => encode(schema, decodeJson(schema, text, options), options));
  const tuned = tunedBinary(schema, text, options);
  if (tuned !== undefined) assert.deepEqual(tuned, expected, text);
  return { isValid: expected !== undefined, isTuned: tuned !== undefined };
}

Deno.test("on every datum of the corpus it agrees with the reference, and gives up on few valid ones", () => {
  const outcomes = loadCorpus().cases.filter((each) => !isConversation(each)).flatMap(allRequestsOf).flatMap(
    (request) => {
      const isDatum = request.op === "decode" || request.op === "decodeJson";
      const schema = isDatum && unlessRefused(() => parseSchema(request.schema));
      if (!schema || request.text?.isWellFormed() === false) return [];
      return request.op === "decode" ? printBoth(schema, fromHex(request.bytes)) : readBoth(schema, request.text);
    },
  );
  const valid = outcomes.filter(({ isValid }) => isValid);
  assert.ok(valid.length > 1000 && outcomes.length - valid.length > 200, `${valid.length} of ${outcomes.length}`);
  assert.ok(valid.filter(({ isTuned }) => !isTuned).length < valid.length / 50);
});

/** The same JSON with its keys in the opposite order, and all but ASCII escaped. */
const respelled = (text) =>
  JSON.stringify(
    JSON.parse(text, (_, value, { source }) =>
      typeof value === "number"
        ? JSON.rawJSON(source)
        : value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).reverse())
        : value),
  ).replace(/[^ -~]/g, (unit) =>
    `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`);

Deno.test("it takes any value both ways, in any layout and order of keys, as the reference does", () => {
  fc.assert(
    fc.property(arbitraryDatum(), fc.nat(2), ({ schema, value }, indent) => {
      const text = encodeJson(schema, value, { indent });
      assert.ok(printBoth(schema, encode(schema, value)).isTuned);
      assert.ok(readBoth(schema, text).isTuned);
      assert.ok(readBoth(schema, respelled(text)).isTuned);
    }),
    seeded,
  );
});

Deno.test("it takes no damaged input that the reference refuses or reads otherwise", () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"\\{}[],:.-+e0u \n')));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.array(byte, { maxLength: 1 })), { minLength: 8 });
  fc.assert(
    fc.property(arbitraryDatum(), edits, ({ schema, value }, edits) => {
      const [binary, json] = [[...encode(schema, value)], [...Buffer.from(encodeJson(schema, value))]];
      for (const [at, removed, added] of edits) {
        const damaged = (bytes) => Buffer.from(bytes.toSpliced(at % (bytes.length + 1), removed, ...added));
        printBoth(schema, damaged(binary), { limits: { maxEmptyItems: 1000 } });
        if (isUtf8(damaged(json))) readBoth(schema, damaged(json).toString());
      }
    }),
    seeded,
  );
});

Deno.test("it passes no limit that the reference keeps", () => {
  const limits = fc.record(
    { maxDepth: fc.nat(3), maxItems: fc.nat(3), maxLength: fc.nat(40), maxEmptyItems: fc.nat(2) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(arbitraryDatum(), limits, ({ schema, value }, limits) => {
      printBoth(schema, encode(schema, value), { limits });
      readBoth(schema, encodeJson(schema, value), { limits });
    }),
    seeded,
  );
});

Deno.test("floats of every size get the reference's digits", () => {
  const schema = parseSchema('{"type": "array", "items": "float"}');
  const spread = new Float32Array(new Uint32Array(20_000).map((_, index) => 0x36000000 + index * 18_451).buffer);
  const short = Array.from({ length: 5000 }, (_, index) => (index * 7919 % 10 ** (1 + index % 6)) / 10 ** (index % 11));
  const powers = Array.from({ length: 60 }, (_, index) => -(2 ** (index - 30)));
  assert.ok(printBoth(schema, encode(schema, [...spread, ...short, ...powers])).isTuned);
});

Deno.test("counts and lengths of several bytes are filled in", () => {
  const schema = parseSchema('{"type": "map", "values": {"type": "array", "items": ["string", "bytes"]}}');
  const value = new Map([63, 64, 8191, 8192].map((size) => [
    "k".repeat(size),
    ["\n".repeat(size), new Uint8Array(size).fill(0xff), ...Array(size - 2).fill("")],
  ]));
  assert.ok(readBoth(schema, encodeJson(schema, value)).isTuned);
  assert.ok(printBoth(schema, encode(schema, value)).isTuned);
});

Deno.test("a repeated key is left to the reference, in a small map or a large one", () => {
  const schema = parseSchema('{"type": "map", "values": {"type": "map", "values": "null"}}');
  for (const size of [1, 40]) {
    const keys = [
      ...Array.from({ length: size }, (_, index) => String.fromCharCode(0x41 + index % 26, 0x61 + index / 26)),
      "Aa",
    ];
    const text = `{${keys.map((key) => `"${key}":{"${key}":null}`).join(",")}}`;
    const bytes = Uint8Array.from([2 * keys.length, ...keys.flatMap((key) => [4, ...Buffer.from(key), 0]), 0]);
    assert.deepEqual(readBoth(schema, text), { isValid: true, isTuned: false });
    assert.deepEqual(printBoth(schema, bytes), { isValid: true, isTuned: false });
  }
});

Deno.test("any literal of a number is read as the reference reads it", () => {
  const digits = (most) =>
    fc.string({ unit: fc.constantFrom(..."00123456789"), minLength: 1, maxLength: most, size: "max" });
  const literal = fc.tuple(fc.constantFrom("", "-"), digits(20), fc.option(digits(14), { freq: 2 }))
    .map(([sign, whole, fraction]) => `${sign}${BigInt(whole)}${fraction === null ? "" : `.${fraction}`}`);
  const edges = [2n ** 31n, 2n ** 32n, 2n ** 63n, 2n ** 64n].flatMap((edge) => [edge - 1n, edge, -edge, -edge - 1n]);
  const ties = ["16777217", "16777219.0", "8388608.5", "1.000000059605", "0.0000000000000", "-0", "-0.0"];
  for (const type of ["int", "long", "float", "double"]) {
    const schema = parseSchema(`"${type}"`);
    for (const text of [...fc.sample(literal, { ...seeded, numRuns: 2000 }), ...edges.map(String), ...ties]) {
      const { isValid, isTuned } = readBoth(schema, text);
      assert.equal(isTuned, isValid, text);
    }
  }
});
