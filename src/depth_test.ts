import { spawnSync } from "node:child_process";
import { assertAllPassed, NEVER_OPTIMIZE, RUN_DEEP_WALKS, SMALL_STACK } from "./testing/small_stack.ts";

for (const [frames, flags] of [["cold", [SMALL_STACK, NEVER_OPTIMIZE]], ["warming", [SMALL_STACK]]]) {
  Deno.test(`every walk reaches the limits of depth with a sixth of the stack to spare, in ${frames} code`, () => {
    const words = ["run", "-A", `--v8-flags=${flags.join()}`, RUN_DEEP_WALKS.href];
    assertAllPassed(spawnSync(Deno.execPath(), words, { encoding: "utf8" }));
  });
}
