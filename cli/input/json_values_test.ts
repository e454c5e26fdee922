import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ByteQueue } from "../../src/container/byte_queue.ts";
import { chunked } from "../../src/container/testing/fixtures.ts";
import { decode } from "../../src/resolution/decode.ts";
import { parseSchema, type Value } from "../../src/schema/mod.ts";
import { jsonDatums, jsonValues } from "./json_values.ts";

const NOTE = '{"type": "record", "name": "Note", "fields": [{"name": "text", "type": "string"}]}';
const TEXT = '{"text": "é😀}"}\n{\n  "text": "a\\"b\\\\"\n}{"text": ""}\n';
const VALUES = [{ text: "é😀}" }, { text: 'a"b\\' }, { text: "" }];

async function read(input: string | Uint8Array, schema = NOTE, chunkSize = 1000, options = {}) {
  async function readWith(batchesOf, valueOf) {
    const values: Value[] = [];
    const queue = new ByteQueue(chunked(Buffer.from(input), chunkSize));
    for await (const batch of batchesOf(queue, parseSchema(schema), options)) {
      values.push(...Array.from(batch, valueOf));
    }
    return values;
  }
  const asValues = readWith(jsonValues, (value) => value);
  const asDatums = readWith(jsonDatums, (datum) => decode(parseSchema(schema), datum));
  const [one, other] = await Promise.allSettled([asValues, asDatums]);
  assert.deepEqual(other, one);
  return asValues;
}

Deno.test("marks, UTF-16, line ends and blank lines change nothing, however the input is chunked", async () => {
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const lineEnds = ["\r\n", "\r", "\n\n \n"].map((end) => TEXT.replaceAll("\n", end));
  const wide = [TEXT, `\ufeff${TEXT}`].flatMap((text) => [utf16(text), utf16(text).swap16()]);
  for (const input of [TEXT, TEXT.trim(), `\ufeff${TEXT}`, ...lineEnds, ...wide]) {
    for (const size of [1, 3, 1000]) assert.deepEqual(await read(input, NOTE, size), VALUES);
  }
});

Deno.test("bare numbers and strings need only white space between them", async () => {
  assert.deepEqual(await read("1 -2\t9007199254740993", '"long"', 1), [1n, -2n, 9007199254740993n]);
  assert.deepEqual(await read('"a" "\ufeff"', '"string"', 1), ["a", "\ufeff"]);
  assert.deepEqual(await read(" \n"), []);
});

Deno.test("a fault is named with its cause, and its line and column in the whole input", async () => {
  const good = '{"text": "a"}\r\n\r\n';
  const faults: [string | Uint8Array, RegExp][] = [
    [`${good}  {"text": 1}`, /expected a string.*line 3, column 12, \$\.text/],
    [`${good}{"text": "é😀"} {"text": 1}`, /expected a string.*line 3, column 26, \$\.text/],
    [`${good}{"text": "a",}`, /trailing comma.*line 3, column 14/],
    [`${good}// it's "noted {\n`, /no comments.*line 3, column 1/],
    [`${good},${good}`, /no commas.*line 3, column 1/],
    [`${good}{"text": -Infinity}`, /as the strings.*line 3/],
    [`[${good}]`, /list of datums.*line 1, column 1/],
    [`${good}{"text": "a"`, /the text ends.*line 3, column 13/],
    [Buffer.from(`${good}{"text": "café"}`, "latin1"), /byte e9 is not UTF-8.*code page.*line 3, column 14/],
    [Buffer.from(`${good}é`).subarray(0, -1), /byte c3 is not UTF-8.*line 3, column 1/],
  ];
  for (const [input, message] of faults) {
    for (const size of [1, 1000]) await assert.rejects(read(input, NOTE, size), message);
  }
});

Deno.test("a missing brace or quote is reported without reading on", async () => {
  for (const line of ['{"text": "a"\n', '{"text": "a}\n']) {
    const chunks = function* () {
      yield Buffer.from(`${line}{"text": "b"}\n`);
      assert.fail("read past the fault");
    };
    const batches = jsonValues(new ByteQueue(chunks()), parseSchema(NOTE), {});
    await assert.rejects(async () => {
      for await (const batch of batches) Array.from(batch);
    }, /invalid JSON/);
  }
});

Deno.test("a number is not taken to end where a chunk does, or where its digits do", async () => {
  for (const size of [1, 2, 3, 1000]) {
    assert.deepEqual(await read("1234 56\n7", '"int"', size), [1234, 56, 7]);
    await assert.rejects(read("1 2.5 3", '"int"', size), /found the number 2\.5.*column 3/);
  }
});

Deno.test("the limit on length counts the characters of one value", async () => {
  const options = { limits: { maxLength: 14 } };
  for (const size of [1, 1000]) {
    assert.equal((await read('{"text": "éé"}\n'.repeat(3), NOTE, size, options)).length, 3);
    await assert.rejects(read('\n {"text": "ééé"}\n', NOTE, size, options), /maxLength = 14.*line 2, column 2/);
  }
});

Deno.test("an integer may have a fraction or an exponent if nothing is lost, and infinity may be INF", async () => {
  const longs = "1.0 1e3 -2.50E+1 1200e-2 0e999999999 -0.0 9007199254740993.0 -9.223372036854775808e18 0.001e3";
  for (const options of [{}, { plain: true }, { plain: true, readable: true }]) {
    const expected = [1n, 1000n, -25n, 12n, 0n, 0n, 9007199254740993n, -(2n ** 63n), 1n];
    assert.deepEqual(await read(longs, '"long"', 1000, options), expected);
    assert.deepEqual(await read('"INF" "-INF"', '"float"', 1000, options), [Infinity, -Infinity]);
  }
  for (const text of ["1.5", "1e-1", "1.00000000000000000001", "2147483648.0", "1e999999999", '"INF"']) {
    await assert.rejects(read(text, '"int"'), /expected an integer of 32 bits/);
  }
  await assert.rejects(read("9.223372036854775808e18", '"long"'), /expected an integer of 64 bits/);
});
