import assert from "node:assert/strict";
import * as avro from "../mod.ts";
import { fromHex } from "./hex.ts";
import { resolve } from "./resolution/resolve.ts";

const parse = (json, options) => avro.parseSchema(JSON.stringify(json), options);
const limit = (name) => ({ name: "LimitError", message: new RegExp(name) });
const LIST = { type: "record", name: "Node", fields: [{ name: "next", type: ["null", "Node"] }] };

const record = (name, fields) => ({ type: "record", name, fields });
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function list(length) {
  let node = null;
  while (length-- > 0) node = { next: node };
  return node;
}

Deno.test("nesting is allowed up to maxDepth and no further", () => {
  const schema = parse(LIST);
  const options = { limits: { maxDepth: 3 } };
  const uses = (value) => [
    () => avro.encode(schema, value, options),
    () => avro.encodeJson(schema, value, options),
    () => avro.decode(schema, avro.encode(schema, value), options),
    () => avro.decodeJson(schema, avro.encodeJson(schema, value), options),
    () => avro.toLogical(schema, value, options),
    () => avro.compare(schema, value, value, options),
  ];
  for (const use of uses(list(3))) assert.doesNotThrow(use);
  for (const use of uses(list(4))) assert.throws(use, limit("maxDepth"));
});

Deno.test("a value that holds itself meets the nesting limit", () => {
  const node = {};
  node.next = node;
  assert.throws(() => avro.encode(parse(LIST), node), limit("maxDepth"));
});

Deno.test("with the limits lifted, running out of stack is still a typed error", () => {
  const options = { limits: { maxDepth: Infinity, maxSchemaDepth: Infinity } };
  assert.throws(() => avro.decode(parse(LIST), new Uint8Array(1e6).fill(2), options), avro.LimitError);
  assert.throws(() => avro.parseSchema("[".repeat(1e5) + "]".repeat(1e5), options), avro.LimitError);
});

Deno.test("a schema may nest 300 records, and no deeper than maxSchemaDepth", () => {
  let json = "int";
  for (let level = 0; level < 300; level++) {
    json = { type: "record", name: `R${level}`, fields: [{ name: "f", type: json }] };
  }
  assert.equal(avro.stringifySchema(parse(json)), JSON.stringify(json));
  assert.throws(() => parse(json, { limits: { maxSchemaDepth: 899 } }), limit("maxSchemaDepth"));
  assert.throws(() => avro.parseSchema('{"type":"array","items":'.repeat(1e5)), limit("maxSchemaDepth"));
});

Deno.test("a claimed length or count allocates nothing", () => {
  const huge = fromHex("80 80 80 80 80 80 80 80 40");
  assert.throws(() => avro.decode(parse("bytes"), huge), limit("maxLength"));
  assert.throws(() => avro.decode(parse("string"), fromHex("80 80 80 80 04")), avro.TruncatedError);
  assert.throws(() => avro.decode(parse({ type: "array", items: "null" }), huge), limit("maxItems"));
  assert.throws(() => avro.decode(parse({ type: "map", values: "int" }), huge), limit("maxItems"));
});

Deno.test("maxLength and maxItems hold for reading and writing, across blocks", () => {
  const options = { limits: { maxLength: 2, maxItems: 2 } };
  const ints = parse({ type: "array", items: "int" });
  assert.equal(avro.decode(parse("string"), fromHex("04 61 61"), options), "aa");
  assert.throws(() => avro.decode(parse("string"), fromHex("06 61 61 61"), options), limit("maxLength"));
  assert.throws(() => avro.encode(parse("string"), "éa", options), limit("maxLength"));
  assert.throws(() => avro.decode(ints, fromHex("04 00 00 02 00 00"), options), limit("maxItems"));
  assert.throws(() => avro.encode(ints, [1, 2, 3], options), limit("maxItems"));
  assert.throws(() => avro.decodeJson(ints, "[1,2,3]", { limits: { maxItems: 2 } }), limit("maxItems"));
});

Deno.test("values that take no bytes are bounded for the whole datum", () => {
  const nested = parse({ type: "array", items: { type: "array", items: "null" } });
  const bytes = avro.encode(nested, [[null, null], [null, null]]);
  assert.equal(avro.decode(nested, bytes, { limits: { maxEmptyItems: 4 } }).length, 2);
  assert.throws(() => avro.decode(nested, bytes, { limits: { maxEmptyItems: 3 } }), limit("maxEmptyItems"));
});

Deno.test("records that double at each level cannot fill memory from no input", () => {
  let json = { type: "record", name: "R0", fields: [] };
  for (let level = 1; level < 60; level++) {
    const fields = [{ name: "a", type: json }, { name: "b", type: `R${level - 1}` }];
    json = { type: "record", name: `R${level}`, fields };
  }
  const none = new Uint8Array();
  const options = { limits: { maxEmptyItems: 1000 } };
  assert.throws(() => avro.decode(parse(json), none, options), limit("maxEmptyItems"));
  assert.throws(
    () => avro.decode(parse(json), none, { ...options, readerSchema: parse(json) }),
    limit("maxEmptyItems"),
  );
  assert.throws(() => avro.compareEncoded(parse(json), none, none, options), limit("maxEmptyItems"));
});

Deno.test("fields that take no bytes are bounded, even beside one that takes a byte", () => {
  const options = { limits: { maxEmptyItems: 1000 } };
  const rows = (nulls, ...others) => {
    const fields = [...times(nulls, (index) => ({ name: `f${index}`, type: "null" })), ...others];
    return parse({ type: "array", items: record("Row", fields) });
  };
  const flag = { name: "flag", type: "boolean" };
  const hundredFlags = fromHex(`c8 01 ${"00 ".repeat(100)} 00`);
  for (const [schema, bytes] of [[rows(100), fromHex("c8 01 00")], [rows(100, flag), hundredFlags]]) {
    assert.throws(() => avro.decode(schema, bytes, options), limit("maxEmptyItems"));
    assert.throws(() => avro.decode(schema, bytes, { ...options, readerSchema: rows(0) }), limit("maxEmptyItems"));
    assert.throws(() => avro.compareEncoded(schema, bytes, bytes, options), limit("maxEmptyItems"));
  }
  assert.equal(avro.decode(rows(15, flag), hundredFlags, { limits: { maxEmptyItems: 0 } }).length, 100);
});

Deno.test("the defaults of one schema share one bound", () => {
  const inner = record("Inner", times(10, (index) => ({ name: `f${index}`, type: "int", default: 0 })));
  const outer = (count) =>
    record("Outer", times(count, (index) => ({ name: `f${index}`, type: index === 0 ? inner : "Inner", default: {} })));
  const options = { limits: { maxSchemaExpansion: 100 } };
  assert.equal(parse(outer(10), options).fields.length, 10);
  assert.throws(() => parse(outer(11), options), limit("maxSchemaExpansion"));
});

Deno.test("what a union's branch read of a default before it failed counts toward the bound", () => {
  const branch = (name, type) =>
    record(name, [{ name: "items", type: { type: "array", items: "int" } }, { name: "last", type }]);
  const type = [branch("A", "int"), branch("B", "string")];
  const json = record("R", [{ name: "f", type, default: { items: times(200, Number), last: "" } }]);
  assert.equal(parse(json, { limits: { maxSchemaExpansion: 300 } }).fields.length, 1);
  assert.throws(() => parse(json, { limits: { maxSchemaExpansion: 100 } }), limit("maxSchemaExpansion"));
});

Deno.test("a very long namespace cannot be repeated without bound, by definitions or by references", () => {
  const fixed = (index) => ({ type: "fixed", name: `F${index}`, size: 1 });
  const within = (length, count, type) => ({
    ...record("R", times(count, (index) => ({ name: `f${index}`, type: type(index) }))),
    namespace: "n".repeat(length),
  });
  assert.throws(() => parse(within(1e6, 100, fixed), { lenient: true }), limit("maxSchemaExpansion"));
  assert.throws(() => parse(within(1e6, 100, () => "R"), { lenient: true }), limit("maxSchemaExpansion"));
  assert.equal(parse(within(10_000, 1000, fixed)).fields.length, 1000);
  assert.equal(parse(within(255, 1000, fixed), { limits: { maxSchemaExpansion: 0 } }).fields.length, 1000);
});

Deno.test("a tight bound on a datum's empty values refuses no schema, and one on schemas no datum", () => {
  const json = record("R", [{ name: "f", type: ["int", "null"], default: null }]);
  const readerSchema = parse(json, { limits: { maxEmptyItems: 0 } });
  const options = { readerSchema, limits: { maxSchemaExpansion: 0 } };
  assert.deepEqual(avro.decode(parse(record("R", [])), new Uint8Array(), options), { f: null });
  assert.throws(
    () => parse(json, options),
    /maxSchemaExpansion = 0 \(at line 1, column \d+, \$\.fields\[0\]\.default\)/,
  );
});

Deno.test("an enum is resolved once, however many fields use it", () => {
  const json = record("R", [{ name: "a", type: { type: "enum", name: "E", symbols: ["X"] } }, {
    name: "b",
    type: "E",
  }]);
  const [first, second] = resolve(parse(json), parse(json)).fields;
  assert.deepEqual(first.plan.symbols, ["X"]);
  assert.equal(first.plan, second.plan);
});

Deno.test("long text and bytes are whole, wherever the pieces that they are handled in end", () => {
  for (const start of ["", "a", "aa", "aaa"]) {
    for (const text of [start + "é😀\n€".repeat(20_000), start + "a".repeat(2 ** 16 - 3) + "😀".repeat(3)]) {
      assert.equal(avro.decode(parse("string"), avro.encode(parse("string"), text)), text);
    }
  }
  const bytes = Uint8Array.from({ length: 200_001 }, (_, index) => index * 7);
  const json = avro.encodeJson(parse("bytes"), bytes);
  assert.equal(json, JSON.stringify(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  assert.deepEqual(avro.decodeJson(parse("bytes"), json), bytes);
});

Deno.test("a string too long for the runtime is a limit, and not invalid UTF-8", () => {
  const bytes = new Uint8Array(5 + 2 ** 29);
  bytes.set(fromHex("80 80 80 80 04"));
  assert.throws(() => avro.decode(parse("string"), bytes), limit("longer than a JavaScript string"));
});

Deno.test("a limit that is not a number is refused, not ignored", () => {
  assert.throws(() => parse("int", { limits: { maxDepth: NaN } }), TypeError);
});
