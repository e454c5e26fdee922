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

Deno.test("an obstacle inside arrays and maps has their path, and one in a union names its cause", () => {
  const table = (values) => ({ type: "array", items: { type: "map", values } });
  const amount = (precision) => ["null", { type: "bytes", logicalType: "decimal", precision }];
  const { obstacles } = checkCompatibility(
    record({ t: table("long"), d: amount(4) }),
    record({ t: table("int"), d: amount(5) }),
  );
  assert.deepEqual(placed(obstacles), ["$.t[*][*] resolution.match", "$.d<bytes> resolution.union.reader"]);
  assert.match(obstacles[1].reason, /differ in precision/);
});

Deno.test("an invalid default that a lenient parse let through is an obstacle", () => {
  const fields = [{ name: "a", type: "string", default: null }, { name: "b", type: "int", default: 1 }];
  const reader = parseSchema(JSON.stringify({ type: "record", name: "R", fields }), { lenient: true });
  assert.deepEqual(placed(checkCompatibility(record({}), reader).obstacles), ["$.a defaults.type"]);
});

Deno.test("a changed logical type is a warning on every kind of schema", () => {
  const all = (logicalType) =>
    record({
      a: { type: "array", items: "int", logicalType },
      m: { type: "map", values: "int", logicalType },
      k: { ...kind(["A"]), logicalType },
      r: { type: "record", name: "Inner", fields: [], logicalType },
    });
  assert.deepEqual(checkCompatibility(all("one"), all("other")).warnings.map(({ path }) => path), [
    "$.a",
    "$.m",
    "$.k",
    "$.r",
  ]);
  assert.deepEqual(checkCompatibility(all("one"), all("one")).warnings, []);
});
