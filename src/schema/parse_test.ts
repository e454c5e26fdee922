import assert from "node:assert/strict";
import { canonicalForm, decode, parseSchema, parseSchemas, stringifySchema } from "../../mod.ts";

Deno.test("docs, defaults, aliases, order and custom attributes are written back as they came", () => {
  const text = '{"type":"record","name":"R","namespace":"lab","doc":"d","fields":[' +
    '{"name":"a","type":{"type":"long","unit":"ms"},"doc":"e","default":9007199254740993,"order":"ignore",' +
    '"aliases":["b"],"__proto__":{"2":1.50,"1":-0}},' +
    '{"name":"k","type":{"type":"enum","name":"K","namespace":"","symbols":["A"],"default":"A","x":1e400}},' +
    '{"name":"m","type":{"type":"map","values":"K","default":{}}}],"tags":["PII"],"aliases":["old.R"]}';
  assert.equal(stringifySchema(parseSchema(text)), text);
});

Deno.test("lenient parsing keeps invalid names and defaults, and fails only when such a default is used", () => {
  const text = '{"type":"record","name":"a-b","fields":[{"name":"1","type":"int","default":null}]}';
  assert.throws(() => parseSchema(text), { rule: "names.syntax" });
  const schema = parseSchema(text, { lenient: true });
  assert.equal(stringifySchema(schema), text);
  assert.deepEqual(decode(schema, Uint8Array.of(2)), { 1: 1 });
  const empty = parseSchema('{"type":"record","name":"a-b","fields":[]}', { lenient: true });
  assert.throws(() => decode(empty, new Uint8Array(), { readerSchema: schema }), { rule: "defaults.type" });
});

Deno.test("only lenient parsing takes names outside ASCII, and an order in another case", () => {
  const schema = (name, order) => ({ type: "record", name, fields: [{ name, type: "int", order }] });
  assert.throws(() => parseSchema(schema("größe", "ignore")), { rule: "names.syntax" });
  assert.throws(() => parseSchema(schema("a", "DESCENDING")), { rule: "schema.field.order" });
  const [{ name, order }] = parseSchema(schema("größe", "DESCENDING"), { lenient: true }).fields;
  assert.deepEqual([name, order], ["größe", "descending"]);
  assert.throws(() => parseSchema(schema("a", "DOWN"), { lenient: true }), { rule: "schema.field.order" });
});

const file = (source, json) => ({ source, text: JSON.stringify(json) });
const record = (name, type) => ({ type: "record", name, fields: [{ name: "f", type }] });

Deno.test("files share named types in any order, nested and mutually recursive ones too", () => {
  const files = [
    file("a", record("lab.A", ["null", "B", "Tag"])),
    file("b", record("lab.B", { type: "array", items: "A" })),
    file("c", record("lab.C", { type: "map", values: { type: "fixed", name: "Tag", size: 1 } })),
  ];
  const [a, b] = parseSchemas(files);
  assert.equal(a.fields[0].type.branches[1], b);
  assert.equal(canonicalForm(parseSchemas(files.toReversed())[2]), canonicalForm(a));
  assert.equal(canonicalForm(parseSchema(stringifySchema(a))), canonicalForm(a));
});

Deno.test("a fault among several files names its file", () => {
  const fails = (files, rule, source) =>
    assert.throws(() => parseSchemas(files), (error) => error.rule === rule && error.place.source === source);
  fails([file("a", record("A", "B")), file("b", record("B", "C"))], "names.defined-before-use", "b");
  fails([file("a", record("A", "int")), file("b", record("A", "int"))], "names.unique", "b");
});
