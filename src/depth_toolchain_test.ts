import { runOnNode } from "./rpc/testing/for_node.ts";
import { assertAllPassed, NEVER_OPTIMIZE, RUN_DEEP_WALKS, SMALL_STACK } from "./testing/small_stack.ts";

for (const [frames, flags] of [["cold", [SMALL_STACK, NEVER_OPTIMIZE]], ["warming", [SMALL_STACK]]]) {
  Deno.test(`on Node, every walk reaches the limits of depth with stack to spare, in ${frames} code`, () => {
    assertAllPassed(runOnNode(RUN_DEEP_WALKS, flags, []));
  });
}
