import assert from "node:assert/strict";
import process from "node:process";
import { joinBytes } from "./byte_queue.ts";
import { CODEC_NAMES, loadCodec } from "./codec.ts";

const DATA = new TextEncoder().encode("the same words again, ".repeat(200));

for (const name of CODEC_NAMES.slice(1)) {
  Deno.test(`${name} shrinks data, gives it back, and stops one byte past the limit`, async () => {
    const codec = await loadCodec(name);
    const stored = await codec.compress(DATA);
    assert.ok(stored.length < DATA.length / 10);
    assert.deepEqual(new Uint8Array(await codec.decompress(stored, DATA.length) ?? []), DATA);
    assert.equal(await codec.decompress(stored, DATA.length - 1), undefined);
    assert.equal((await codec.decompress(await codec.compress(new Uint8Array(0)), 10))?.length, 0);
  });

  Deno.test(`${name} refuses data that is cut anywhere`, async () => {
    const codec = await loadCodec(name);
    const stored = await codec.compress(DATA.subarray(0, 100));
    for (let size = 1; size < stored.length; size++) {
      await assert.rejects(async () => await codec.decompress(stored.subarray(0, size), 1000), `cut to ${size}`);
    }
  });
}

for (const name of ["bzip2", "xz", "zstandard"] as const) {
  Deno.test(`${name} stops early in streams that hold ten gigabytes`, async () => {
    const codec = await loadCodec(name);
    const stream = await codec.compress(new Uint8Array(500_000));
    assert.equal(await codec.decompress(joinBytes(Array(20_000).fill(stream)), 600_000), undefined);
  });
}

Deno.test("zstandard finds room for a block of many megabytes", async () => {
  const codec = await loadCodec("zstandard");
  assert.equal((await codec.decompress(await codec.compress(new Uint8Array(5e6)), Infinity))?.length, 5e6);
});

Deno.test("the codecs leave the process's error handling alone", async () => {
  await (await loadCodec("bzip2")).compress(DATA);
  assert.equal(process.listenerCount("uncaughtException") + process.listenerCount("unhandledRejection"), 0);
});
