import assert from "node:assert/strict";
import * as avro from "../../mod.ts";

const logical = (type, logicalType, more = {}) => ({ type, logicalType, ...more });
const from = (json, value, options) => avro.fromLogical(avro.parseSchema(json), value, options);

const ID = "0f8fad5b-d9cb-469f-a165-70867728950e";
const DATE = logical("int", "date");
const MILLIS = logical("long", "timestamp-millis");
const DECIMAL = logical("bytes", "decimal", { precision: 30, scale: 2 });
const DURATION = logical("fixed", "duration", { name: "D", size: 12 });
const RECORD = { type: "record", name: "R", fields: [] };

/** A schema, a native value and its JSON. */
const SAMPLES = [
  [DECIMAL, new avro.Decimal(123456789012345678901234567890n, 2), "1234567890123456789012345678.90"],
  [logical("bytes", "big-decimal"), new avro.Decimal(-1500n, 3), "-1.500"],
  [logical("string", "uuid"), avro.Uuid.parse(ID), ID],
  [logical("fixed", "uuid", { name: "U", size: 16 }), avro.Uuid.parse(ID), ID],
  [DATE, new avro.LocalDate(-1), "1969-12-31"],
  [logical("long", "time-micros"), new avro.LocalTime(1000n), "00:00:00.000001"],
  [logical("long", "timestamp-nanos"), new avro.Timestamp(2n ** 63n - 1n), "2262-04-11T23:47:16.854775807Z"],
  [logical("long", "local-timestamp-nanos"), new avro.LocalTimestamp(-1n), "1969-12-31T23:59:59.999999999"],
  [DURATION, new avro.Duration(1, 2, 3), { months: 1, days: 2, milliseconds: 3 }],
];

Deno.test("each native form goes through JSON and back with every digit", () => {
  for (const [type, native, json] of SAMPLES) {
    assert.deepEqual(JSON.parse(JSON.stringify(native)), json);
    for (const schema of [type, ["null", type]]) {
      assert.deepEqual(avro.toLogical(avro.parseSchema(schema), from(schema, json)), native);
    }
  }
});

Deno.test("what stands in for no native form gets an error that names the class and how to build it", () => {
  for (const [type, native] of SAMPLES) {
    const name = native.constructor.name;
    const wrong = [1, 1n, true, new Uint8Array(16), { months: 1, days: 2, milliseconds: 3, years: 1 }];
    if (name !== "Timestamp") wrong.push(new Date(0));
    const expected = {
      name: "EncodeError",
      message: new RegExp(`a ${name} .* as in (${name}\\.parse|new ${name})\\(`),
    };
    for (const schema of [type, [type, "null"]]) {
      for (const value of wrong) assert.throws(() => from(schema, value), expected);
    }
  }
});

Deno.test("a Date is a timestamp in any unit, unless it is invalid or out of range", () => {
  assert.equal(from(MILLIS, new Date(-5)), -5n);
  assert.equal(from(logical("long", "timestamp-micros"), new Date(5)), 5000n);
  assert.throws(() => from(MILLIS, new Date(NaN)), /the Date is invalid/);
  assert.throws(() => from(logical("long", "timestamp-nanos"), new Date("2300-01-01")), /out of the range/);
});

Deno.test("text is not rounded, nor given a zone", () => {
  assert.throws(() => from(DECIMAL, "0.001"), /more than 2 decimal places/);
  assert.throws(() => from(MILLIS, "2000-01-01T00:00:00.0001Z"), /finer than millis/);
  assert.throws(() => from(MILLIS, "2000-01-01T00:00:00"), /not a timestamp/);
  assert.throws(() => from(logical("long", "local-timestamp-millis"), "2000-01-01T00:00:00Z"), /not a local/);
});

Deno.test("in a union a stand-in takes no value from another branch, and is never a guess", () => {
  const letters = { type: "enum", name: "E", symbols: ["A"] };
  assert.equal(from([DATE, "string"], "1970-01-02"), "1970-01-02");
  assert.equal(from([DATE, "string"], new avro.Branch("int", "1970-01-02")), 1);
  assert.equal(from([RECORD, DATE, MILLIS], new Date(7)), 7n);
  assert.deepEqual(from([DURATION, RECORD], { months: 1, days: 2, milliseconds: 3 }), {});
  for (const union of [[DATE, DECIMAL], [DATE, "string", letters]]) {
    assert.throws(() => from(union, "1970-01-02"), { rule: "binary.union" });
  }
});

Deno.test("a caller's type of a standard name has no stand-ins, and is not kept for the next call", () => {
  const schema = avro.parseSchema(["null", "string", DATE]);
  const own = { name: "date", appliesTo: () => true, isNative: (value) => value === true, toUnderlying: () => 9 };
  const options = { logicalTypes: [own] };
  assert.throws(() => from(DATE, "1970-01-02", options), /expected its native form/);
  assert.equal(avro.fromLogical(schema, true, options), 9);
  assert.equal(avro.fromLogical(schema, new avro.LocalDate(1)), 1);
});
