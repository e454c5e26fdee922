// Peak memory and time of fromjson and tojson, at one and at ten times the input: `streaming.ts [RECORDS]`.
// It exits with 1 if a command misses one of the three targets below.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI_TASK, type Cost, costOf, WAYS } from "./cost.ts";
import { MIXED_SCHEMA, writeMixedRecords } from "./mixed_records.ts";

const MOST_MEGABYTES = 250;
const MOST_MEMORY_RATIO = 1.25;
const MOST_TIME_RATIO = 12.5;

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The cost of each command in each way, by the name of its row. */
async function roundTrips(folder: string, records: number): Promise<{ size: number; costs: Map<string, Cost> }> {
  const [json, avro, back] = [join(folder, "in.json"), join(folder, "data.avro"), join(folder, "back.json")];
  writeMixedRecords(json, records);
  const costs = new Map<string, Cost>();
  for (const [way, line] of Object.entries(WAYS)) {
    costs.set(
      `fromjson, ${way}`,
      costOf([...CLI_TASK, "fromjson", "--schema", MIXED_SCHEMA, "--codec", "deflate"], json, avro, line),
    );
    costs.set(`tojson, ${way}`, costOf([...CLI_TASK, "tojson"], avro, back, line));
    assert.equal(await digestOf(back), await digestOf(json), "the records changed on their way");
  }
  return { size: statSync(json).size, costs };
}

const records = Number(Deno.args[0] ?? 1_000_000);
const folder = mkdtempSync(join(tmpdir(), "streaming-"));
try {
  const [small, large] = [await roundTrips(folder, records), await roundTrips(folder, 10 * records)];
  console.log(`JSON input: ${Math.round(small.size / 1e6)} MB and ${Math.round(large.size / 1e6)} MB\n`);
  console.log("| Command | Peak MB, 1x | Peak MB, 10x | Memory ratio | Time ratio |\n|---|---|---|---|---|");
  for (const [command, one] of small.costs) {
    const ten = large.costs.get(command) as Cost;
    const [memory, time] = [ten.megabytes / one.megabytes, ten.processorSeconds / one.processorSeconds];
    const cells = [command, one.megabytes.toFixed(0), ten.megabytes.toFixed(0), memory.toFixed(2), time.toFixed(1)];
    console.log(`| ${cells.join(" | ")} |`);
    if (!(ten.megabytes < MOST_MEGABYTES && memory <= MOST_MEMORY_RATIO && time <= MOST_TIME_RATIO)) Deno.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
