import assert from "node:assert/strict";
import { withFiles } from "../src/extensions/codegen/testing/workspace.ts";

Deno.test("Deno's checker takes a user's program, and refuses each mistake in it", () =>
  withFiles({}, (deno) => {
    assert.deepEqual(deno("check", import.meta.resolve("./testing/user_program.ts")), { status: 0, output: "" });
  }));
