/** The files of Apache Avro's share/test/data. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  canonicalForm,
  compare,
  decodeContainer,
  decodeSingleObject,
  encodeJson,
  encodeSingleObject,
  fingerprint,
  parseSchema,
  readContainerRange,
  SchemaStore,
  type Value,
} from "../../mod.ts";
import type { Check } from "./check.ts";

const CODECS_OF_WEATHER = {
  "weather.avro": "null",
  "weather-deflate.avro": "deflate",
  "weather-snappy.avro": "snappy",
  "weather-zstd.avro": "zstandard",
};

/** The files that other checks read as their input or their answer. */
const READ_BY_OTHERS = ["weather.json", "test_schema.avsc", "schema-tests.txt"];

/** A check for each file, and for each entry of schema-tests.txt. A file that has none is a failure. */
export function checks(folder: string): Check[] {
  const bytes = (name: string): Uint8Array => new Uint8Array(readFileSync(join(folder, name)));
  const text = (name: string): string => readFileSync(join(folder, name), "utf8");
  const weather = text("weather.json").trim().split(/\r?\n/);
  const known: Check[] = [
    ...Object.entries(CODECS_OF_WEATHER).map(([name, codec]) => ({
      name,
      async run(): Promise<void> {
        const { header, values } = await decodeContainer(bytes(name));
        assert.equal(header.codec, codec);
        assert.deepEqual(values.map((value) => encodeJson(header.schema, value)), weather);
      },
    })),
    { name: "weather-sorted.avro", run: () => checkSorted(bytes("weather-sorted.avro"), weather) },
    { name: "syncInMeta.avro", run: () => checkSplits(bytes("syncInMeta.avro")) },
    { name: "test.avro12", run: () => assert.rejects(decodeContainer(bytes("test.avro12")), /before Avro 1\.3/) },
    { name: "test_message.bin", run: () => checkMessage(text("test_schema.avsc"), bytes("test_message.bin")) },
  ];
  const covered = new Set([...READ_BY_OTHERS, ...known.map(({ name }) => name)]);
  const unknown = readdirSync(folder).filter((name) => !covered.has(name) && !name.startsWith("."));
  return [
    ...known,
    ...schemaTests(text("schema-tests.txt")),
    ...unknown.map((name) => ({ name, run: () => assert.fail("no check knows this file") })),
  ];
}

async function checkSorted(file: Uint8Array, weather: string[]): Promise<void> {
  const { header: { schema }, values } = await decodeContainer(file);
  assert.deepEqual(values.map((value) => encodeJson(schema, value)).sort(), weather.toSorted());
  assert.deepEqual(values.toReversed().sort((one, other) => compare(schema, one, other)), values);
}

/** The header's metadata holds the sync marker, which must not be taken for the start of a block. */
async function checkSplits(file: Uint8Array): Promise<void> {
  const { values } = await decodeContainer(file);
  assert.equal(values.length, 6001);
  const joined: Value[] = [];
  for (let start = 0, end = 10; start < file.length; start = end, end *= 2) {
    const range = await readContainerRange((offset) => file.subarray(offset), { start, end });
    for await (const value of range) joined.push(value);
  }
  assert.deepEqual(joined, values);
}

function checkMessage(schemaText: string, message: Uint8Array): void {
  const schema = parseSchema(schemaText);
  const value = decodeSingleObject(new SchemaStore([schema]), message);
  assert.deepEqual(value, { id: 42n, name: "Bill", tags: ["dog_lover", "cat_hater"] });
  assert.deepEqual(encodeSingleObject(schema, value), message);
}

/** An entry is `<<INPUT` and a schema, `<<canonical` and its form, and mostly `<<fingerprint` and a signed long. */
function schemaTests(text: string): Check[] {
  const entries = text.split(/^<<INPUT/m).slice(1);
  assert.ok(entries.length > 0, "schema-tests.txt has no entries");
  return entries.map((entry, index) => ({
    name: `schema-tests.txt, entry ${index}`,
    run(): void {
      const schema = parseSchema(entry.split(/^(?:INPUT|<<canonical)/m)[0] as string);
      assert.equal(canonicalForm(schema), /^<<canonical (.*)/m.exec(entry)?.[1]?.trim());
      const expected = /^<<fingerprint (\S+)/m.exec(entry)?.[1];
      if (expected === undefined) return;
      assert.equal(new DataView(fingerprint(schema).buffer).getBigInt64(0, true), BigInt(expected));
    },
  }));
}
