import assert from "node:assert/strict";
import { LimitError, SchemaError } from "../errors.ts";
import { parseIdl, stringifyIdl } from "./mod.ts";

const compile = (text, options?) => JSON.parse(stringifyIdl(parseIdl(text, options)));
const fieldsOf = (body) => compile(`schema R; record R { ${body} }`).fields;
const loaderOf = (files) => (path) => path in files ? { text: files[path] } : undefined;

function failure(text, options?) {
  try {
    parseIdl(text, options);
  } catch (error) {
    return error;
  }
  assert.fail(`accepted: ${text}`);
}

Deno.test("a syntax error gives the file, the line, the column and the source line", () => {
  const error = failure("protocol P {\n\trecord R {\n\t\tint n\n\t}\n}", { source: "p.avdl" });
  assert.ok(error instanceof SchemaError);
  assert.equal(
    error.message,
    'expected ";", found "}" (at p.avdl, line 3, column 8) [idl.field]\n  3 | \t\tint n\n    | \t\t     ^',
  );
});

Deno.test("a fault that the JSON's checks find is placed in the IDL text", () => {
  for (
    const [before, rest, rule] of [
      ["record R { array<", "Gone> a; }", "idl.type.reference"],
      ['record R { map<array<int>> m = {"k": [1, ', '"x"]}; }', "defaults.type"],
      ["enum E { A, B, ", "A }", "schema.enum.symbols-unique"],
      ["fixed F(1); fixed ", "F(2);", "names.unique"],
      ["record R { int @order(", '"up") n; }', "schema.field.order"],
      ["record R {} void m() throws ", "R;", "protocol.message.errors"],
      ["void m(); void ", "m();", "protocol.message-unique"],
      ["enum \u00c9 { A } = ", "B;", "schema.enum.default"],
    ]
  ) {
    const error = failure(`protocol P {\n${before}${rest}\n}`);
    assert.deepEqual([error.rule, error.place.line, error.place.column], [rule, 2, before.length + 1]);
  }
});

Deno.test("the source line is cut to the part near the fault, and cannot steer a terminal", () => {
  const { message } = failure(`protocol P { ${" ".repeat(5000)} /* \x1b[2J */ ! ${" ".repeat(5000)} }`);
  const [, line, caret] = message.split("\n");
  assert.ok(message.length < 400 && !message.includes("\x1b"));
  assert.equal(line[caret.length - 1], "!");
});

Deno.test("a reserved annotation says what to write instead", () => {
  for (
    const [body, advice] of [
      ['@doc("x") record R {}', "/** like this */"],
      ['record R { @doc("x") int n; }', "/** like this */"],
      ['record R { @doc("x") R? r; }', "/** like this */"],
      ['record R { @doc("x") union { int } u; }', "/** like this */"],
      ["record R { int @default(1) n; }", "write = and the value"],
      ['record R { @aliases(["a"]) int n; }', "before the field's name"],
      ['@default("A") enum E { A }', "= SYMBOL;"],
      ["@one-way(true) void m();", "write oneway"],
      ['record R { @tags(["PII"]) R? r; }', "before the field's name"],
    ]
  ) assert.ok(failure(`protocol P { ${body} }`).reason.includes(advice), body);
});

Deno.test("what is dropped or has no effect gets a warning with its place", () => {
  for (
    const [body, words] of [
      ["record R { /** x */ }", "documents nothing"],
      ["/** x */ /** y */ record R {}", "documents nothing"],
      ["enum E { @a(1) A }", '"@a" is dropped'],
      ["record R { @a(1) union { int } u; }", '"@a" is dropped'],
      ['record R { @order("ignore") int n; }', "no effect"],
      ["record R { int n = 010; }", "means 8"],
      ["record \u00c9 {}", "not ASCII"],
    ]
  ) {
    const { warnings } = parseIdl(`protocol P {\n${body} }`, { source: "p.avdl" });
    assert.equal(warnings.length, 1, body);
    assert.ok(warnings[0].includes(words) && warnings[0].includes("p.avdl, line 2"), warnings[0]);
  }
  assert.deepEqual(parseIdl("/** a */ protocol P { /** b */ void m(/** c */ int n); /**/ }").warnings, []);
  assert.equal(parseIdl(`protocol P { ${"/** x */".repeat(500)} void m(); }`).warnings.length, 101);
});

Deno.test("a byte-order mark, any line end and a closing Ctrl-Z read like a clean file", () => {
  const clean = "// top\nschema R;\n/**\n * One\n *\n *   Two\n */\nrecord R {}\n";
  assert.equal(compile(clean).doc, "One\n\n  Two");
  for (const text of [`\ufeff${clean}`, clean.replaceAll("\n", "\r\n"), clean.replaceAll("\n", "\r"), `${clean}\x1a`]) {
    assert.deepEqual(compile(text), compile(clean));
  }
});

Deno.test("a doc loses only the margin that all its lines share", () => {
  const docOf = (comment) => fieldsOf(`${comment} int n;`)[0].doc;
  assert.equal(docOf("/** One\n    Two\n      Three */"), "One\nTwo\n  Three");
  assert.equal(docOf("/**\n ** One\n ** Two\n */"), "One\nTwo");
  assert.equal(docOf("/** List:\n * a */"), "List:\n* a");
});

Deno.test("Java's literals become JSON with the same value", () => {
  const spellings = {
    "0x1F": "31",
    "-0xffL": "-255",
    "7l": "7",
    ".5": "0.5",
    "1.": "1.0",
    "+2.5f": "2.5",
    "1e3D": "1e3",
    "3f": "3.0",
    "-Infinity": '"-Infinity"',
    '"\\101\\\'"': `"A'"`,
  };
  for (const [java, json] of Object.entries(spellings)) {
    assert.equal(stringifyIdl(parseIdl(`schema @a(${java}) int;`)), `{"type":"int","a":${json}}`);
  }
  for (const wrong of ["08", "1_000", "1e", "1.2.3", "0x", "NaNa"]) {
    assert.ok(failure(`schema @a(${wrong}) int;`) instanceof SchemaError, wrong);
  }
});

Deno.test("each name of one declaration places null by its own default", () => {
  assert.deepEqual(fieldsOf("int? a = 1, b;").map(({ type }) => type), [["int", "null"], ["null", "int"]]);
});

Deno.test("types are listed in the order of the text, and a file with no main schema gives them all", () => {
  const text = "record A { C c; } fixed B(1); fixed C(1);";
  assert.deepEqual(parseIdl(text).types.map(({ name }) => name), ["A", "B", "C"]);
  assert.deepEqual(compile(text).map((type) => type.name ?? type), ["A", "B", "C"]);
  assert.match(failure("// nothing").reason, /defines no protocol/);
});

Deno.test("an import is sought beside its importer and then along the search path", () => {
  const files = {
    "lib1/a.avdl": 'import idl "b.avdl";',
    "lib2/a.avdl": "fixed Late(1);",
    "lib2/b.avdl": "fixed Far(1);",
  };
  const options = { source: "app/main.avdl", searchPath: ["lib1/", "lib2"], load: loaderOf(files) };
  const names = () => parseIdl('import idl "a.avdl";', options).types.map(({ name }) => name);
  assert.deepEqual(names(), ["Far"]);
  files["app/a.avdl"] = "fixed Near(1);";
  assert.deepEqual(names(), ["Near"]);
  assert.match(failure('import idl "c.avdl";', options).reason, /"app\/c.avdl" or "lib1\/c.avdl" or "lib2\/c.avdl"/);
});

Deno.test("without a loader no file is reached, and a loader's failure is placed at the import", () => {
  assert.match(failure('import idl "a.avdl";').reason, /no loader/);
  const cause = new Error("offline");
  const error = failure('\nimport idl "a.avdl";', {
    load: () => {
      throw cause;
    },
  });
  assert.deepEqual([error.reason, error.place.line, error.cause], ['cannot import "a.avdl": offline', 2, cause]);
});

Deno.test("a fault in an imported file is shown in that file", () => {
  const load = loaderOf({ "sub/a.avdl": "\nfixed A(x);", "a.avsc": '{\n"type": "gone"}' });
  assert.match(failure('import idl "sub/a.avdl";', { load }).message, /sub\/a.avdl, line 2.*\n {2}2 \| fixed A\(x\);/);
  assert.match(failure('import schema "a.avsc";', { load }).message, /a.avsc, line 1.*\n {2}1 \| \{/);
});

Deno.test("files in a cycle use each other's types, and each message arrives once", () => {
  const main = 'protocol A { import idl "./sub/../b.avdl"; record A1 { B1? b; } void a(); }';
  const load = loaderOf({
    "a.avdl": main,
    "b.avdl": 'protocol B { import idl "a.avdl"; record B1 { A1? a; } void b(); }',
  });
  const { protocol } = parseIdl(main, { source: "./a.avdl", load });
  assert.deepEqual([protocol.types.map(({ name }) => name), [...protocol.messages.keys()]], [["B1", "A1"], ["b", "a"]]);
});

Deno.test("a type may be used above the import of the JSON file that defines it", () => {
  const load = loaderOf({
    "a.avsc": '{"type":"record","name":"A","fields":[{"name":"e","type":{"type":"enum","name":"E","symbols":["X"]}}]}',
    "b.avpr": '{"protocol":"B","namespace":"lab","types":[{"type":"fixed","name":"F","size":1}]}',
  });
  const text =
    'schema R; record R { array<R> r = [{"r":[],"e":"X","f":"x"}]; E e; lab.F f; } import schema "a.avsc"; import protocol "b.avpr";';
  assert.deepEqual(parseIdl(text, { load }).types.map(({ name }) => name), ["R", "A", "E", "lab.F"]);
});

Deno.test("nesting is limited in types, values and imports, and the limit can be changed", () => {
  const arrays = (depth) => `schema ${"array<".repeat(depth)}int${">".repeat(depth)};`;
  assert.equal(parseIdl(arrays(900)).schema.type, "array");
  const endless = { load: (path) => ({ text: `import idl "${path}x";` }) };
  for (
    const error of [
      failure(arrays(100_000)),
      failure(arrays(4), { limits: { maxSchemaDepth: 3 } }),
      failure(`schema @a(${"[".repeat(100_000)}`),
      failure(`schema ${"union {".repeat(100_000)}`),
      failure('import idl "x";', endless),
    ]
  ) assert.ok(error instanceof LimitError && /maxSchemaDepth/.test(error.message), error.message);
  assert.ok(failure(arrays(100_000), { limits: { maxSchemaDepth: Infinity } }) instanceof LimitError);
});

Deno.test("a type that imported JSON files repeat is one object, wherever it is used", () => {
  const oops = '{"type":"error","name":"Oops","fields":[{"name":"cause","type":["null","Oops"]}]}';
  const load = loaderOf({
    "a.avsc": oops,
    "b.avsc":
      `{"type":"record","name":"B","fields":[{"name":"o","type":{"type":"map","values":${oops}}},{"name":"r","type":"Tag"}]}`,
    "c.avpr":
      `{"protocol":"C","types":[${oops}],"messages":{"m":{"request":[{"name":"o","type":"Oops"}],"response":["Oops"],"errors":["Oops"]}}}`,
  });
  const text =
    'protocol P { record R { B b; } import schema "a.avsc"; import schema "b.avsc"; import protocol "c.avpr"; fixed Tag(1); }';
  const { types, protocol } = parseIdl(text, { load });
  assert.deepEqual(types.map(({ name }) => name), ["R", "Oops", "B", "Tag"]);
  const { request, response, errors } = protocol.messages.get("m");
  for (
    const use of [types[2].fields[0].type.values, request.fields[0].type, response.branches[0], errors.branches[1]]
  ) {
    assert.equal(use, types[1]);
  }
});
