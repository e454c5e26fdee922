import assert from "node:assert/strict";
import fc from "fast-check";
import { nearestFloat } from "./numbers.ts";

const floatWithBits = (bits) => new Float32Array(Uint32Array.of(bits).buffer)[0];

Deno.test("a hair on either side of the midpoint of two floats goes to that side, and a tie goes to even", () => {
  fc.assert(
    fc.property(fc.nat(0x7f7ffffe), fc.constantFrom("", "-"), (bits, sign) => {
      const [below, above] = [floatWithBits(bits), floatWithBits(bits + 1)];
      const midpoint = BigInt((below + above) / 2 * 2 ** 150) * 5n ** 150n * 10n;
      const nearest = (digits) => nearestFloat(`${sign}${digits}e-151`) * (sign === "-" ? -1 : 1);
      assert.equal(nearest(midpoint - 1n), below);
      assert.equal(nearest(midpoint + 1n), above);
      assert.equal(nearest(midpoint), bits % 2 === 0 ? below : above);
    }),
    { seed: 754, numRuns: 500, examples: [[0, ""], [0, "-"], [0x7fffff, ""], [0x3f7fffff, ""]] },
  );
});

Deno.test("overflow starts at the midpoint after the largest float", () => {
  const midpoint = 2n ** 128n - 2n ** 103n;
  assert.equal(nearestFloat(String(midpoint - 1n)), floatWithBits(0x7f7fffff));
  assert.equal(nearestFloat(String(midpoint)), Infinity);
  assert.equal(nearestFloat("-1e999"), -Infinity);
});
