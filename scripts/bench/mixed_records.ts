/** The input of the benchmarks of whole commands: records with every type, and values such as a shop's log has. */
import { closeSync, openSync, writeSync } from "node:fs";
import { encodeJson, parseSchema, type RecordValue } from "../../mod.ts";
import { Dice } from "../../src/extensions/random/dice.ts";

const BATCH = 10_000;
const KINDS = ["VIEW", "CLICK", "ORDER", "REFUND"];
const WORDS = [
  "garden",
  "hose",
  "12 m",
  "green",
  "Größe",
  "offer",
  "delivery",
  '"new"',
  "spring",
  "東京",
  "set",
  "pro",
];

function record(name: string, fields: Record<string, unknown>): object {
  return { type: "record", name, fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

export const MIXED_SCHEMA: string = JSON.stringify(record("Event", {
  id: "long",
  time: { type: "long", logicalType: "timestamp-millis" },
  kind: { type: "enum", name: "Kind", symbols: KINDS },
  user: record("User", { name: "string", email: ["null", "string"], age: "int", member: "boolean" }),
  title: "string",
  price: ["null", "double"],
  score: "double",
  weight: "float",
  token: "bytes",
  tags: { type: "array", items: "string" },
  counts: { type: "map", values: "int" },
}));

function eventOf(dice: Dice, index: number): RecordValue {
  const some = <T>(most: number, make: () => T): T[] => Array.from({ length: dice.below(most + 1) }, make);
  const word = (): string => dice.pick(WORDS);
  const name = `user${dice.below(100_000)}`;
  return {
    id: dice.long(),
    time: 1766188800000 + 37 * index,
    kind: dice.pick(KINDS),
    user: { name, email: index % 3 ? `${name}@example.org` : null, age: dice.below(90), member: index % 2 === 0 },
    title: some(8, word).join(" "),
    price: index % 4 ? dice.below(100_000) / 100 : null,
    score: dice.fraction(),
    weight: dice.below(2 ** 24) / 1000,
    token: dice.bytes(dice.below(9)),
    tags: some(3, word),
    counts: new Map(some(3, () => [word(), dice.below(1000)])),
  };
}

/** Writes that many records, rounded up to ten thousands, as lines of JSON. */
export function writeMixedRecords(path: string, records: number): void {
  const [schema, dice] = [parseSchema(MIXED_SCHEMA), new Dice("mixed")];
  const batch = Array.from({ length: BATCH }, (_, index) => `${encodeJson(schema, eventOf(dice, index))}\n`).join("");
  const file = openSync(path, "w");
  for (let written = 0; written < records; written += BATCH) writeSync(file, batch);
  closeSync(file);
}
