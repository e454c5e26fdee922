import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { requestOf, twinRequestOf } from "../conformance/corpus/case_request.ts";
import { isConversation, loadCorpus } from "../conformance/corpus/corpus.ts";
import { readJsonFile } from "../conformance/corpus/json_schemas.ts";
import { packagePath } from "../conformance/package_path.ts";
import { parseProtocol, parseSchema } from "../mod.ts";

const validate = new Ajv({ strictTypes: false }).compile(readJsonFile(packagePath("editor", "avro.schema.json")));

/** Each schema and protocol of the corpus, with the rule that it breaks, if any. */
const declarations = loadCorpus().cases.filter((testCase) => !isConversation(testCase))
  .flatMap((testCase) => [requestOf(testCase), twinRequestOf(testCase) ?? {}])
  .flatMap((
    { schema, readerSchema, protocol },
  ) => [[schema, parseSchema], [readerSchema, parseSchema], [protocol, parseProtocol]])
  .filter(([text]) => text !== undefined)
  .map(([text, parse]) => {
    try {
      parse(text);
      return { text };
    } catch (error) {
      return { text, broken: error.rule ?? "a limit" };
    }
  });

Deno.test("the editor's JSON Schema accepts every valid schema and protocol of the corpus", () => {
  const valid = declarations.filter(({ broken }) => broken === undefined);
  assert.ok(valid.length > 1000);
  assert.deepEqual(valid.filter(({ text }) => !validate(JSON.parse(text))), []);
});

/** The rules of the faults that, as docs/extensions/editors.md says, can slip through. */
const BEYOND_JSON_SCHEMA = [
  "defaults.bytes",
  "defaults.type",
  "defaults.union",
  "names.defined-before-use",
  "names.field-unique",
  "names.unique",
  "protocol.form",
  "protocol.message-unique",
  "protocol.message.errors",
  "schema.enum.default",
  "schema.fixed.size",
  "schema.union.unique",
];

Deno.test("the editor's JSON Schema catches every other fault of the corpus", () => {
  const missed = declarations.filter(({ text, broken }) =>
    broken && broken !== "a limit" && isJson(text) && validate(JSON.parse(text))
  )
    .map(({ broken }) => broken).filter((rule) => rule !== "schema.json");
  assert.deepEqual([...new Set(missed)].sort(), BEYOND_JSON_SCHEMA);
});

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
