// The corpus chapter plain-json holds what the encoding is. These hold what it cannot: messages, limits and options.
import assert from "node:assert/strict";
import { decodeJson, EncodeError, parseSchema, type Value } from "../../../mod.ts";
import { decodePlainJson, encodePlainJson } from "./mod.ts";

const ORDER = parseSchema(`{"type": "record", "name": "Order", "fields": [
  {"name": "discount", "type": ["null", "double"], "default": null},
  {"name": "size", "type": ["int", "double"], "default": 1},
  {"name": "days", "type": {"type": "array", "items": {"type": "int", "logicalType": "date"}}, "default": []}]}`);

Deno.test("the standard encoding refuses a bare value, and points to Plain JSON", () => {
  assert.throws(() => decodeJson(ORDER, '{"discount": 50.0}'), { rule: "json.union.wrapper", message: /Plain JSON/ });
  assert.equal((decodePlainJson(ORDER, '{"discount": 50.0}') as { discount: Value }).discount, 50);
});

Deno.test("an error names its rule, line, column and path", () => {
  const faults: [string, string, number, string, RegExp][] = [
    ['"discount": {"double": 1}', "plain-json.union.bare", 13, "$.discount", /has no wrapper/],
    ['"discount": "1"', "json.number", 13, "$.discount", /expected a number/],
    ['"size": 1', "plain-json.union.wrapped", 9, "$.size", /"int" and "double" can both be a JSON number/],
    ['"size": {"int": 0.5}', "json.integer", 17, "$.size.int", /expected an integer/],
    ['"days": ["2001-02-29"]', "plain-json.readable.date", 10, "$.days[0]", /"2001-02-29" is not a date/],
    ['"days": [1]', "plain-json.readable.date", 10, "$.days[0]", /found the number 1/],
  ];
  for (const [member, rule, column, path, message] of faults) {
    assert.throws(() => decodePlainJson(ORDER, `{\n${member}}`, { readable: true }), {
      name: "DecodeError",
      rule,
      message,
      place: { source: undefined, line: 2, column, path },
    });
  }
});

Deno.test("a value with no readable form is an error at its path, and can still be written plainly", () => {
  const times = parseSchema('{"type": "array", "items": {"type": "int", "logicalType": "time-millis"}}');
  const expected = { name: "EncodeError", rule: "plain-json.readable.time", place: { path: "$[1]" } };
  assert.throws(() => encodePlainJson(times, [0, -1], { readable: true }), expected);
  assert.throws(() => encodePlainJson(times, ["00:00:00"], { readable: true }), EncodeError);
  assert.equal(encodePlainJson(times, [0, -1], { indent: 1 }), "[\n 0,\n -1\n]");
});

Deno.test("a linked list of 1,000 records works, bare or wrapped, and is held to maxDepth", () => {
  const list = (length: number): Value => {
    let head: Value = null;
    while (length-- > 0) head = { next: head };
    return head;
  };
  for (const branches of ['["null", "Node"]', '["null", "Node", "int", "long"]']) {
    const schema = parseSchema(`{"type": "record", "name": "Node", "fields": [{"name": "next", "type": ${branches}}]}`);
    const text = encodePlainJson(schema, list(1000));
    assert.equal(encodePlainJson(schema, decodePlainJson(schema, text)), text);
    assert.throws(() => encodePlainJson(schema, list(1000), { limits: { maxDepth: 999 } }), /maxDepth = 999/);
    assert.throws(() => decodePlainJson(schema, text, { limits: { maxDepth: 999 } }), /maxDepth = 999/);
  }
});

Deno.test("each absent field gets its own copy of the default, and the copies count against maxEmptyItems", () => {
  const schema = parseSchema(`{"type": "array", "items": {"type": "record", "name": "R", "fields": [
    {"name": "a", "type": {"type": "array", "items": "int"}, "default": [1, 2, 3]}]}}`);
  const [one, other] = decodePlainJson(schema, "[{}, {}]", { limits: { maxEmptyItems: 8 } }) as { a: Value }[];
  assert.deepEqual(one, { a: [1, 2, 3] });
  assert.notEqual(one!.a, other!.a);
  assert.throws(() => decodePlainJson(schema, "[{}, {}]", { limits: { maxEmptyItems: 7 } }), /maxEmptyItems = 7/);
});

Deno.test("a reader's schema applies after the text is read with the writer's", () => {
  const readerSchema = parseSchema('["null", "double"]');
  const date = parseSchema('["null", {"type": "int", "logicalType": "date"}]');
  assert.equal(decodePlainJson(date, '"1970-01-03"', { readable: true, readerSchema }), 2);
});

Deno.test("a huge exponent is refused, not worked out", () => {
  const price = parseSchema('{"type": "bytes", "logicalType": "decimal", "precision": 4, "scale": 2}');
  for (const text of ["1e2000000000", "1e-2000000000", "1e99999999999"]) {
    assert.throws(() => decodePlainJson(price, text, { readable: true }), { rule: "plain-json.readable.decimal" });
  }
});
