// Each folder of stored/ holds what one release wrote. Every later release must open all of it.
import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readJsonFile } from "../conformance/corpus/json_schemas.ts";
import { readKnownFindings } from "../conformance/fuzz/known_findings.ts";
import { packagePath } from "../conformance/package_path.ts";
import { readKnownFailures } from "../conformance/report/known_failures.ts";
import { cli } from "../conformance/testing/fixtures.ts";
import { canonicalForm, decodeContainer, encode, parseSchema } from "../mod.ts";
import { decodeSchema } from "../src/extensions/binary_schemas/mod.ts";

const READINGS = [{ time: 9007199254740993n, note: "ok" }, { time: -1n, note: null }];

for (const release of readdirSync(packagePath("tests", "stored"))) {
  const path = (file) => packagePath("tests", "stored", release, file);
  const schema = parseSchema(readFileSync(path("reading.avsc"), "utf8"));

  Deno.test(`containers and binary schemas of ${release} open whole`, async () => {
    for (const codec of ["null", "deflate", "snappy", "bzip2", "xz", "zstandard"]) {
      const { header, values } = await decodeContainer(readFileSync(path(`readings.${codec}.avro`)));
      assert.deepEqual([header.codec, header.schema, values], [codec, schema, READINGS]);
    }
    assert.deepEqual(decodeSchema(readFileSync(path("reading.complete.bin"))), schema);
    assert.equal(canonicalForm(decodeSchema(readFileSync(path("reading.compact.bin")))), canonicalForm(schema));
  });

  Deno.test(`code that ${release} generated still runs`, async () => {
    const { Reading } = await import(pathToFileURL(path("reading.ts")).href);
    for (const reading of READINGS) {
      assert.deepEqual(Reading.encode(Reading.create(reading)), encode(schema, reading));
      assert.deepEqual(Reading.decode(encode(schema, reading)), reading);
    }
  });

  Deno.test(`reports, tables and known failures of ${release} open whole`, async () => {
    const files = ["report.json", "comparison.json", "exchange.json", "rpc-table.json"].map(path);
    const { code, stdout, stderr } = await cli("compare", ...files, "--format", "json");
    assert.equal(code, 0, stderr);
    const [report, comparison] = files.map((file) => JSON.parse(readFileSync(file, "utf8")));
    const { reports, tables } = JSON.parse(stdout);
    assert.deepEqual(
      reports.map(({ results }) => results),
      [report, ...comparison.reports].map(({ results }) => results),
    );
    assert.equal(tables.length, 2);
    assert.deepEqual(readKnownFailures(path("known-failures.json")).failures.flatMap(({ cases }) => cases).sort(), [
      "binary.boolean.byte-2",
      "binary.long.zig-zag-past-2-pow-53.read",
    ]);
  });

  if (release === "1.0.0") continue;

  Deno.test(`breakdowns, known findings and a schema's survival of ${release} open whole`, () => {
    assert.deepEqual(readKnownFailures(path("known-breakdowns.json")).breakdowns, ["binary.map.absurd-count"]);
    const signatures = readKnownFindings(path("known-findings.json")).findings.flatMap(({ signatures }) => signatures);
    assert.deepEqual(signatures.map(({ traits }) => traits), [["host property", "map"]]);
    assert.equal(readJsonFile(path("survival.json"), "survival.schema.json").schema, "lab.Reading");
  });

  Deno.test(`an export of ${release} is known for one, and replaced`, async () => {
    const folder = await Deno.makeTempDir();
    cpSync(path("export"), folder, { recursive: true });
    const { code, stderr } = await cli("export", folder, "--only", "binary.array.empty.read");
    assert.equal(code, 0, stderr);
    assert.ok(!existsSync(`${folder}/binary.long.zig-zag-past-2-pow-53.read.avro`));
    await Deno.remove(folder, { recursive: true });
  });
}
