/** The files that the trials read. */
import { Buffer } from "node:buffer";
import { encode, encodeContainer, parseSchema, stringifyProtocol } from "../../mod.ts";
import { CODEC_NAMES } from "../../src/container/codec.ts";
import { blockStart, ROW, ROW_TEXT, ROWS, sampleFile } from "../../src/container/testing/fixtures.ts";
import { decodeJson } from "../../src/resolution/decode.ts";
import { calculator } from "../../src/rpc/testing/fixtures.ts";

type Content = string | Uint8Array;

function record(name: string, fields: Record<string, unknown>, more: object = {}): object {
  return { type: "record", name, fields: Object.entries(fields).map(([name, type]) => ({ name, type })), ...more };
}

const withField = (field: object): string => JSON.stringify({ type: "record", name: "R", fields: [field] });

const EVERY_TYPE = JSON.stringify(record("All", {
  nothing: "null",
  flag: "boolean",
  int: "int",
  long: "long",
  float: "float",
  double: "double",
  bytes: "bytes",
  text: "string",
  suit: { type: "enum", name: "Suit", doc: "Of cards", symbols: ["A", "B"], default: "A" },
  pair: { type: "fixed", name: "Pair", namespace: "other", size: 2 },
  list: { type: "array", items: record("Item", { n: "int" }) },
  map: { type: "map", values: "long" },
  choice: ["null", "string", "other.Pair", "All"],
  day: { type: "int", logicalType: "date" },
  price: { type: "bytes", logicalType: "decimal", precision: 4, scale: 2 },
}, { namespace: "trial", doc: "Évery type", custom: { a: [1, 2] } }));

const every = (choice: string, list: string, map: string): string =>
  `{"nothing":null,"flag":true,"int":-2147483648,"long":9223372036854775807,"float":0.1,"double":-2.5,` +
  `"bytes":"a\\u00ff","text":"é€\\"\\\\/\\n","suit":"B","pair":"hi","list":${list},"map":${map},"choice":${choice},` +
  `"day":19000,"price":"ab"}`;
const EVERY_VALUE = [
  every("null", "[]", "{}"),
  every('{"string":""}', '[{"n":1},{"n":2}]', '{"k":1}'),
  every('{"other.Pair":"no"}', '[{"n":1}]', "{}"),
  every(`{"trial.All":${every("null", "[]", "{}")}}`, "[]", "{}"),
];

/** JSON data for the trials that give their schema inline. */
const DATA = {
  "one-point-zero": "1.0",
  "exponent": "1e3",
  "fraction": "1.5",
  "past-int": "2147483648",
  "past-long": "9223372036854775808",
  "past-float": "1e60",
  "integers": "0 -1 64\n9007199254740993",
  "not-finite": '"NaN" "Infinity" "-Infinity"',
  "inf": '"INF" "-INF"',
  "bare-nan": "NaN",
  "quoted-number": '"1"',
  "null": "null",
  "text": '"x"',
  "astral": '"\\ud83d\\ude00 😀"',
  "surrogate": '"\\ud800"',
  "past-byte": '"\\u0100"',
  "wrapped": '{"int":1} null',
  "wrong-branch": '{"long":1}',
  "empty": "",
  "reordered": '{"text":"a","id":1}',
  "spread": '\r\n{\r\n"id": 1,\r\n"text": "a"\r\n}{"id":2,"text":"b"}\r\n\r\n',
  "marked": '\ufeff{"id":1,"text":"a"}',
  "extra-field": '{"id":1,"text":"a","more":2}',
  "missing-field": '{"id":1}',
  "repeated-field": '{"id":1,"text":"a","id":2}',
  "repeated-key": '{"k":1,"k":2}',
  "cut": '{"id":1,"text":"a"}\n{"id":2,"te',
  "array": '[{"id":1,"text":"a"}]',
  "comment": '// rows\n{"id":1,"text":"a"}',
  "one-field": '{"größe":1}',
};

const SCHEMAS = {
  "row": ROW_TEXT,
  "all": EVERY_TYPE,
  "reader": JSON.stringify({
    type: "record",
    name: "New",
    aliases: ["Row"],
    fields: [{ name: "key", type: "long", aliases: ["id"] }, { name: "note", type: ["null", "int"], default: null }],
  }),
  "commented": `/* A licence. */\n// A row.\n${ROW_TEXT}`,
  "marked": `\ufeff${ROW_TEXT}`,
  "uses-row": JSON.stringify(record("Table", { rows: { type: "array", items: "Row" } })),
  "forward": JSON.stringify(record("R", { a: "Later", b: record("Later", { n: "int" }) })),
  "non-ascii": withField({ name: "größe", type: "int" }),
  "descending": withField({ name: "a", type: "int", order: "DESCENDING" }),
  "bad-name": withField({ name: "a-b", type: "int" }),
  "bad-default": withField({ name: "a", type: "int", default: "x" }),
  "error": JSON.stringify({ type: "error", name: "E", fields: [{ name: "n", type: "int" }] }),
  "twice": '["int", "int"]',
  "broken": '{"type": "record", "name":',
  "trailing": '"int" "long"',
};

const IDL = {
  "shop": `/** A shop. */ @namespace("shop") @version("1") protocol Shop {
    import idl "base.avdl"; import schema "commented.avsc";
    enum Size { S, M } = S;
    /** An order. */ @aliases(["old.Purchase"]) record Order {
      Id id; /** Who */ string? buyer = null; array<Size> sizes = []; map<long> @order("ignore") stock = {"a": 1};
      decimal(9, 2) price; date day; timestamp_ms at; uuid key; union { int, string } either = 1; double rate = 1.5;
    }
    error Refused { string why; }
    /** Places it. */ Order place(Order order, boolean rush = false) throws Refused;
    void ping() oneway;
  }`,
  "base": '@namespace("shop") protocol Base { fixed Id(16); }',
  "schema": "namespace geo; schema array<Point>; record Point { float x; Kind kind; } enum Kind { A }",
  "alias": 'namespace shop; schema New; @aliases(["shop.Old"]) record New {}',
  "types": "record A { int n; }",
  "same-name": 'protocol P { @namespace("a") record R {} @namespace("b") record R { int n; } }',
  "two-messages": "protocol P { void m(); int m(); }",
  "unknown": "protocol P { record R { Missing m; } }",
  "broken": "protocol P { record R { int } }",
};

function named(extension: string, files: Record<string, Content>): Record<string, Content> {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${name}.${extension}`, content]));
}

async function containers(): Promise<Record<string, Content>> {
  const rows = await sampleFile();
  const all = parseSchema(EVERY_TYPE);
  const of = (type: string, values: (string | number)[]): Promise<Uint8Array> =>
    encodeContainer(parseSchema(`"${type}"`), values);
  const codecs = await Promise.all(CODEC_NAMES.map(async (codec) => [codec, await sampleFile({ codec })]));
  return {
    ...Object.fromEntries(codecs),
    rows,
    "parts/1": await encodeContainer(ROW, ROWS.slice(0, 2)),
    "parts/2": await encodeContainer(ROW, ROWS.slice(2, 5)),
    "job/part": rows,
    "all": await encodeContainer(all, EVERY_VALUE.map((text) => decodeJson(all, text))),
    "meta": await sampleFile({ metadata: new Map([["made\tby\\", "us\né"]]) }),
    "none": await encodeContainer(ROW, []),
    "old-names": await encodeContainer(parseSchema(SCHEMAS["bad-name"], { lenient: true }), [{ "a-b": 1 }]),
    "not-finite": await of("double", [NaN, Infinity, -Infinity, -0, 1]),
    "large": await of("double", [1e10, 1e-7]),
    "controls": await of("string", ["\u001f", "\u007f\u2028"]),
    "astral": await of("string", ["😀"]),
    "sum": await of("int", [3]),
    "terms": await encodeContainer(parseSchema(record("add", { a: "int", b: "int" })), [{ a: 1, b: 2 }]),
    "cut": rows.subarray(0, blockStart(rows, 4) + 10),
    "cut-header": rows.subarray(0, 30),
    "bad-sync": rows.with(blockStart(rows, 3) - 1, 0),
    "bad-record": rows.with(blockStart(rows, 2) + 10, 0x01),
    "bad-utf8": rows.with(blockStart(rows, 2) + 11, 0xff),
    "joined": Buffer.concat([rows, rows]),
    "zero": "",
  };
}

/** Every input, by its path. */
export async function inputFiles(): Promise<Record<string, Content>> {
  const all = parseSchema(EVERY_TYPE);
  const rows = Buffer.concat(ROWS.map((row) => encode(ROW, row)));
  return {
    ...named("avro", await containers()),
    ...named("avsc", SCHEMAS),
    ...named("avdl", IDL),
    ...named("json", {
      ...DATA,
      rows: ROWS.map((row) => `${JSON.stringify(row)}\n`).join(""),
      all: EVERY_VALUE.join("\n"),
      utf16: Buffer.from(DATA.marked, "utf16le"),
      latin1: Buffer.from('"é"', "latin1"),
    }),
    ...named("bin", {
      rows,
      all: Buffer.concat(EVERY_VALUE.map((text) => encode(all, decodeJson(all, text)))),
      cut: rows.subarray(0, -2),
      two: Uint8Array.of(2),
      "bad-utf8": Uint8Array.of(2, 0xff),
      empty: "",
    }),
    "job/_SUCCESS": "",
    "calculator.avpr": stringifyProtocol(calculator()),
  };
}
