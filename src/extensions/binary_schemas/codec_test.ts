import assert from "node:assert/strict";
import * as avro from "../../../mod.ts";
import { fromHex, toHex } from "../../hex.ts";
import { decodeSchema, encodeSchema, JSON_VALUE_SCHEMA, META_SCHEMA } from "./mod.ts";

const EVERYTHING =
  `{"type": "record", "name": "R", "namespace": "n", "doc": "d", "aliases": ["Q"], "x": 1.0, "fields": [
  {"name": "a", "type": ["null", "R"], "default": null, "order": "ignore", "doc": "e", "aliases": ["z"], "y": [true]},
  {"name": "b", "type": {"type": "enum", "name": "m.E", "symbols": ["S"], "default": "S"}},
  {"name": "c", "type": {"type": "array", "items": {"type": "int", "logicalType": "date"}}, "default": [-2]},
  {"name": "d", "type": {"type": "map", "values": {"type": "fixed", "name": "F", "size": 3}, "k": {"l": "s"}}}]}`;

// Worked out from the manual's page. Stored schemas hold bytes like these, so they must never be edited.
const COMPACT = [
  "02 00  06 02 52 02 02 6e  08",
  "02 61  04 04 00 00 02 02 52 00",
  "02 62  08 02 45 02 02 6d 02 02 53 00",
  "02 63  0a 00 04",
  "02 64  0c 0e 02 46 00 06",
  "00",
].join(" ");
const COMPLETE = [
  "02 02  06 02 52 02 02 6e  08",
  "02 61  04 04 00 00 02 02 52 00  02 00  04  02 02 65  02 02 7a 00  02 02 79 0a 02 02 01 00 00",
  "02 62  08 02 45 02 02 6d 02 02 53 00 02 02 53 00 00 00  00 00 00 00 00",
  "02 63  0a 10 04 02 16 6c6f676963616c54797065 08 08 64617465 00 00  02 0a 02 04 03 00  00 00 00 00",
  "02 64  0c 0e 02 46 00 06 00 00 00  02 02 6b 0c 02 02 6c 08 02 73 00 00  00 00 00 00 00",
  "00  00  02 02 64  02 02 51 00  02 02 78 06 06 312e30 00",
].join(" ");

const bytesOf = (hex: string) => fromHex(hex.replaceAll(" ", ""));

Deno.test("the complete form of version 1 has these bytes, and they give the whole schema", () => {
  const schema = avro.parseSchema(EVERYTHING);
  assert.equal(toHex(encodeSchema(schema)), toHex(bytesOf(COMPLETE)));
  assert.deepEqual(decodeSchema(bytesOf(COMPLETE)), schema);
});

Deno.test("the compact form of version 1 has these bytes, and they give the canonical form and no more", () => {
  const schema = avro.parseSchema(EVERYTHING);
  assert.equal(toHex(encodeSchema(schema, { form: "compact" })), toHex(bytesOf(COMPACT)));
  assert.deepEqual(decodeSchema(bytesOf(COMPACT)), avro.parseSchema(avro.canonicalForm(schema)));
});

Deno.test("the primitives keep their positions", () => {
  ["null", "boolean", "int", "long", "float", "double", "bytes", "string"].forEach((type, index) => {
    assert.equal(decodeSchema(Uint8Array.of(2, 0, 0, 2 * index)).type, type);
  });
});

Deno.test("the two published schemas keep their fingerprints", () => {
  const prints = [META_SCHEMA, JSON_VALUE_SCHEMA].map((schema) => toHex(avro.fingerprint(schema, "CRC-64-AVRO")));
  assert.deepEqual(prints, ["60e7db8ee373fecf", "734e9568db9830e6"]);
});

Deno.test("the meta-schema describes itself, and the ordinary codec reads the bytes", () => {
  const bytes = encodeSchema(META_SCHEMA);
  const meta = decodeSchema(bytes);
  assert.equal(avro.stringifySchema(meta), avro.stringifySchema(META_SCHEMA));
  assert.deepEqual(avro.encode(meta, avro.decode(meta, bytes)), bytes);
});

Deno.test("a later version, JSON text and missing or extra bytes are each named", () => {
  assert.throws(() => decodeSchema(bytesOf("04 00 00 00")), { name: "DecodeError", message: /later version than 1/ });
  assert.throws(() => decodeSchema(new TextEncoder().encode('"int"')), /looks like JSON text/);
  assert.throws(() => decodeSchema(bytesOf("")), avro.TruncatedError);
  assert.throws(() => decodeSchema(bytesOf("02 00 00 00 00")), /1 of the 5 bytes are left/);
});

Deno.test("bytes that spell an invalid schema break the rule that its JSON would, at its path", () => {
  assert.throws(() => decodeSchema(bytesOf("02 00 0a 02 02 58"), { source: "s.bin" }), {
    name: "SchemaError",
    message: 'no type named "X" is defined before this use (at s.bin, $.items) [names.defined-before-use]',
  });
  assert.throws(() => decodeSchema(bytesOf("02 00 04 04 00 04 00 04 00")), { rule: "schema.union.unique" });
  assert.throws(() => decodeSchema(bytesOf("02 00 0e 02 46 00 01")), { rule: "schema.fixed.size" });
});

Deno.test("a custom attribute cannot replace a defined one", () => {
  const intWithTypeLong = bytesOf("02 02 10 04 02 08 74797065 08 08 6c6f6e67 00");
  assert.throws(() => decodeSchema(intWithTypeLong), { rule: "schema.metadata" });
});

Deno.test("a schema that needs lenient to parse needs it to decode, and loses nothing", () => {
  const text = `{"type": "error", "name": "a-b", "fields": [
    {"name": "e", "type": {"type": "enum", "name": "E", "symbols": ["A"], "default": "B"}, "default": 1}]}`;
  const schema = avro.parseSchema(text, { lenient: true });
  assert.throws(() => decodeSchema(encodeSchema(schema)), avro.SchemaError);
  assert.deepEqual(decodeSchema(encodeSchema(schema), { lenient: true }), schema);
});

Deno.test("a doc with a lone surrogate is refused, but only by the form that keeps docs", () => {
  const schema = avro.parseSchema('{"type": "enum", "name": "E", "symbols": ["A"], "doc": "\\ud800"}');
  assert.throws(() => encodeSchema(schema), { name: "EncodeError", message: /lone surrogate.*\.doc/ });
  assert.equal(decodeSchema(encodeSchema(schema, { form: "compact" })).type, "enum");
});

Deno.test("schemas as deep as maxSchemaDepth survive, and deeper bytes name that limit", () => {
  const arrays = `${'{"type":"array","items":'.repeat(1000)}"int"${"}".repeat(1000)}`;
  const attribute = `{"type":"int","x":${"[".repeat(999)}1.5${"]".repeat(999)}}`;
  for (const text of [arrays, attribute]) {
    assert.equal(avro.stringifySchema(decodeSchema(encodeSchema(avro.parseSchema(text)))), text);
  }
  for (const depth of [1001, 100_000]) {
    const bytes = bytesOf(`02 00 ${"0a".repeat(depth)} 00 04`);
    assert.throws(() => decodeSchema(bytes), { name: "LimitError", message: /maxSchemaDepth = 1000/ });
  }
});
