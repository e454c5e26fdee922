import assert from "node:assert/strict";
import { parseSchema } from "../../../mod.ts";
import { checkCompatibility } from "./mod.ts";

const record = (fields) =>
  parseSchema(
    JSON.stringify({
      type: "record",
      name: "R",
      fields: Object.entries(fields).map(([name, type]) => ({ name, type })),
    }),
  );
const placed = (findings) => findings.map(({ path, rule }) => `${path} ${rule}`);
const kind = (symbols, fallback) => ({ type: "enum", name: "K", symbols, default: fallback });

Deno.test("every obstacle is listed, with its path and rule", () => {
  const writer = record({ a: { type: "array", items: ["null", "int"] }, k: kind(["A", "B"]), s: "string" });
  const reader = record({ a: { type: "array", items: "int" }, k: kind(["A"]), s: "int", extra: "int" });
  const { compatible, obstacles } = checkCompatibility(writer, reader);
  assert.equal(compatible, false);
  assert.deepEqual(placed(obstacles), [
    "$.a[*]<null> resolution.match",
    "$.k resolution.enum.symbol",
    "$.s resolution.match",
    "$.extra resolution.record.missing-field",
  ]);
});

Deno.test("what resolves but changes meaning is a warning", () => {
  const stamp = (unit) => ({ type: "long", logicalType: `timestamp-${unit}` });
  const writer = record({
    t: stamp("millis"),
    same: stamp("nanos"),
    n: "long",
    exact: "int",
    k: kind(["A", "B"]),
    u: "int",
  });
  const reader = record({
    t: stamp("micros"),
    same: stamp("nanos"),
    n: "double",
    exact: "double",
    k: kind(["A"], "A"),
    u: ["long", "int"],
  });
  const { compatible, warnings } = checkCompatibility(writer, reader);
  assert.equal(compatible, true);
  assert.deepEqual(placed(warnings), [
    "$.t logical.underlying",
    "$.n resolution.promotion",
    "$.k resolution.enum.symbol",
    "$.u resolution.union.reader",
  ]);
  assert.match(warnings[0].reason, /timestamp-millis is read as timestamp-micros/);
});
