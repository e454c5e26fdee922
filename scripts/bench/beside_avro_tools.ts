// The speed of fromjson and tojson, whole process, as multiples of avro-tools': `beside_avro_tools.ts [ROUNDS]`.
// It exits with 1 if a command misses the target on Deno or on Node.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../conformance/package_path.ts";
import { avroToolsJar } from "../avro_tools.ts";
import { CLI_TASK, costOf, median } from "./cost.ts";
import { MIXED_SCHEMA, writeMixedRecords } from "./mixed_records.ts";

const RECORDS = 1_000_000;
const TARGET = 1.2;

execFileSync(Deno.execPath(), ["task", "--quiet", "build"], { cwd: packagePath(), stdio: "inherit" });
const PROGRAMS = [["java", "-jar", await avroToolsJar()], CLI_TASK, ["node", packagePath("dist", "cli", "main.js")]];
const rounds = Number(Deno.args[0] ?? 5);

/** Lets the programs take turns, and leaves what each wrote in `outputs`. */
function compare(name: string, words: string[], inputPath: string, outputs: string[]): void {
  const seconds = Array.from(
    { length: rounds },
    () => PROGRAMS.map((program, index) => costOf([...program, ...words], inputPath, outputs[index]!).clockSeconds),
  );
  const ratios = [1, 2].map((index) => median(seconds.map((round) => round[0]! / round[index]!)));
  const cells = [median(seconds.map((round) => round[0]!)), ...ratios].map((figure) => figure.toFixed(1));
  console.log(`| ${name} | ${cells.join(" | ")} |`);
  if (!ratios.every((ratio) => ratio >= TARGET)) Deno.exitCode = 1;
}

const folder = mkdtempSync(join(tmpdir(), "beside-avro-tools-"));
try {
  const [schema, json] = [join(folder, "event.avsc"), join(folder, "in.json")];
  const [containers, texts] = ["avro", "json"].map((ending) =>
    PROGRAMS.map((_, index) => join(folder, `${index}.${ending}`))
  ) as [string[], string[]];
  writeFileSync(schema, MIXED_SCHEMA);
  writeMixedRecords(json, RECORDS);
  console.log("| Command | avro-tools, seconds | Deno | Node |\n|---|---|---|---|");
  for (const codec of ["null", "deflate"]) {
    compare(`fromjson, ${codec}`, ["fromjson", "--schema-file", schema, "--codec", codec], json, containers);
    compare(`tojson, ${codec}`, ["tojson"], containers[1]!, texts);
    for (const text of texts.slice(1)) assert.ok(readFileSync(text).equals(readFileSync(json)), "the records changed");
  }
} finally {
  rmSync(folder, { recursive: true });
}
