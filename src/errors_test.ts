import assert from "node:assert/strict";
import * as avro from "../mod.ts";
import { fromHex } from "./hex.ts";

const order = avro.parseSchema(`{"type": "record", "name": "Order", "fields": [
  {"name": "lines", "type": {"type": "array", "items": {"type": "map", "values": "boolean"}}}]}`);

Deno.test("a schema error names source, line, column, path and rule", () => {
  const text = '{"type": "record", "name": "R", "fields": [\r\n  {"name": "a", "type": "int", "default": "x"}]}';
  assert.throws(() => avro.parseSchema(text, { source: "r.avsc" }), {
    name: "SchemaError",
    rule: "defaults.type",
    place: { source: "r.avsc", line: 2, column: 43, path: "$.fields[0].default" },
    message: /r\.avsc, line 2, column 43.*\[defaults\.type\]/,
  });
});

Deno.test("a decoding error names the byte and the path", () => {
  assert.throws(() => avro.decode(order, fromHex("04 00 02 02 6b 07 00 00")), {
    name: "DecodeError",
    rule: "binary.boolean",
    place: { offset: 5, path: "$.lines[1].k" },
  });
});

Deno.test("an encoding error names the path, and spoils no later call", () => {
  assert.throws(() => avro.encode(order, { lines: [new Map([["a b", 1]])] }), {
    name: "EncodeError",
    place: { path: '$.lines[0]["a b"]' },
  });
  assert.deepEqual(avro.encode(order, { lines: [] }), fromHex("00"));
});

Deno.test("an error in JSON data names line, column and path", () => {
  assert.throws(() => avro.decodeJson(order, '{"lines": [\n{"k": 1}]}'), {
    rule: "json.boolean",
    place: { source: undefined, line: 2, column: 7, path: "$.lines[0].k" },
  });
});

Deno.test("comments and trailing commas are named as the cause", () => {
  assert.throws(() => avro.parseSchema('// note\n"int"'), /no comments.*line 1, column 1/);
  assert.throws(() => avro.parseSchema('["int",\n]'), /no trailing comma.*line 2, column 1/);
});

Deno.test("text from the input cannot act on a terminal", () => {
  const text = JSON.stringify({ type: "fixed", size: 1, name: "\u001b[2J\u009b\u202e" });
  assert.throws(() => avro.parseSchema(text), (error) => !/[\p{Cc}\p{Cf}]/u.test(error.message));
});
