import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { packagePath } from "../../conformance/package_path.ts";
import { type Counts, figuresTable, meetsTarget } from "./figures.ts";
import { LEFT_OUT } from "./scope.ts";

const counts: Counts = new Map([["schema/parse.ts", [[9499, 10_000]]], ["schema/parse_together.ts", [[0, 10_000]]]]);

Deno.test("a figure just short of the target misses it, and is not rounded up to it", () => {
  assert.equal(meetsTarget(counts, 95), false);
  assert.equal(meetsTarget(counts, 94), true);
  assert.match(figuresTable(["branches"], ["schema"], counts), /^all +9499\/10000 +94\.9%$/m);
});

Deno.test("files that are left out count only in the last row", () => {
  assert.match(figuresTable(["branches"], ["schema"], counts), /left out +9499\/20000 +47\.4%$/);
});

Deno.test("measuring nothing misses the target", () => {
  assert.equal(meetsTarget(new Map(), 95), false);
});

Deno.test("every file that is left out exists", () => {
  assert.deepEqual(Object.keys(LEFT_OUT).filter((file) => !existsSync(packagePath("src", file))), []);
});
