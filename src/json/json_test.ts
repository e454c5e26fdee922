import assert from "node:assert/strict";
import fc from "fast-check";
import { DecodeError, parseJson, stringifyJson } from "../../mod.ts";
import { locatorOf, placesIn } from "./places.ts";

const PIECES = String
  .raw`[ ] { } , : "a" "a": "\n\"" "\\" "\u00e9" "\x" "\u12" " 1 - 01 1. 1.5e3 1e true nul // / \ [1,`
  .split(" ").concat(" ", "\n", "\t", '"\t"', "\ufeff", "\u00a0");

Deno.test("the parser takes the texts that JSON.parse takes, and no others", () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(texts, (text) => {
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        return assert.throws(() => parseJson(text), DecodeError);
      }
      assert.deepEqual(JSON.parse(stringifyJson(parseJson(text))), expected);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

Deno.test("text is laid out as JSON.stringify lays it out", () => {
  const long = Array.from({ length: 5000 }, (_, index) => ({ [`k${index}`]: [] }));
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.nat(3), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      assert.equal(stringifyJson(parseJson(text), { indent }), text);
    }),
    { seed: 1, numRuns: 300, examples: [[long, 2]] },
  );
});

Deno.test("a fault of syntax is named, with its place", () => {
  const faults = {
    "[1 2]": 'comma expected, found "2" (at line 1, column 4)',
    '{"a" 1}': 'colon expected, found "1" (at line 1, column 6)',
    "{1: 2}": 'property name expected, found "1" (at line 1, column 2)',
    "[\r\n[1]": "close bracket expected, but the text ends (at line 2, column 4)",
    "[NaN]": 'invalid symbol, found "NaN" (at line 1, column 2)',
    "1.": 'unexpected end of number, found "1." (at line 1, column 1)',
    "1 2": "more text follows the value (at line 1, column 3)",
    '"a\nb"': String.raw`unexpected end of string, found "\"a" (at line 1, column 1)`,
    '"\\x"': String.raw`invalid escape character, found "\"\\x\"" (at line 1, column 1)`,
    '"\\n\t"': "a control character in a string must be escaped (at line 1, column 1)",
  };
  for (const [text, message] of Object.entries(faults)) {
    assert.throws(() => parseJson(text), { message: `invalid JSON: ${message} [json.syntax]` });
  }
});

Deno.test("lines end in any of three ways, and places may be asked for in any order", () => {
  const placeOf = placesIn("a\r\nb\rc\n");
  const places = [3, 7, 0, 5, 1, 7].map(placeOf).map(({ line, column }) => `${line}:${column}`);
  assert.deepEqual(places, ["2:1", "4:1", "1:1", "3:1", "1:2", "4:1"]);
});

Deno.test("a path leads to the last of repeated keys, or to its nearest ancestor", () => {
  const locate = locatorOf('{"a": 1, "a": [0, {"b": 2}]}');
  const columns = [[], ["a"], ["a", 1, "b"], ["a", 1, "c"], ["a", 0, 0]].map((path) => locate(path).column);
  assert.deepEqual(columns, [1, 15, 25, 19, 16]);
});

Deno.test("JSON that holds itself meets a limit", () => {
  const array = [];
  array.push(array);
  assert.throws(() => stringifyJson(array), { name: "LimitError" });
});
