import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { NEVER_OPTIMIZE, SMALL_STACK } from "../testing/small_stack.ts";

Deno.test("generated code and classes reach the limits of depth with stack to spare", () => {
  const program = import.meta.resolve("./testing/run_deep_walks.ts");
  const words = ["run", "-A", `--v8-flags=${SMALL_STACK},${NEVER_OPTIMIZE}`, program];
  const { stdout, stderr } = spawnSync(Deno.execPath(), words, { encoding: "utf8" });
  assert.equal(stdout, '{"passed":25,"failures":[]}\n', stdout + stderr);
});
