// Wide enums and unions are searched by an index and narrow ones are not, so each rule is tried on both.
import assert from "node:assert/strict";
import * as avro from "../mod.ts";
import { checkCompatibility } from "./extensions/compatibility/mod.ts";
import { dissectDatum } from "./extensions/dissect/mod.ts";

const { Branch, parseSchema } = avro;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const record = (name, more) => ({ type: "record", name, fields: [], ...more });
const fixed = (name, size) => ({ type: "fixed", name, size });
const index = (position) => avro.encode(parseSchema('"int"'), position);

for (const width of [2, 1000]) {
  const union = (...branches) => parseSchema([...times(width, (at) => fixed(`pad.P${at}`, 9)), ...branches]);
  const symbols = times(width, (at) => `S${at}`);
  const enumOf = (list, more) => parseSchema({ type: "enum", name: "E", symbols: list, ...more });

  Deno.test(`among ${width} symbols, each has its own index, in every encoding`, () => {
    const [schema, reversed] = [enumOf(symbols), enumOf(symbols.toReversed())];
    for (const [position, symbol] of symbols.entries()) {
      assert.deepEqual(avro.encode(schema, symbol), index(position));
      assert.equal(avro.decodeJson(schema, avro.encodeJson(schema, symbol)), symbol);
      assert.equal(avro.decode(schema, index(position), { readerSchema: reversed }), symbol);
      assert.equal(avro.compareEncoded(schema, index(position), index(1)), Math.sign(position - 1));
      assert.equal(dissectDatum(schema, index(position)).rows[0].meaning, `enum symbol ${position}: ${symbol}`);
    }
    assert.throws(() => avro.encode(schema, "T"), { rule: "binary.enum" });
    assert.throws(() => avro.decodeJson(schema, '"T"'), { rule: "json.enum" });
    assert.match(
      checkCompatibility(schema, enumOf(symbols.slice(1), { default: "S1" })).warnings[0].reason,
      /for "S0"$/,
    );
  });

  Deno.test(`an enum of ${width} symbols that is built by hand may grow after its first use`, () => {
    const schema = { ...enumOf([]), symbols: [...symbols] };
    assert.deepEqual(avro.encode(schema, "S1"), index(1));
    schema.symbols.push("T");
    assert.deepEqual(avro.encode(schema, "T"), index(width));
  });

  Deno.test(`after ${width} other branches, a value finds its own by its type or its label`, () => {
    const schema = union("null", "long", record("a.R"), record("b.R"), record("c.S"), "string");
    const forms = [
      [null, "null", 0],
      [0n, '{"long":0}', 1, 0],
      [new Branch("b.R", {}), '{"b.R":{}}', 3],
      ["", '{"string":""}', 5, 0],
    ];
    for (const [value, json, position, ...rest] of forms) {
      const bytes = Uint8Array.of(...index(width + position), ...rest);
      assert.deepEqual([avro.encode(schema, value), avro.encodeJson(schema, value)], [bytes, json]);
      assert.deepEqual([avro.decode(schema, bytes), avro.decodeJson(schema, json)], [value, value]);
    }
    assert.equal(avro.encodeJson(schema, 1), '{"long":1}');
    assert.deepEqual(avro.decodeJson(schema, '{"S":{}}'), new Branch("c.S", {}));
    assert.throws(() => avro.decodeJson(schema, '{"R":{}}'), /ambiguous/);
    assert.throws(
      () => avro.encode(schema, {}),
      ({ rule, message }) => rule === "binary.union" && message.length < 500,
    );
  });

  Deno.test(`after ${width} other branches, the reader's first that matches is taken`, () => {
    const taken = (writer, hex, ...branches) =>
      avro.decode(parseSchema(JSON.stringify(writer)), Uint8Array.from(hex), { readerSchema: union(...branches) }).name;
    const aliased = record("New", { aliases: ["a.R"] });
    assert.equal(taken(record("a.R"), [], aliased, record("a.R")), "New");
    assert.equal(taken(record("a.R"), [], record("b.R"), aliased), "b.R");
    assert.equal(taken(record("c.R"), [], aliased, fixed("R", 0), record("b.R")), "b.R");
    assert.equal(taken(fixed("a.F", 1), [0], fixed("a.F", 2), fixed("b.F", 1)), "b.F");
    assert.equal(taken("int", [0], "string", "double", "int"), "double");
    assert.deepEqual(checkCompatibility(union("int", "long"), union("long", "int")).warnings, []);
    assert.equal(checkCompatibility(union("int", "string"), union("long")).obstacles[0].path, "$<string>");
  });
}
