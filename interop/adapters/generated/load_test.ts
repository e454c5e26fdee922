import assert from "node:assert/strict";
import fc from "fast-check";
import { arbitrarySchema } from "../../../conformance/fuzz/arbitrary/schemas.ts";
import { arbitraryValue } from "../../../conformance/fuzz/arbitrary/values.ts";
import * as avro from "../../../mod.ts";
import { AWKWARD, field, record, schemaOf } from "../../../src/extensions/codegen/testing/awkward.ts";
import { loadCodec } from "./load.ts";

const SEED = 1120;

function outcome(work) {
  try {
    return { value: work() };
  } catch (error) {
    assert.ok(error instanceof avro.AvroError, error);
    return { name: error.name, message: error.message, rule: error.rule, place: error.place };
  }
}

const small = fc.option(fc.nat(4), { nil: undefined, freq: 2 });
const options = fc.option(
  fc.record({
    canonical: fc.boolean(),
    limits: fc.record({ maxDepth: small, maxItems: small, maxLength: small, maxEmptyItems: small }),
  }),
  { nil: undefined, freq: 2 },
);

const STRANGERS = [
  ...[undefined, null, true, 1, 0.5, 2 ** 31, 2 ** 53, 1e39, 1n, 2n ** 63n, "A", "\ud800", () => {}, {}, [], [null]],
  ...[Uint8Array.of(1), new Map(), new Map([[1, null]]), { a: new avro.Branch("array", []) }],
];
const LABELS = ["null", "int", "long", "float", "string", "bytes", "array", "map", "R0", "E0", "F0"];

/** A copy of a value in which one part, counted in the order of a walk, is changed. */
function withPart(value, wanted, change) {
  let seen = 0;
  function copy(part) {
    if (seen++ === wanted) return change(part);
    if (part instanceof avro.Branch) return new avro.Branch(part.name, copy(part.value));
    if (part instanceof Map) return new Map([...part].map(([key, item]) => [key, copy(item)]));
    if (Array.isArray(part)) return part.map(copy);
    if (typeof part !== "object" || part === null || part instanceof Uint8Array) return part;
    return Object.fromEntries(Object.entries(part).map(([name, item]) => [name, copy(item)]));
  }
  return copy(value);
}

const changes = fc.oneof(
  fc.constantFrom(...STRANGERS).map((stranger) => () => stranger),
  fc.constantFrom(...LABELS).map((label) => (part) => new avro.Branch(label, part)),
  fc.constant((part) => part instanceof avro.Branch ? part.value : typeof part === "bigint" ? Number(part) : part),
);
const damage = fc.record({
  at: fc.nat(),
  cut: fc.nat(2),
  put: fc.array(fc.oneof(fc.nat(8), fc.nat(255)), { maxLength: 2 }),
});

async function holdToReference(schema, values, numRuns) {
  const codec = await loadCodec(schema);
  const sameEncoding = (value, given) =>
    assert.deepEqual(outcome(() => codec.encode(value, given)), outcome(() => avro.encode(schema, value, given)));
  const sameDecoding = (bytes, given) =>
    assert.deepEqual(outcome(() => codec.decode(bytes, given)), outcome(() => avro.decode(schema, bytes, given)));
  fc.assert(
    fc.property(values, options, fc.nat(5), changes, damage, (value, given, part, change, { at, cut, put }) => {
      sameEncoding(value, given);
      sameEncoding(withPart(value, part, change), undefined);
      const bytes = avro.encode(schema, value);
      assert.deepEqual(codec.decode(bytes), value);
      sameDecoding(bytes, given);
      sameDecoding(Uint8Array.from([...bytes].toSpliced(at % (bytes.length + 1), cut, ...put)), given);
    }),
    { seed: SEED, numRuns },
  );
}

Deno.test("generated code gives the reference's values, bytes and errors, for good input and bad", async () => {
  for (const schema of fc.sample(arbitrarySchema(), { seed: SEED, numRuns: 120 })) {
    await holdToReference(schema, arbitraryValue(schema), 25);
  }
});

Deno.test("so it does for values that take no input, and for names that objects inherit", async () => {
  const empty = record("Empty", [field("a", "null"), field("b", { type: "fixed", name: "F", size: 0 })]);
  const schemas = [empty, "null"].map((items) => schemaOf({ type: "array", items }));
  for (const schema of [...schemas, AWKWARD.defaults]) await holdToReference(schema, arbitraryValue(schema), 200);
});

Deno.test("so it does where a map and a record share their label", () => {
  const values = [{ a: [] }, new Map([["k", 1n]]), [new avro.Branch("int", 1), 2n], 3n];
  return holdToReference(AWKWARD.unions, fc.constantFrom(...values), 600);
});

Deno.test("so it does for a wide union, whose labels are looked up", () =>
  holdToReference(AWKWARD.wideUnion, arbitraryValue(AWKWARD.wideUnion), 600));

Deno.test("so it does for a string of each short length", () => {
  const text = fc.oneof(fc.string({ maxLength: 18, size: "max" }), fc.string({ unit: "binary", maxLength: 5 }));
  return holdToReference(schemaOf("string"), text, 500);
});

Deno.test("so it does for runs of strings, long and short, in ASCII or not", () => {
  const text = fc.oneof(
    { weight: 30, arbitrary: fc.string({ maxLength: 66, size: "max" }) },
    fc.constantFrom("\u00e9", "\ufffd", "\ufeff"),
  );
  const texts = fc.array(text, { maxLength: 40, size: "max" });
  const schema = schemaOf(record("R", [field("a", { type: "array", items: "string" }), field("b", "string")]));
  return holdToReference(schema, fc.tuple(texts, text).map(([a, b]) => ({ a, b })), 300);
});

Deno.test("a repeated key is refused in canonical mode only", async () => {
  const codec = await loadCodec(schemaOf({ type: "map", values: "int" }));
  const bytes = Uint8Array.of(4, 0, 2, 0, 4, 0);
  assert.deepEqual(codec.decode(bytes), new Map([["", 2]]));
  assert.throws(() => codec.decode(bytes, { canonical: true }), {
    rule: "binary.map",
    place: { path: "$", offset: 3 },
  });
});

Deno.test("each long input is read from its own bytes, wherever they lie in their buffer", async () => {
  const codec = await loadCodec(schemaOf({ type: "array", items: "double" }));
  for (const offset of [0, 3]) {
    const levels = Array.from({ length: 200 }, (_, index) => offset + index / 7);
    const padded = Uint8Array.of(...new Uint8Array(offset), ...codec.encode(levels));
    assert.deepEqual(codec.decode(padded.subarray(offset)), levels);
  }
});
