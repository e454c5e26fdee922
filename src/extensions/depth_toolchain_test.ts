import assert from "node:assert/strict";
import { runOnNode } from "../rpc/testing/for_node.ts";
import { NEVER_OPTIMIZE, SMALL_STACK } from "../testing/small_stack.ts";

Deno.test("on Node, generated code and classes reach the limits of depth with stack to spare", () => {
  const program = new URL("testing/run_deep_walks.ts", import.meta.url);
  const { stdout, stderr } = runOnNode(program, [SMALL_STACK, NEVER_OPTIMIZE], []);
  assert.equal(stdout, '{"passed":25,"failures":[]}\n', stdout + stderr);
});
