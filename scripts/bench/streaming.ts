// Peak memory and time of fromjson and tojson, at one and at ten times the input: `streaming.ts [RECORDS]`.
// It needs bash and GNU time at /usr/bin/time, and exits with 1 if a command misses one of the three targets below.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../conformance/package_path.ts";
import { encodeJson, parseSchema } from "../../mod.ts";
import { randomValues } from "../../src/extensions/random/mod.ts";

const SCHEMA = JSON.stringify({
  type: "record",
  name: "Event",
  fields: [
    { name: "id", type: "long" },
    { name: "user", type: "string" },
    { name: "score", type: ["null", "double"] },
    { name: "tags", type: { type: "array", items: "string" } },
  ],
});
const CLI_TASK = [Deno.execPath(), "task", "--quiet", "--config", packagePath("deno.json"), "cli"];
const BATCH = 10_000;
const MOST_MEGABYTES = 250;
const MOST_MEMORY_RATIO = 1.25;
const MOST_TIME_RATIO = 12.5;

/** The shell lines that run a command, "$@", from $IN to $OUT. Files and pipes take different paths in the runtime. */
const WAYS = { files: '"$@" "$IN" > "$OUT"', pipes: 'cat "$IN" | "$@" - | cat > "$OUT"' };

/** Processor time is used, since waiting on a busy machine is no cost of the command's. */
interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

function writeInput(path: string, records: number): void {
  const schema = parseSchema(SCHEMA);
  let batch = "";
  let count = 0;
  for (const value of randomValues(schema, { seed: 1 })) {
    batch += `${encodeJson(schema, value)}\n`;
    if (++count === BATCH) break;
  }
  const file = openSync(path, "w");
  for (let written = 0; written < records; written += BATCH) writeSync(file, batch);
  closeSync(file);
}

function measure(line: string, words: string[], inputPath: string, outputPath: string): Cost {
  const costPath = `${outputPath}.cost`;
  const timed = ["/usr/bin/time", "-f", "%U %S %M", "-o", costPath, ...CLI_TASK, ...words];
  const { status, error } = spawnSync("bash", ["-o", "pipefail", "-c", line, "bash", ...timed], {
    env: { ...Deno.env.toObject(), IN: inputPath, OUT: outputPath },
    stdio: ["ignore", "inherit", "inherit"],
  });
  assert.equal(status, 0, `${words[0]} failed under /usr/bin/time: ${error?.message ?? status}`);
  const [user = NaN, system = NaN, kilobytes = NaN] = readFileSync(costPath, "utf8").split(" ").map(Number);
  return { seconds: user + system, megabytes: kilobytes * 1024 / 1e6 };
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The cost of each command in each way, by the name of its row. */
async function roundTrips(folder: string, records: number): Promise<{ size: number; costs: Map<string, Cost> }> {
  const [json, avro, back] = [join(folder, "in.json"), join(folder, "data.avro"), join(folder, "back.json")];
  writeInput(json, records);
  const costs = new Map<string, Cost>();
  for (const [way, line] of Object.entries(WAYS)) {
    costs.set(`fromjson, ${way}`, measure(line, ["fromjson", "--schema", SCHEMA, "--codec", "deflate"], json, avro));
    costs.set(`tojson, ${way}`, measure(line, ["tojson"], avro, back));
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
    const [memory, time] = [ten.megabytes / one.megabytes, ten.seconds / one.seconds];
    const cells = [command, one.megabytes.toFixed(0), ten.megabytes.toFixed(0), memory.toFixed(2), time.toFixed(1)];
    console.log(`| ${cells.join(" | ")} |`);
    if (!(ten.megabytes < MOST_MEGABYTES && memory <= MOST_MEMORY_RATIO && time <= MOST_TIME_RATIO)) Deno.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
