// Schemas and protocols that are valid, and that a careless generator turns into wrong code.
import { type ParseOptions, parseProtocol, parseSchema, type Protocol, type Schema } from "../../../../mod.ts";

export const record = (name: string, fields: object[], more: object = {}): object => ({
  type: "record",
  name,
  fields,
  ...more,
});
export const field = (name: string, type: unknown, more: object = {}): object => ({ name, type, ...more });
export const schemaOf = (json: unknown, options?: ParseOptions): Schema => parseSchema(JSON.stringify(json), options);
export const protocolOf = (json: unknown): Protocol => parseProtocol(JSON.stringify(json));

const WORDS = [
  "class default function await yield enum let static arguments eval undefined NaN Infinity this new delete import",
  "any never unknown number object symbol bigint void type of as async declare namespace module get keyof infer is",
  "Array Map Object String Number Boolean Symbol BigInt Function Promise Record Partial Error Date JSON Uint8Array",
  "avro reader writer value fields items map record key call process window Buffer global globalThis require exports",
  "Root RootInit Branch Codec ArrayOfInt Int constructor prototype toString valueOf hasOwnProperty then __proto__ _",
  "class_ satisfies accessor out using unique asserts readonly abstract intrinsic override from self Deno console",
].flatMap((line) => line.split(" "));

export const HOSTILE_TEXT = "*/ throw 1; /* `${(() => { throw 2; })()}` \\ \\u000a \r\n// @ts-nocheck\u2028throw 3;" +
  " \u0000\u000e\u000f\u001b[31m \u202e\ufeff\u00a0\u3000 \u00e9\u{1f600} $& **/\n@ts-expect-error\n@deprecated *";

const POINT = record("Point", [field("__proto__", "long"), field("y", ["null", "double"], { default: null })]);

/** Deeper than generated code nests a type or a default. */
const NESTED = Array.from({ length: 20 }).reduce<[type: unknown, value: unknown]>(
  ([type, value], _, level) =>
    level % 2 === 0
      ? [{ type: "map", values: [type, "null"] }, { k: value }]
      : [{ type: "array", items: type }, [value]],
  ["long", 1],
);

export const AWKWARD = {
  words: schemaOf(record(
    "Words",
    WORDS.map((word, index) => {
      const kinds = [
        record(word, [field(word, { type: "array", items: "int" }, { default: [] })]),
        { type: "enum", name: word, symbols: [word] },
        { type: "fixed", name: word, size: 1 },
      ];
      return field(word, kinds[index % 3]);
    }),
  )),
  wordsAsRecords: schemaOf(WORDS.map((word) => record(word, [field("next", ["null", word], { default: null })]))),
  namespaces: schemaOf(
    ["a.Item", "b.Item", "Item", "a_Item", "a.b.Item", "a_b.Item", "c.Only", "OnlyInit"]
      .map((name) => record(name, [field("name", "string", { default: name })])),
  ),
  text: schemaOf(record("Text", [
    field("a", "string", { doc: HOSTILE_TEXT, default: HOSTILE_TEXT, [HOSTILE_TEXT]: HOSTILE_TEXT }),
    field("b", { type: "enum", name: "E", symbols: ["A"], doc: "@ts-expect-error" }, { doc: "/", default: "A" }),
  ], { doc: HOSTILE_TEXT })),
  defaults: schemaOf(record("Defaults", [
    field("required", ["null", "int"]),
    field("note", ["string", "null"], { default: "none" }),
    field("point", POINT, { default: JSON.parse('{"__proto__": -3}') }),
    field("mixed", { type: "map", values: ["null", "int", "double", "Point"] }, {
      default: JSON.parse('{"__proto__": null, "a": 1, "b": 0.5, "c": {"__proto__": 1}}'),
    }),
    field("bytes", "bytes", { default: "\u00ff" }),
    field("single", "float", { default: 0.1 }),
    field("__proto__", { type: "array", items: "Point" }, { default: [] }),
    field("constructor", "string", { default: "own" }),
    field("valueOf", record("Empty", []), { default: {} }),
  ])),
  unions: schemaOf([
    record("map", [field("a", [{ type: "enum", name: "array", symbols: [] }, { type: "array", items: [] }])]),
    { type: "map", values: ["long", "string", { type: "fixed", name: "F", size: 0 }, "bytes"] },
    { type: "array", items: ["null", "long", "float", "int"] },
    "long",
  ]),
  wideUnion: schemaOf([
    ...["null", "long", "bytes", { type: "map", values: "int" }, { type: "enum", name: "E0", symbols: ["A"] }],
    ...["map", "R0", "R1", "R2"].map((name) => record(name, [field("a", "int")])),
    ...Array.from({ length: 12 }, (_, size) => ({ type: "fixed", name: `F${size}`, size })),
  ]),
  nested: schemaOf(record("Nested", [field("a", NESTED[0], { default: NESTED[1] })])),
  lenient: schemaOf(
    record("1st-\u0437\u0430\u043f\u0438\u0441\u044c", [
      field('a-b"', { type: "enum", name: "*/", symbols: ['"', "*/"] }, { default: "*/" }),
      field("2", "int"),
      field("1", "string"),
    ]),
    { lenient: true },
  ),
  protocol: protocolOf({
    protocol: "Same",
    doc: HOSTILE_TEXT,
    types: [
      record("Same", []),
      record("SameClient", []),
      record("ErrorFields", []),
      record("Error", [field("message", "int"), field("name", ["null", "Error"], { default: null })], {
        type: "error",
      }),
      record("a.Error", [], { type: "error" }),
    ],
    messages: Object.fromEntries(
      ["__proto__", "constructor", "new", "close", "get-box", "getBox", "", "1", HOSTILE_TEXT].map((name) => [name, {
        doc: HOSTILE_TEXT,
        request: [field("toString", "int", { default: 1 }), field("class", ["null", "Same"], { default: null })],
        response: ["null", "int", "float"],
        errors: ["Error", "a.Error"],
      }]),
    ),
  }),
  emptyProtocol: protocolOf({ protocol: "Nothing" }),
};

export const SHOP = protocolOf({
  protocol: "Shop",
  namespace: "shop",
  types: [
    record("Order", [field("id", "long"), field("count", "int", { default: 1 }), field("note", ["null", "string"])]),
    record("SoldOut", [field("message", "string"), field("left", "int", { default: 0 })], { type: "error" }),
    record("Closed", [], { type: "error" }),
  ],
  messages: {
    place: {
      request: [field("sku", "string"), field("count", "int", { default: 2 })],
      response: "Order",
      errors: ["SoldOut", "Closed"],
    },
    log: { request: [field("text", "string")], response: "null", "one-way": true },
    logged: { request: [], response: { type: "array", items: "string" } },
  },
});
