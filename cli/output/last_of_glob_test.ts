import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { cli } from "../../conformance/testing/fixtures.ts";
import { encodeContainer, parseSchema } from "../../mod.ts";
import { encodeBlock } from "../../src/container/block.ts";
import { encodeHeader, newHeader } from "../../src/container/header.ts";
import { refuseLastOfGlob } from "./last_of_glob.ts";

const INT = parseSchema('"int"');
type Files = Record<string, number[] | Uint8Array>;

/** Writes the files one after another, so that each is newer than the last. */
async function inFolder<T>(files: Files, work: (at: (name: string) => string) => Promise<T>) {
  const folder = fs.mkdtempSync(join(tmpdir(), "last-of-glob-"));
  const at = (name: string) => join(folder, `${name}.avro`);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), Array.isArray(content) ? await encodeContainer(INT, content) : content);
    await setTimeout(15);
  }
  return await work(at).finally(() => fs.rmSync(folder, { recursive: true }));
}

async function assertVerdicts(expected: string, trials: Record<string, [operands: string, files: Files]>) {
  await Promise.all(
    Object.entries(trials).map(([story, [operands, files]]) =>
      inFolder(files, async (at) => {
        const paths = operands.split(" ").map(at);
        const verdict = await refuseLastOfGlob(paths.slice(0, -1), paths.at(-1)!, {})
          .then(() => "allowed", ({ message }) => /one more input/.test(message) ? "refused" : message);
        assert.equal(verdict, expected, story);
      })
    ),
  );
}

const header = newHeader(INT, {});
const foreign = Uint8Array.of(
  ...encodeHeader({ ...header, metadata: new Map([...header.metadata].reverse()) }),
  ...encodeBlock(1, Uint8Array.of(18), header.sync),
);
const cut = (await encodeContainer(INT, [2, 3], { codec: "deflate" })).subarray(0, -18);

Deno.test("the last file of a glob is spared", () =>
  assertVerdicts("refused", {
    "a whole folder": ["a b c", { a: [1], b: [2], c: [3] }],
    "names with one start": ["log-x log-y", { "log-x": [1], "log-y": [2], other: [3] }],
    "a locale's order": ["a B", { a: [1], B: [2] }],
    "a series, of any age": ["part-0 part-1", { "part-1": [2], "part-2": [3], "part-0": [1] }],
    "a series of folders": ["2024/data 2025/data", { "2025/data": [2], "2024/data": [1] }],
    "another program's file, of any age": ["a b", { b: foreign, a: [1] }],
    "some records in common": ["a b c", { a: [1, 2], b: [3, 4], c: [1, 3, 9] }],
    "an empty input": ["a b", { a: [], b: [1] }],
    "a damaged file": ["a b", { a: [1], b: cut }],
  }));

Deno.test("an earlier output is replaced", () =>
  assertVerdicts("allowed", {
    "the same inputs": ["a b c", { a: [1], b: [2], c: [1, 2] }],
    "a sample of them": ["p1 p2 p3", { p1: [1, 2], p2: [3, 4], p3: [2, 4] }],
    "inputs that grew": ["p1 p2 p3", { p3: [1, 3], p1: [1, 2], p2: [3, 4] }],
    "an input fewer": ["a c", { a: [1], c: [1, 2] }],
    "inputs that changed": ["a b c", { c: [1, 2], a: [3], b: [4] }],
    "other inputs of the folder": ["c d out", { a: [1], c: [3], d: [4], out: [1] }],
    "inputs of another folder": ["in/a out/a", { "in/a": [1], "out/a": [2] }],
    "a name that no glob puts last": ["b c all", { b: [1], c: [2], all: [3] }],
    "no records": ["p1 p2", { p1: [1], p2: [] }],
    "an input as the output": ["a b b", { a: [1], b: [2] }],
  }));

Deno.test("each command that copies containers spares it", () =>
  inFolder({ a: [1], b: [2] }, async (at) => {
    const before = fs.readFileSync(at("b"));
    const runs = await Promise.all(["concat", "cat", "recodec", "repair"].map((name) => cli(name, at("a"), at("b"))));
    assert.deepEqual(runs.map(({ code }) => code), [2, 2, 2, 2]);
    assert.deepEqual(fs.readFileSync(at("b")), before);
  }));

Deno.test("each of them knows its own output again when all the inputs are new, but not that of other inputs", () =>
  Promise.all(["concat", "cat", "recodec", "repair"].map((name) =>
    inFolder({ v0: [0], v1: [1] }, async (at) => {
      assert.equal((await cli(name, at("v1"), at("v2"))).code, 0);
      fs.writeFileSync(at("v1"), await encodeContainer(INT, [7]));
      assert.equal((await cli(name, at("v0"), at("v2"))).code, 2);
      assert.equal((await cli(name, at("v1"), at("v2"))).code, 0);
    })
  )).then(() => {}));
