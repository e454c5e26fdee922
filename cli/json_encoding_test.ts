import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cli } from "../conformance/testing/fixtures.ts";
import { encode, encodeContainer, parseSchema } from "../mod.ts";
import { type JsonOptions, jsonParser } from "./json_encoding.ts";

const SCHEMA_TEXT = `{"type": "record", "name": "Order", "fields": [
  {"name": "discount", "type": ["null", "string", "int"], "default": null},
  {"name": "day", "type": {"type": "int", "logicalType": "date"}, "default": 0},
  {"name": "size", "type": ["null", "int", "double"], "default": null},
  {"name": "next", "type": ["null", "Order"], "default": null}]}`;
const SCHEMA = parseSchema(SCHEMA_TEXT);

function adviceFor(text: string, options: JsonOptions = {}): string | undefined {
  try {
    jsonParser(SCHEMA, options)(text);
  } catch (error) {
    return /(try --\w+|leave out --plain)/.exec((error as Error).message)?.[0];
  }
  assert.fail(`${text} was read`);
}

Deno.test("an error names the flag that the text calls for", () => {
  assert.equal(adviceFor('{"discount": 50}'), "try --plain");
  assert.equal(adviceFor("{}"), "try --plain");
  assert.equal(adviceFor('{"discount": null, "day": 0, "size": null, "next": {"day": 1}}'), "try --plain");
  assert.equal(adviceFor('{"discount": 50, "day": true}'), "try --plain");
  assert.equal(adviceFor('{"discount": 50, "day": "2000-01-31"}'), "try --readable");
  assert.equal(adviceFor('{"day": "2000-01-31"}', { plain: true }), "try --readable");
  assert.equal(adviceFor('{"day": 1}', { plain: true, readable: true }), "try --plain");
  const standard = '{"discount": {"int": 50}, "day": 0, "size": null, "next": null}';
  assert.equal(adviceFor(standard, { plain: true }), "leave out --plain");
});

Deno.test("no flag is named where none would help", () => {
  for (const text of ['{"discount": true}', '{"discount": null, "day": 0, "size": 1}', '{"discount": 50,}']) {
    assert.equal(adviceFor(text), undefined, text);
    assert.equal(adviceFor(text, { plain: true }), undefined, text);
  }
});

Deno.test("the commands read and write Plain JSON, and without the flag suggest it at the bare value", async () => {
  const folder = mkdtempSync(join(tmpdir(), "plain-json-"));
  const file = (name: string, content: string | Uint8Array) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  try {
    const order = { discount: 50, day: 31, size: null, next: null };
    const json = file("order.json", '\n{"discount": 50,\n "day": "1970-02-01"}\n');
    const [read, refused, printed, fragment] = await Promise.all([
      cli("jsontofrag", "--readable", SCHEMA_TEXT, json),
      cli("fromjson", "--schema", SCHEMA_TEXT, file("bare.json", '\n{"discount": 50}')),
      cli("tojson", "--plain", file("order.avro", await encodeContainer(SCHEMA, [order]))),
      cli("fragtojson", "--readable", "--no-pretty", SCHEMA_TEXT, file("order.bin", encode(SCHEMA, order))),
    ]);
    assert.equal(read.stdout, "\x04\x64\x3e\x00\x00");
    assert.equal(refused.code, 1);
    assert.match(refused.stderr, /try --plain \(at .*bare\.json, line 2, column 14, \$\.discount\)/);
    assert.equal(printed.stdout, '{"discount":50,"day":31,"size":null,"next":null}\n');
    assert.equal(fragment.stdout, '{"discount":50,"day":"1970-02-01","size":null,"next":null}\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
