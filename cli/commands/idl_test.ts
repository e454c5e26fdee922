import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cli } from "../../conformance/testing/fixtures.ts";
import { isIdl } from "../input/is_idl.ts";

async function withFiles(files, work) {
  const folder = mkdtempSync(join(tmpdir(), "idl-"));
  const at = (name) => join(folder, name);
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), content);
    }
    await work(at);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

Deno.test("idl reads UTF-16 files, searches the import path, and reads a linked file once", () =>
  withFiles({
    "main.avdl": Buffer.from('\ufeffschema Tag;\r\nimport idl "tag.avdl";\r\nimport idl "link.avdl";', "utf16le"),
    "lib/tag.avdl": Buffer.from("\ufeff/** \u00e9 */ fixed Tag(2);", "utf16le").swap16(),
  }, async (at) => {
    symlinkSync(at("lib/tag.avdl"), at("link.avdl"));
    const { code, stdout, stderr } = await cli("idl", "-I", at("lib"), at("main.avdl"));
    assert.deepEqual([code, stderr], [0, ""]);
    assert.deepEqual(JSON.parse(stdout), { type: "fixed", name: "Tag", doc: "\u00e9", size: 2 });
  }));

Deno.test("imported JSON may have comments or be a registry's reply, except for validate", () =>
  withFiles({
    "main.avdl": 'import schema "a.avsc"; import schema "b.json"; import idl "c.avdl";',
    "a.avsc": '// Ours.\r{"type": "fixed", "name": "A", "size": 1}',
    "b.json": `// Saved.\n${JSON.stringify({ id: 1, schema: '{"type": "fixed", "name": "B", "size": 2}' })}`,
    "c.avdl": "/** Kept */ fixed C(3);",
  }, async (at) => {
    const [compiled, validated, reply] = await Promise.all([
      cli("idl", at("main.avdl")),
      cli("validate", at("main.avdl")),
      cli("canonical", at("b.json")),
    ]);
    assert.deepEqual(JSON.parse(compiled.stdout).map(({ name, doc }) => doc ?? name), ["A", "B", "Kept"]);
    assert.match(validated.stdout, /comment/);
    assert.equal(reply.stdout, '{"name":"B","type":"fixed","size":2}');
  }));

Deno.test("idl shows the line at fault, in the file at fault, and leaves the old output", () =>
  withFiles({
    "bad.avdl": 'import idl "a.avdl";',
    "a.avdl": "\nrecord R { Gone g; }",
    "legacy.avdl": 'import idl "latin.avdl";',
    "latin.avdl": Buffer.from("\n// \u00e9\nfixed A(1);", "latin1"),
    "out": "old",
  }, async (at) => {
    const [bad, legacy] = await Promise.all([cli("idl", at("bad.avdl"), at("out")), cli("idl", at("legacy.avdl"))]);
    assert.deepEqual([bad.code, legacy.code, readFileSync(at("out"), "utf8")], [1, 1, "old"]);
    assert.match(bad.stderr, /"Gone" is defined or imported .*\/a.avdl, line 2, column 12.*\n {2}2 \| record R/);
    assert.match(legacy.stderr, /not UTF-8.*latin.avdl, line 2, column 4/);
  }));

Deno.test("idl2schemata writes each type standing alone, and equal names do not overwrite each other", () =>
  withFiles({ "p.avdl": "protocol P { record R { a.Tag t; } fixed a.Tag(1); fixed b.Tag(2); }" }, async (at) => {
    assert.equal((await cli("idl2schemata", at("p.avdl"), at("new/out"))).code, 0);
    assert.deepEqual(readdirSync(at("new/out")).sort(), ["R.avsc", "a.Tag.avsc", "b.Tag.avsc"]);
    assert.equal(JSON.parse(readFileSync(at("new/out/R.avsc"), "utf8")).fields[0].type.size, 1);
  }));

Deno.test("IDL is told from JSON by the file's ending, or else by its first word", () => {
  assert.ok(isIdl("A.AVDL", "") && isIdl("-", "/* x */ // y\n@a(1) protocol P {}") && isIdl("-", "schema int;"));
  assert.ok(!isIdl("a.avsc", "schema int;") && !isIdl("-", '// record x\n{"type":"int"}') && !isIdl("-", '"int"'));
});

Deno.test("a command that wants a schema takes IDL, and says what is amiss if that has no main schema", () =>
  withFiles(
    { "s.avdl": "schema Tag; fixed Tag(2);", "t.avdl": "fixed Tag(2);", "p.avdl": "protocol P {}" },
    async (at) => {
      const [schema, types, protocol] = await Promise.all(
        ["s", "t", "p"].map((name) => cli("canonical", at(`${name}.avdl`))),
      );
      assert.equal(schema.stdout.trim(), '{"name":"Tag","type":"fixed","size":2}');
      assert.match(types.stderr, /no main schema\n.*schema Tag;/);
      assert.match(protocol.stderr, /holds a protocol/);
    },
  ));
