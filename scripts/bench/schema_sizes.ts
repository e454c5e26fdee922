/** Prints the sizes of schemas as JSON, as deflated JSON and in binary. Give `.avsc` files to measure those instead. */
import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { corpusSchemas } from "../../conformance/testing/corpus_schemas.ts";
import { canonicalForm, parseSchema, type Schema, stringifySchema } from "../../mod.ts";
import { encodeSchema, META_SCHEMA } from "../../src/extensions/binary_schemas/mod.ts";
import { WORKLOADS } from "./workloads.ts";

type Row = [name: string, schemas: Schema[]];

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const deflated = (bytes: Uint8Array): Uint8Array => deflateRawSync(bytes, { level: 9 });

function ownRows(): Row[] {
  const corpus = corpusSchemas();
  return [
    ...WORKLOADS.slice(0, 2).map(({ name, schema }): Row => [name, [parseSchema(JSON.stringify(schema))]]),
    ["meta-schema", [META_SCHEMA]],
    [`${corpus.length} of the corpus, summed`, corpus],
  ];
}

const rows = Deno.args.length === 0
  ? ownRows()
  : Deno.args.map((file): Row => [file, [parseSchema(readFileSync(file, "utf8"), { source: file })]]);

console.log("| Schema | Form | JSON | Deflated JSON | Binary | Deflated binary |\n|---|---|--:|--:|--:|--:|");
for (const [name, schemas] of rows) {
  for (const [form, toText] of [["complete", stringifySchema], ["compact", canonicalForm]] as const) {
    const texts = schemas.map((schema) => utf8(toText(schema)));
    const binaries = schemas.map((schema) => encodeSchema(schema, { form }));
    const sizes = [texts, texts.map(deflated), binaries, binaries.map(deflated)]
      .map((each) => each.reduce((sum, bytes) => sum + bytes.length, 0).toLocaleString("en"));
    console.log(`| ${[name, form, ...sizes].join(" | ")} |`);
  }
}
