import assert from "node:assert/strict";
import * as avro from "../../../mod.ts";
import { generateTypeScript } from "./mod.ts";
import { AWKWARD, field, HOSTILE_TEXT, record, schemaOf, SHOP } from "./testing/awkward.ts";
import { load } from "./testing/workspace.ts";

Deno.test("every named type is exported with its schema, with types or without", async () => {
  for (const language of ["typescript", "javascript"]) {
    const module = await load(AWKWARD.wordsAsRecords, language);
    const found = new Set(Object.values(module).map(({ schema }) => schema.name));
    assert.deepEqual(AWKWARD.wordsAsRecords.branches.filter(({ name }) => !found.has(name)), []);
    assert.deepEqual(module.Root_.schema, AWKWARD.wordsAsRecords);
    assert.deepEqual([module.class_.schema.name, module.class__.schema.name], ["class_", "class"]);
    assert.deepEqual(module.Map_.decode(module.Map_.encode({ next: { next: null } })), { next: { next: null } });
  }
});

Deno.test("equal simple names get their namespaces, whatever their order", async () => {
  const { branches } = AWKWARD.namespaces;
  for (const types of [branches, branches.toReversed()]) {
    const exported = Object.entries(await load(types)).map(([name, codec]) => [name, codec.create({}).name]);
    assert.deepEqual(Object.fromEntries(exported), {
      Item: "Item",
      a_Item: "a_Item",
      a_Item_: "a.Item",
      b_Item: "b.Item",
      a_b_Item: "a.b.Item",
      a_b_Item_: "a_b.Item",
      Only: "c.Only",
      OnlyInit: "OnlyInit",
    });
  }
});

Deno.test("docs, defaults and attributes stay text", async () => {
  for (const language of ["typescript", "javascript"]) {
    const { Text } = await load(AWKWARD.text, language);
    assert.deepEqual(Text.schema, AWKWARD.text);
    assert.deepEqual(Text.create({}), { a: HOSTILE_TEXT, b: "A" });
  }
  const code = generateTypeScript(AWKWARD.text);
  assert.doesNotMatch(code, /(?![ \n])[\p{C}\p{Z}]/u);
  assert.match(code, /^ \* \*\\\/ throw 1;/m);
});

Deno.test("a constructor gives the defaults that resolution gives, and new copies each time", async () => {
  const { Defaults } = await load(AWKWARD.defaults);
  const writer = schemaOf(record("Defaults", [field("required", ["null", "int"])]));
  const made = Defaults.create({ required: null });
  assert.deepEqual(made, avro.decode(writer, Uint8Array.of(0), { readerSchema: AWKWARD.defaults }));
  assert.equal(Object.getPrototypeOf(made), Object.prototype);
  assert.notEqual(made.mixed, Defaults.create({ required: null }).mixed);
  assert.deepEqual(Defaults.decode(Defaults.encode(made)), made);
});

Deno.test("a constructor keeps what it is given, null too", async () => {
  const { Defaults } = await load(AWKWARD.defaults);
  const points = [{ ["__proto__"]: 5n, y: 1 }];
  const made = Defaults.create({ required: 1, note: null, constructor: "mine", ["__proto__"]: points });
  assert.deepEqual([made.note, made.constructor, made["__proto__"]], [null, "mine", points]);
});

Deno.test("a default of negative zero, or past 2^53, stays exact", async () => {
  const { R } = await load(avro.parseSchema(`{"type": "record", "name": "R", "fields": [
    {"name": "a", "type": "double", "default": -0.0}, {"name": "b", "type": "long", "default": 9007199254740993}]}`));
  assert.deepEqual(R.create({}), { a: -0, b: 9007199254740993n });
});

Deno.test("the prototype does not pass for a field called __proto__", async () => {
  const { R } = await load(schemaOf(record("R", [field("__proto__", record("Empty", []))])));
  assert.throws(() => R.encode({}), { rule: "defaults.not-optional", place: { path: "$.__proto__" } });
});

Deno.test("data of another writer's schema is resolved", async () => {
  const { Order } = await load(SHOP);
  const writerSchema = schemaOf(record("shop.Order", [field("note", "string"), field("id", "int")]));
  const bytes = avro.encode(writerSchema, { note: "a", id: 7 });
  assert.deepEqual(Order.decode(bytes, { writerSchema }), { id: 7n, count: 1, note: "a" });
  assert.throws(() => Order.decode(bytes, { writerSchema: schemaOf("int") }), avro.ResolutionError);
  const order = { id: 1n, count: 2, note: null };
  assert.deepEqual(Order.decode(Order.encode(order), { writerSchema: SHOP.types[0] }), order);
});

Deno.test("the stack's bound is a limit, and the next datum is read as if nothing had happened", async () => {
  const { List } = await load(schemaOf(record("List", [field("next", ["null", "List"])])));
  const deep = new Uint8Array(1e6).fill(2);
  assert.throws(() => List.decode(deep), /maxDepth/);
  assert.throws(() => List.decode(deep, { limits: { maxDepth: Infinity } }), avro.LimitError);
  const cycle = { next: null };
  cycle.next = cycle;
  assert.throws(() => List.encode(cycle), /maxDepth/);
  assert.deepEqual(List.decode(Uint8Array.of(2, 0)), { next: { next: null } });
});

Deno.test("each result has a buffer of its own, also when a getter encodes or an earlier value was refused", async () => {
  const { R } = await load(schemaOf(record("R", [field("a", "string"), field("b", "string")])));
  const values = [0, 1, 2000, 1, 70_000].map((length) => ({ a: `${length}`, b: "\u00e9".repeat(length) }));
  const results = values.map((value) => {
    assert.throws(() => R.encode({ a: "left over", b: 1 }), avro.EncodeError);
    R.encode(value);
    return R.encode({
      a: value.a,
      get b() {
        return R.decode(R.encode(value)).b;
      },
    });
  });
  assert.deepEqual(results, values.map((value) => avro.encode(R.schema, value)));
  for (const bytes of results) assert.equal(bytes.buffer.byteLength, bytes.length);
});

Deno.test("inputs may repeat a type, but not contradict each other", () => {
  const [one, copy, other] = [2, 2, 3].map((size) => schemaOf({ type: "fixed", name: "F", size }));
  assert.equal(generateTypeScript([one, copy]), generateTypeScript(one));
  assert.throws(() => generateTypeScript([one, other]), { name: "SchemaError", rule: "names.unique" });
});
