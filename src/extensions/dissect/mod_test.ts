import assert from "node:assert/strict";
import { decode, decodeContainer, parseSchema } from "../../../mod.ts";
import { blockStart, sampleFile } from "../../container/testing/fixtures.ts";
import { fromHex } from "../../hex.ts";
import { dissectContainer, dissectDatum, formatDissection } from "./mod.ts";

const SCHEMA = parseSchema(JSON.stringify({
  type: "record",
  name: "R",
  fields: [
    { name: "day", type: ["null", { type: "int", logicalType: "date" }] },
    { name: "flags", type: { type: "map", values: "boolean" } },
  ],
}));

Deno.test("the table explains each byte up to the first bad one", () => {
  assert.deepEqual(formatDissection(dissectDatum(SCHEMA, fromHex("02 04 01 06 02 1b 07 00"))).split("\n"), [
    "offset  bytes  path               meaning",
    "     0  02     $.day              union branch 1: int",
    "     1  04     $.day              int 2 (date 1970-01-03)",
    "     2  01     $.flags            map block of 1, negated because a size follows",
    "     3  06     $.flags            block size 3",
    "     4  02     $.flags            key length 1",
    '     5  1b     $.flags            key "\\u001b"',
    '     6  07 00  $.flags["\\u001b"]  ERROR: a boolean is 0 or 1, not 7 [binary.boolean]',
  ]);
});

async function faultOf(work: () => unknown) {
  try {
    await work();
  } catch (error) {
    return (error as Error).message;
  }
}

function damaged(bytes: Uint8Array, from = 0) {
  return Array.from(bytes.keys()).slice(from).flatMap((at) => [bytes.slice(0, at), bytes.with(at, bytes[at]! ^ 0x83)]);
}

Deno.test("a datum's fault is the one that the decoder finds", async () => {
  for (const bytes of damaged(fromHex("02 04 01 06 02 61 01 02 02 62 00 00"))) {
    assert.equal(dissectDatum(SCHEMA, bytes).error?.message, await faultOf(() => decode(SCHEMA, bytes)));
  }
});

Deno.test("a container's fault is the reader's, and the rows up to it leave no gap", async () => {
  const file = await sampleFile();
  for (const bytes of [file, ...damaged(file.slice(0, blockStart(file, 3)))]) {
    const { rows, error } = await dissectContainer(bytes);
    assert.equal(error?.message, await faultOf(() => decodeContainer(bytes)));
    const shown = rows.flatMap((row) => [...row.bytes]);
    assert.deepEqual(shown, [...bytes.subarray(0, error ? shown.length : undefined)]);
    for (const row of rows) assert.deepEqual(row.bytes, bytes.subarray(row.offset, row.offset + row.bytes.length));
  }
});

Deno.test("the objects of a compressed block are shown decompressed", async () => {
  const { rows } = await dissectContainer(await sampleFile({ codec: "deflate" }));
  const { offset, meaning, decompressed } = rows.find(({ path }) => path === "#5.id")!;
  assert.deepEqual([offset, meaning, decompressed], [7, "int 4", true]);
});

Deno.test("a long input keeps its first rows and its last", () => {
  const ints = parseSchema('{"type": "array", "items": "int"}');
  const { rows, omitted } = dissectDatum(ints, fromHex(`28 ${"02".repeat(20)}`), { maxRows: 4 });
  assert.deepEqual([rows.map((row) => row.offset), omitted], [[0, 1, 20, 21], { count: 18, before: 2 }]);
});
