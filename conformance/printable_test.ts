import assert from "node:assert/strict";
import { printableLine } from "./printable.ts";

Deno.test("a line break with the space around it becomes one space, and a million spaces stay as they are", () => {
  assert.equal(printableLine("a \r\n\t b  c"), "a b  c");
  const wide = `a${" ".repeat(1e6)}b`;
  assert.equal(printableLine(wide), wide);
});
