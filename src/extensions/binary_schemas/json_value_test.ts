import assert from "node:assert/strict";
import { decode, DecodeError, encode, LimitError, parseJson, stringifyJson, type Value } from "../../../mod.ts";
import { toHex } from "../../hex.ts";
import { JSON_VALUE_SCHEMA, jsonToValue, valueToJson } from "./mod.ts";

const toBytes = (text: string) => encode(JSON_VALUE_SCHEMA, jsonToValue(parseJson(text)));
const toText = (bytes: Uint8Array) => stringifyJson(valueToJson(decode(JSON_VALUE_SCHEMA, bytes)));

Deno.test("each kind of JSON value has these bytes", () => {
  const golden = {
    "null": "00",
    "true": "0201",
    "-64": "047f",
    "9223372036854775807": "04feffffffffffffffff01",
    "1.0": "0606312e30",
    "-0": "06042d30",
    '"a"': "080261",
    "[null]": "0a020000",
    '{"k":false}': "0c02026b020000",
  };
  for (const [text, hex] of Object.entries(golden)) assert.equal(toHex(toBytes(text)), hex, text);
});

Deno.test("numbers keep every digit and their spelling, and keys their order", () => {
  const text = '{"z":[9223372036854775808,-9223372036854775808,-9223372036854775809,0.10,1E400,-0,-0.0,' +
    '0.1000000000000000000000001],"2":{},"1":[],"__proto__":{"value":1,"text":"2"}}';
  assert.equal(toText(toBytes(text)), text);
});

Deno.test("a literal that is not a JSON number is an error at its path, so it cannot inject text", () => {
  const value = { value: new Map([["a", { value: [{ value: { text: "1,2" } }] }]]) };
  assert.throws(() => valueToJson(value), { name: "DecodeError", place: { path: "$.a[0]" } });
  for (const other of [null, 1, {}, { value: 1 }] as Value[]) assert.throws(() => valueToJson(other), DecodeError);
});

Deno.test("a level of JSON takes two of maxDepth", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  assert.equal(toText(toBytes(nested(750))), nested(750));
  assert.throws(() => toBytes(nested(751)), LimitError);
});
