import assert from "node:assert/strict";
import { decode, encode, parseSchema, type Schema, toLogical } from "../../../mod.ts";
import { randomValues } from "./mod.ts";

const record = (...types: unknown[]) =>
  parseSchema(
    JSON.stringify({ type: "record", name: "R", fields: types.map((type, at) => ({ name: `f${at}`, type })) }),
  );
const draw = (schema: Schema, count: number, seed?: number) => [
  ...Iterator.from(randomValues(schema, { seed })).take(count),
];

Deno.test("values fit their schema, and their logical types", () => {
  const schema = record(
    ["null", "boolean", "int", "long", "float", "double", "bytes", "string"],
    { type: "map", values: { type: "array", items: { type: "enum", name: "E", symbols: ["A", "B"] } } },
    { type: "string", logicalType: "uuid" },
    { type: "int", logicalType: "time-millis" },
    { type: "long", logicalType: "time-micros" },
    { type: "long", logicalType: "timestamp-nanos" },
    { type: "bytes", logicalType: "big-decimal" },
    { type: "fixed", name: "F", size: 2, logicalType: "decimal", precision: 4, scale: 2 },
  );
  for (const value of draw(schema, 100, 1)) {
    assert.deepEqual(decode(schema, encode(schema, value)), value);
    assert.doesNotThrow(() => toLogical(schema, value));
  }
});

Deno.test("a seed repeats the values, and nothing else does", () => {
  const schema = record("long");
  assert.deepEqual(draw(schema, 3, 7), draw(schema, 3, 7));
  assert.notDeepEqual(draw(schema, 3, 7), draw(schema, 3, 8));
  assert.notDeepEqual(draw(schema, 3), draw(schema, 3));
});

Deno.test("recursive values end, and parts that have no value are avoided", () => {
  const schema = record(["R", "null"], ["R", "null"], { type: "array", items: "R" }, { type: "array", items: [] });
  for (const value of draw(schema, 5, 1)) assert.ok(encode(schema, value).length < 10_000);
  assert.throws(() => randomValues(record("R")), /no values/);
});
