import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ByteQueue } from "../../src/container/byte_queue.ts";
import { chunked } from "../../src/container/testing/fixtures.ts";
import { parseSchema, type Value } from "../../src/schema/mod.ts";
import { jsonValues } from "./json_values.ts";

const NOTE = '{"type": "record", "name": "Note", "fields": [{"name": "text", "type": "string"}]}';
const TEXT = '{"text": "é😀}"}\n{\n  "text": "a\\"b\\\\"\n}{"text": ""}\n';
const VALUES = [{ text: "é😀}" }, { text: 'a"b\\' }, { text: "" }];

async function read(input: string | Uint8Array, schema = NOTE, chunkSize = 1000) {
  const values: Value[] = [];
  const queue = new ByteQueue(chunked(Buffer.from(input), chunkSize));
  for await (const batch of jsonValues(queue, parseSchema(schema), {})) values.push(...batch);
  return values;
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
