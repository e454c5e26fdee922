import assert from "node:assert/strict";
import { parseJson } from "../../mod.ts";
import { prettyJson } from "./pretty.ts";

const pretty = (text: string) => prettyJson(parseJson(text));

Deno.test("members get a line each, arrays run in, and punctuation in strings stays", () => {
  assert.equal(
    pretty('{"a":[1,{"b":{}},[],[[]],{}],"{\\\\":"é\\",:[","c":{"d":null}}'),
    '{\n  "a" : [ 1, {\n    "b" : { }\n  }, [ ], [ [ ] ], { } ],\n  "{\\\\" : "é\\",:[",\n  "c" : {\n    "d" : null\n  }\n}',
  );
  assert.equal(pretty('"\ufeff"'), '"\ufeff"');
});

Deno.test("the deepest datum is laid out", () => {
  const lines = pretty(`${'{"a":'.repeat(3001)}1${"}".repeat(3001)}`).split("\n");
  assert.equal(lines.length, 2 * 3001 + 1);
  assert.equal(lines[3001], `${" ".repeat(2 * 3001)}"a" : 1`);
});
