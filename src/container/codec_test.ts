import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { joinBytes } from "./byte_queue.ts";
import { checkLevel, CODEC_NAMES, loadCodec } from "./codec.ts";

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
  Deno.test(`${name} gives all of two streams in one block, and refuses a second one that is cut`, async () => {
    const codec = await loadCodec(name);
    const stored = joinBytes([await codec.compress(DATA.subarray(0, 100)), await codec.compress(DATA.subarray(100))]);
    assert.deepEqual(new Uint8Array(await codec.decompress(stored, DATA.length) ?? []), DATA);
    await assert.rejects(async () => await codec.decompress(stored.subarray(0, -1), DATA.length));
  });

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

Deno.test("zstandard takes the levels down to -131072, which trade size for speed", async () => {
  const codec = await loadCodec("zstandard");
  checkLevel("zstandard", -131072);
  assert.throws(() => checkLevel("zstandard", -131073), /from -131072 to 22/);
  const fastest = await codec.compress(DATA, -131072);
  assert.ok(fastest.length > (await codec.compress(DATA, -7)).length);
  assert.deepEqual(await codec.decompress(fastest, DATA.length), DATA);
});

Deno.test("the codecs leave the process's error handling alone", async () => {
  await (await loadCodec("bzip2")).compress(DATA);
  assert.equal(process.listenerCount("uncaughtException") + process.listenerCount("unhandledRejection"), 0);
});

Deno.test("bzip2 gives back the memory of each block that it writes", async () => {
  const codec = await loadCodec("bzip2");
  const block = new Uint8Array(1e6);
  await codec.compress(block);
  const { grow } = WebAssembly.Memory.prototype;
  let growths = 0;
  WebAssembly.Memory.prototype.grow = function (pages) {
    growths++;
    return grow.call(this, pages);
  };
  try {
    for (let count = 0; count < 40; count++) await codec.compress(block);
  } finally {
    WebAssembly.Memory.prototype.grow = grow;
  }
  assert.equal(growths, 0);
});

Deno.test("each level of xz gives its own dictionary size, level 0 too", async () => {
  const codec = await loadCodec("xz");
  const dictionarySize = async (level) => 2 ** (12 + (await codec.compress(DATA, level))[16]! / 2);
  assert.deepEqual([await dictionarySize(0), await dictionarySize(1)], [2 ** 18, 2 ** 20]);
});

Deno.test("zstandard does not call foreign bytes a cut frame only, and works on after the error", async () => {
  const codec = await loadCodec("zstandard");
  assert.throws(() => codec.decompress(DATA, 1e6), /not a frame/);
  assert.deepEqual(await codec.decompress(await codec.compress(DATA), 1e6), DATA);
});

Deno.test("a native module that cannot load costs only its own codec, and is named", () => {
  const script = fileURLToPath(new URL("testing/round_trips.ts", import.meta.url));
  const run = spawnSync(Deno.execPath(), ["run", "-A", "--deny-ffi", "--no-check", script], { encoding: "utf8" });
  const unavailable = (name) => `the library of the codec ${name} cannot be loaded .*--allow-ffi.*`;
  const lines = ["null", "deflate", "bzip2", unavailable("snappy"), unavailable("xz"), "zstandard"];
  assert.match(run.stdout, new RegExp(`^${lines.join("\n")}\n$`), run.stdout + run.stderr);
});

Deno.test("a small zstandard frame that is corrupt is never taken for a large one", async () => {
  const codec = await loadCodec("zstandard");
  const stored = await codec.compress(new TextEncoder().encode("\x14value é 0\x14value é 1\x14value é 2"));
  for (let bit = 0; bit < 8 * stored.length; bit++) {
    const flipped = stored.with(bit >> 3, stored[bit >> 3]! ^ (1 << bit % 8));
    const outcome = await Promise.try(() => codec.decompress(flipped, 2 ** 28)).catch(() => "refused");
    assert.notEqual(outcome, undefined, `bit ${bit}`);
  }
});
