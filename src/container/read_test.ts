import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { AvroError, DecodeError, LimitError, ResolutionError, TruncatedError } from "../errors.ts";
import { parseSchema, type Value } from "../schema/mod.ts";
import { encodeBlock } from "./block.ts";
import { joinBytes } from "./byte_queue.ts";
import { decodeContainer, encodeContainer, readContainer, readContainerRange } from "./mod.ts";
import { BLOCK_SIZE, blockStart, chunked, ROW, ROWS, sampleFile, SYNC } from "./testing/fixtures.ts";

async function readUntilError(file: Uint8Array) {
  const values: Value[] = [];
  try {
    for await (const value of await readContainer(file)) values.push(value);
    return { values };
  } catch (error) {
    assert.ok(error instanceof AvroError, String(error));
    return { values, error };
  }
}

Deno.test("the chunks of the input make no difference", async () => {
  const file = await sampleFile({ codec: "deflate" });
  for (const size of [1, 2, 7, 16, 100]) {
    assert.deepEqual((await decodeContainer(ReadableStream.from(chunked(file, size)))).values, ROWS);
  }
});

Deno.test("a block's values come before the next block is needed, and leaving the loop cancels the stream", async () => {
  const file = await sampleFile();
  let isCancelled = false;
  const stream = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(file.subarray(0, blockStart(file, 2))),
    cancel: () => void (isCancelled = true),
  });
  const values = [];
  for await (const value of await readContainer(stream)) if (values.push(value) === 3) break;
  assert.deepEqual([values, isCancelled], [ROWS.slice(0, 3), true]);
});

Deno.test("a cut file gives each whole record, and then an error unless the cut is between blocks", async () => {
  const file = await sampleFile();
  for (let size = 0; size < file.length; size++) {
    const { values, error } = await readUntilError(file.subarray(0, size));
    const inBlocks = Math.max(0, size - blockStart(file, 1));
    const [whole, rest] = [Math.floor(inBlocks / BLOCK_SIZE), inBlocks % BLOCK_SIZE];
    assert.deepEqual(values, ROWS.slice(0, 3 * whole + Math.min(3, Math.floor(Math.max(0, rest - 2) / 7))));
    assert.equal(error instanceof TruncatedError, rest > 0 || size < blockStart(file, 1), `cut to ${size}`);
  }
});

Deno.test("a bad object is named by block, number, offset and path", async () => {
  const file = await sampleFile();
  const offset = blockStart(file, 2) + 11;
  file[offset] = 0xff;
  const { values, error } = await readUntilError(file);
  assert.deepEqual(values, ROWS.slice(0, 4));
  assert.match(error!.reason, /^block 2, object 2 of 3: /);
  assert.deepEqual(error!.place, { path: "$.text", offset });
});

Deno.test("a flaw in a marker costs no record before it, but a block that lost bytes is withheld", async () => {
  const file = await sampleFile();
  const flawed = await readUntilError(file.with(blockStart(file, 3) - 1, 0));
  assert.deepEqual([flawed.values, flawed.error?.rule], [ROWS.slice(0, 6), "container.sync"]);
  const gap = blockStart(file, 2) + 5;
  const shifted = await readUntilError(joinBytes([file.subarray(0, gap), file.subarray(gap + 1)]));
  assert.deepEqual([shifted.values, shifted.error?.rule], [ROWS.slice(0, 3), "container.sync"]);
});

Deno.test("a whole block whose objects overrun it is damaged, not truncated", async () => {
  const file = await sampleFile();
  const { error } = await readUntilError(file.with(blockStart(file, 1), 8));
  assert.deepEqual([error?.constructor, error?.rule], [DecodeError, "container.block.count"]);
});

Deno.test("a vast count of nulls meets a limit", async () => {
  const header = await encodeContainer(parseSchema('"null"'), [], { sync: SYNC });
  await assert.rejects(decodeContainer([header, encodeBlock(2 ** 50, new Uint8Array(0), SYNC)]), LimitError);
});

Deno.test("a reader's schema applies to each value, and one that cannot match fails at the header", async () => {
  const readerSchema = parseSchema('{"type": "record", "name": "Row", "fields": [{"name": "id", "type": "long"}]}');
  assert.deepEqual((await decodeContainer(await sampleFile(), { readerSchema })).values[11], { id: 11n });
  await assert.rejects(readContainer(await sampleFile(), { readerSchema: parseSchema('"int"') }), ResolutionError);
});

Deno.test("two ranges give each value once, wherever they meet and though the metadata holds the marker", async () => {
  const file = await sampleFile({ metadata: new Map([["decoy", SYNC]]) });
  const open = (offset: number) => chunked(file.subarray(offset), 13);
  for (let middle = 0; middle <= file.length; middle++) {
    const front = await Array.fromAsync(await readContainerRange(open, { start: 0, end: middle }));
    const back = await Array.fromAsync(await readContainerRange(open, { start: middle, end: file.length }));
    assert.deepEqual([...front, ...back], ROWS, `split at ${middle}`);
    assert.equal(front.length > 3, middle > blockStart(file, 2) - SYNC.length);
  }
});

Deno.test("bytes lost near the end of a file are no cut, and give no value that was not written", async () => {
  const doubles = [1.1, 2.2, 3.3, 4.4, 5.5, 6.6];
  const file = await encodeContainer(parseSchema('"double"'), doubles, { sync: SYNC, blockSize: 24 });
  const first = file.length - 2 * (2 + 24 + SYNC.length);
  for (const dataStart of [first + 2, first + 44]) {
    for (let from = dataStart; from < dataStart + 24; from++) {
      for (let to = from + 1; to <= file.length - SYNC.length / 2; to++) {
        const { values, error } = await readUntilError(joinBytes([file.subarray(0, from), file.subarray(to)]));
        // A loss of exactly one block's size leaves a file that is whole.
        if (error !== undefined) assert.deepEqual(values, doubles.slice(0, values.length), `lost ${from} to ${to}`);
        else assert.equal(to - from, 42);
      }
    }
  }
  const { values, error } = await readUntilError(joinBytes([file.subarray(0, -20), file.subarray(-19)]));
  assert.deepEqual([values, error?.constructor, error?.rule], [doubles.slice(0, 3), DecodeError, "container.sync"]);
});

/** Each kind of source, giving `bytes` and then nothing more, without ending. */
function liveSources(bytes: Uint8Array) {
  let isCancelled = false;
  const web = new ReadableStream({ start: (sink) => sink.enqueue(bytes), cancel: () => void (isCancelled = true) });
  const node = new Readable({ read() {} });
  node.push(bytes);
  return [{ source: web, isReleased: () => isCancelled && !web.locked }, {
    source: node,
    isReleased: () => node.destroyed,
  }];
}

Deno.test("a reader that was never iterated lets go of its input, however it is closed", async () => {
  const file = await sampleFile();
  for (const { source, isReleased } of liveSources(file)) {
    const opened = [file, source];
    await (await readContainerRange(() => opened.shift()!, { start: 0, end: 9 })).close();
    assert.ok(isReleased());
  }
  for (const { source, isReleased } of liveSources(file)) {
    await ReadableStream.from(await readContainer(source)).cancel();
    assert.ok(isReleased());
  }
});

Deno.test("closing ends a loop that waits for input", async () => {
  const file = await sampleFile();
  const part = file.subarray(0, blockStart(file, 2) + 12);
  async function* stalled() {
    yield part;
    await new Promise(() => {});
  }
  for (const { source, isReleased } of [...liveSources(part), { source: stalled(), isReleased: undefined }]) {
    const reader = await readContainer(source);
    const values = reader[Symbol.asyncIterator]();
    for (const row of ROWS.slice(0, 3)) assert.deepEqual((await values.next()).value, row);
    const waiting = values.next();
    await new Promise((resolve) => setTimeout(resolve));
    await reader.close();
    assert.equal((await waiting).done, true);
    assert.notEqual(isReleased?.(), false);
  }
});

Deno.test("closing inside the loop ends it at once, whatever the chunks", async () => {
  const file = await sampleFile();
  for (const size of [1, 7, 40, file.length]) {
    const reader = await readContainer(chunked(file, size));
    const values = [];
    for await (const value of reader) {
      values.push(value);
      await reader.close();
    }
    assert.deepEqual(values, ROWS.slice(0, 1));
  }
});

Deno.test("a source's own error reaches the caller, and a source of another kind is named", async () => {
  const failing = new ReadableStream({ pull: (sink) => sink.error(new Error("unplugged")) });
  await assert.rejects(decodeContainer(failing), /unplugged/);
  await assert.rejects(decodeContainer(new ArrayBuffer(9)), /TypeError: the input must be a Uint8Array/);
  await assert.rejects(decodeContainer(["Obj"]), /TypeError: the input must give bytes/);
});

Deno.test("a large header on a live stream is read once it has arrived", async () => {
  const file = await sampleFile({ metadata: new Map([["note", "n".repeat(70_000)]]) });
  const stream = new ReadableStream({
    start: (sink) => chunked(file, 2 ** 16).forEach((chunk) => sink.enqueue(chunk)),
  });
  const reader = await readContainer(stream);
  assert.equal(reader.header.metadata.get("note")?.length, 70_000);
  await reader.close();
});

Deno.test("maxBlockSize bounds the header whatever the chunks, and the limits on values do not", async () => {
  const file = await sampleFile({ metadata: new Map([["note", "n".repeat(5000)]]) });
  for (const size of [100, 4096, file.length]) {
    await assert.rejects(readContainer(chunked(file, size), { limits: { maxBlockSize: 1000 } }), /the header passes/);
  }
  const limits = { maxLength: 5, maxDepth: 1, maxItems: 1 };
  const small = await encodeContainer(ROW, ROWS.slice(0, 1), { limits });
  assert.deepEqual((await decodeContainer(small, { limits })).values, ROWS.slice(0, 1));
});
