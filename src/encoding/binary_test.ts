import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Branch, decode, encode, encodeJson, parseSchema } from "../../mod.ts";
import { fromHex } from "../hex.ts";

const parse = (json) => parseSchema(JSON.stringify(json));

Deno.test("canonical mode refuses padded varints and repeated keys, which are otherwise read", () => {
  const map = parse({ type: "map", values: "int" });
  const repeated = fromHex("04 02 6b 02 02 6b 04 00");
  assert.equal(decode(parse("int"), fromHex("80 00")), 0);
  assert.deepEqual(decode(map, repeated), new Map([["k", 2]]));
  assert.throws(() => decode(parse("int"), fromHex("80 00"), { canonical: true }), /padded/);
  assert.throws(() => decode(parse("string"), fromHex("82 00 61"), { canonical: true }), /padded/);
  assert.throws(() => decode(map, repeated, { canonical: true }), /appears twice/);
});

Deno.test("bytes after the datum are an error", () => {
  assert.throws(() => decode(parse("int"), fromHex("02 00")), { name: "DecodeError", place: { offset: 1, path: "$" } });
});

Deno.test("a long is written from a safe integer, but not from a number that may have been rounded", () => {
  assert.deepEqual(encode(parse("long"), -4503599627370499), fromHex("85 80 80 80 80 80 80 10"));
  assert.deepEqual(encode(parse(["null", "long"]), 1), fromHex("02 02"));
  assert.throws(() => encode(parse("long"), 2 ** 53), { name: "EncodeError" });
});

Deno.test("a union's value is bare only where its type tells the branch", () => {
  const union = parse(["null", "int", "double", "string"]);
  assert.equal(decode(union, fromHex("06 02 61")), "a");
  assert.deepEqual(decode(union, fromHex("02 02")), new Branch("int", 1));
  assert.deepEqual(encode(union, new Branch("string", "a")), fromHex("06 02 61"));
  assert.throws(() => encode(union, 1), { rule: "binary.union" });
  assert.throws(() => encode(union, new Branch("long", 1n)), { rule: "binary.union" });
});

Deno.test("decoded bytes do not share memory with the input, even a Buffer", () => {
  const input = Buffer.from([2, 7]);
  const value = decode(parse("bytes"), input);
  input.fill(0);
  assert.deepEqual(value, Uint8Array.of(7));
});

Deno.test("an inherited __proto__ does not pass for a field", () => {
  const inner = { type: "record", name: "Inner", fields: [] };
  const schema = parse({ type: "record", name: "R", fields: [{ name: "__proto__", type: inner }] });
  assert.throws(() => encode(schema, {}), /missing/);
  assert.equal(encodeJson(schema, decode(schema, new Uint8Array())), '{"__proto__":{}}');
});

Deno.test("a getter that encodes does not disturb the encoding that called it", () => {
  const schema = parse({
    type: "record",
    name: "R",
    fields: [{ name: "a", type: "int" }, { name: "b", type: "bytes" }],
  });
  const value = {
    a: 1,
    get b() {
      return encode(parse("int"), 3);
    },
  };
  assert.deepEqual(encode(schema, value), fromHex("02 02 06"));
});

Deno.test("each record read gets its own copy of a default", () => {
  const writer = parse({ type: "record", name: "R", fields: [] });
  const tags = { name: "tags", type: { type: "array", items: "int" }, default: [1] };
  const readerSchema = parse({ type: "record", name: "R", fields: [tags] });
  decode(writer, new Uint8Array(), { readerSchema }).tags.push(2);
  assert.deepEqual(decode(writer, new Uint8Array(), { readerSchema }), { tags: [1] });
});
