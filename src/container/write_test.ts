import assert from "node:assert/strict";
import { EncodeError } from "../errors.ts";
import { toHex } from "../hex.ts";
import { parseSchema } from "../schema/mod.ts";
import { joinBytes } from "./byte_queue.ts";
import { appendContainer, decodeContainer, encodeContainer, writeContainer } from "./mod.ts";
import { ROW, ROWS, sampleFile, SYNC } from "./testing/fixtures.ts";

const text = (words: string) => toHex(new TextEncoder().encode(words));

Deno.test("a file has the bytes that the specification lays out", async () => {
  const header = `4f626a01 04 16${text("avro.schema")}0a${text('"int"')} 14${text("avro.codec")}08${text("null")} 00`;
  const file = await encodeContainer(parseSchema('"int"'), [1, -1], { sync: SYNC });
  assert.equal(toHex(file), `${header} ${toHex(SYNC)} 04 04 0201 ${toHex(SYNC)}`.replaceAll(" ", ""));
});

Deno.test("the stream writes what the function on whole arrays does", async () => {
  const stream = ReadableStream.from(ROWS).pipeThrough(writeContainer(ROW, { sync: SYNC, blockSize: 21 }));
  assert.deepEqual(joinBytes(await Array.fromAsync(stream)), await sampleFile());
});

Deno.test("appended blocks take the file's codec and marker", async () => {
  const file = await encodeContainer(ROW, ROWS.slice(0, 5), { codec: "deflate", metadata: new Map([["by", "é"]]) });
  const { header } = await decodeContainer(file);
  const more = await Array.fromAsync(ReadableStream.from(ROWS.slice(5)).pipeThrough(appendContainer(header)));
  assert.deepEqual((await decodeContainer([file, ...more])).values, ROWS);
  assert.deepEqual(header.metadata.get("by"), Uint8Array.of(0xc3, 0xa9));
});

Deno.test("each file gets a marker of its own", async () => {
  assert.notDeepEqual(await encodeContainer(ROW, []), await encodeContainer(ROW, []));
});

Deno.test("what could not be read back is refused", async () => {
  await assert.rejects(encodeContainer(ROW, [ROWS[0]!, { id: "x", text: "" }]), /object 2: .*\$\.id/);
  await assert.rejects(sampleFile({ sync: SYNC.subarray(1) }), EncodeError);
  await assert.rejects(sampleFile({ metadata: new Map([["avro.codec", "xz"]]) }), EncodeError);
  await assert.rejects(sampleFile({ metadata: new Map([["by", "\ud800"]]) }), /lone surrogate/);
  await assert.rejects(sampleFile({ limits: { maxBlockSize: 100 } }), /LimitError: the header/);
  const long = [{ id: 1, text: "t".repeat(300) }];
  await assert.rejects(encodeContainer(ROW, long, { limits: { maxBlockSize: 300 } }), /LimitError: a block/);
  await assert.rejects(sampleFile({ codec: "deflate", level: 10 }), /from -1 to 9/);
});

Deno.test("a value that does not fit ends the stream only after those before it", async () => {
  for (const count of [0, 2, 3, 7]) {
    const chunks: Uint8Array[] = [];
    const slowly = (chunk: Uint8Array) =>
      new Promise<void>((done) => setTimeout(done)).then(() => void chunks.push(chunk));
    const written = ReadableStream.from([...ROWS.slice(0, count), "bad", ROWS[0]!])
      .pipeThrough(writeContainer(ROW, { blockSize: 21 })).pipeTo(new WritableStream({ write: slowly }));
    await assert.rejects(written, new RegExp(`EncodeError: object ${count + 1}:`));
    assert.deepEqual((await decodeContainer(chunks)).values, ROWS.slice(0, count));
  }
});

Deno.test("blocks end soon enough for a reader with the same limits", async () => {
  for (const [type, value, limits] of [["int", 1, { maxBlockSize: 100 }], ["null", null, { maxEmptyItems: 10 }]]) {
    const values = Array(500).fill(value);
    const file = await encodeContainer(parseSchema(`"${type}"`), values, { limits });
    assert.deepEqual((await decodeContainer(file, { limits })).values, values);
  }
});
