import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { withFiles } from "../codegen/testing/workspace.ts";

const EXPECTATION = /\/\/ @ts-expect-error (.*)/;

Deno.test("the compiler refuses each contradiction for its own reason, and nothing else", () => {
  const source = readFileSync(new URL("testing/mistakes.ts", import.meta.url), "utf8");
  const lines = source.replaceAll("../mod.ts", import.meta.resolve("./mod.ts")).split("\n");
  const expected = lines.flatMap((line, index) => {
    const reason = EXPECTATION.exec(line)?.[1];
    return reason === undefined ? [] : [{ place: `/mistakes.ts:${index + 2}:`, reason }];
  });
  assert.ok(expected.length > 0);
  // Without the directives the errors show, so that one for another reason cannot pass.
  const files = { "mistakes.ts": lines.map((line) => line.replace(EXPECTATION, "")).join("\n") };
  return withFiles(files, (deno) => {
    const { output } = deno("check", "mistakes.ts", import.meta.resolve("./testing/behaviours.ts"));
    const errors = output.split(/^(?=TS\d+ )/m);
    assert.deepEqual(errors.filter((error) => !expected.some(({ place }) => error.includes(place))), []);
    for (const { place, reason } of expected) {
      const error = errors.filter((each) => each.includes(place)).join("");
      assert.ok(error.includes(reason), `${place} should fail with "${reason}", but gave: ${error}`);
    }
  });
});
