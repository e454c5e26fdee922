import assert from "node:assert/strict";
import { faultsOf } from "./faults.ts";

const record = (name: string, ...fields: unknown[]) => ({ type: "record", name, fields });

function faults(...documents: unknown[]) {
  const files = documents.map((json, at) => ({ text: JSON.stringify(json, null, 2), source: `file ${at}` }));
  return faultsOf(files, {}).map((found) => found.map(({ rule, place }) => `${rule} ${place.path}`));
}

Deno.test("each fault of a schema is listed, with its path in the text as written", () => {
  const schema = record(
    "my-record",
    { name: "a", type: "integer" },
    { name: "b-b", type: "int", default: "x", order: "up" },
    { name: "c", type: ["int", "int"] },
    { name: "c", type: "long" },
    { type: "long" },
  );
  assert.deepEqual(faults(schema), [[
    "names.syntax $.name",
    "names.defined-before-use $.fields[0].type",
    "names.syntax $.fields[1].name",
    "defaults.type $.fields[1].default",
    "schema.field.order $.fields[1].order",
    "schema.union.unique $.fields[2].type[1]",
    "names.field-unique $.fields[3]",
    "schema.field.name $.fields[4]",
  ]]);
});

Deno.test("what follows only from an earlier fault is not listed", () => {
  const schema = record(
    "R",
    { name: "a", type: { type: "fixed", name: "F" } },
    { name: "b", type: "F" },
    { name: "c", type: ["nul", "int"], default: null },
    { name: "d", type: { type: "enum", name: "E", symbols: ["a-b"], default: "a-b" } },
    { name: "e", type: "E", default: "a-b" },
  );
  assert.deepEqual(faults(schema), [[
    "schema.fixed.size $.fields[0].type",
    "names.defined-before-use $.fields[2].type[0]",
    "names.syntax $.fields[3].type.symbols[0]",
  ]]);
});

Deno.test("each message of a protocol is checked", () => {
  const messages = { a: { request: [] }, doc: { request: [], response: "int", "one-way": true } };
  assert.deepEqual(faults({ protocol: "P", messages }), [[
    "protocol.message.response $.messages.a",
    'protocol.message.one-way $.messages.doc["one-way"]',
  ]]);
});

Deno.test("files share named types in any order, and a fault is listed once, under its own file", () => {
  const user = record("User", { name: "home", type: "Address" });
  assert.deepEqual(faults(user, record("Address"), record("Address", { name: "zip", type: "int" })), [[], [], []]);
  assert.deepEqual(faults(user, record("Address", { name: "zip" })), [[], ["schema.field.type $.fields[0]"]]);
  assert.deepEqual(faults(user), [["names.defined-before-use $.fields[0].type"]]);
});

Deno.test("of many faults the first 100 in the text are listed, whatever their kind", () => {
  const kinds = [
    ["names.syntax", "name", (at) => ({ name: `f-${at}`, type: "int" })],
    ["names.defined-before-use", "type", (at) => ({ name: `f${at}`, type: "integer" })],
    ["defaults.type", "default", (at) => ({ name: `f${at}`, type: "int", default: "" })],
  ];
  const each = Array.from({ length: 3000 }, (_, at) => kinds[at % 3]);
  assert.deepEqual(faults(record("R", ...each.map(([, , field], at) => field(at)))), [
    each.slice(0, 100).map(([rule, key], at) => `${rule} $.fields[${at}].${key}`),
  ]);
});

Deno.test("an invalid namespace is listed where it is written, and not where it is inherited", () => {
  const schema = record("a-b.R", { name: "a", type: record("S") }, { name: "b", type: "S" });
  assert.deepEqual(faults(schema), [["names.namespace.syntax $.name"]]);
});

Deno.test("a fault in a doc or in aliases loses no type", () => {
  const schema = record("R", { name: "a", type: { ...record("S"), doc: 1, aliases: [2] }, default: 3 });
  assert.deepEqual(faults(schema), [[
    "schema.doc $.fields[0].type.doc",
    "aliases.declaration $.fields[0].type.aliases[0]",
    "defaults.type $.fields[0].default",
  ]]);
});

Deno.test("a file does not pass for valid when the type that it needs of another is lost", () => {
  assert.deepEqual(faults(record("R", { name: "a", type: "F" }), { type: "fixed", name: "F" }), [
    ["names.defined-before-use $.fields[0].type"],
    ["schema.fixed.size $"],
  ]);
});

Deno.test("a protocol may use the types on the schema path, but not those of its neighbours", () => {
  const protocol = { protocol: "P", messages: { get: { request: [], response: "R" } } };
  const [file, schema] = [protocol, record("R")].map((json, at) => ({ text: JSON.stringify(json), source: `${at}` }));
  assert.deepEqual(faultsOf([file], {}, [schema])[0], []);
  assert.deepEqual(faults(protocol, record("R"))[0], ["names.defined-before-use $.messages.get.response"]);
});
