// Mutates the reference with Stryker and counts the mutants that the corpus kills. See docs/found/strength.md.
// Arguments go to `stryker run`, such as --mutate src/order/scalars.ts or --concurrency 4.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { packagePath } from "../../conformance/package_path.ts";
import { buildAdapter } from "../../interop/adapters/build.ts";
import { OTHER_OUTCOME } from "./cases.ts";
import { figuresTable, isInScope, meetsTarget, type Ratio } from "./figures.ts";
import { MUTATED_CHAPTERS } from "./scope.ts";
import { compilerWords, copyProject, runIn } from "./workspace.ts";

const TARGET_PERCENT = 90;
const PLUGINS = ["runner_plugin", "wording_plugin"];
const REPORTS = packagePath("coverage");

interface Mutant {
  status: string;
  statusReason?: string;
  replacement: string;
  location: { start: { line: number; column: number } };
}

async function runStryker(): Promise<Record<string, { mutants: Mutant[] }>> {
  const stryker = await buildAdapter(packagePath("scripts", "strength", "stryker"), { log: console.error });
  const folder = copyProject();
  runIn(folder, ["node", ...compilerWords("nodenext", "dist", PLUGINS.map((name) => `scripts/strength/${name}.ts`))]);
  const configuration = {
    mutate: [...MUTATED_CHAPTERS.map((chapter) => `src/${chapter}/*.ts`), "!**/*_test.ts"],
    plugins: PLUGINS.map((name) => join(folder, "dist/scripts/strength", `${name}.js`)),
    testRunner: "corpus",
    ignorers: ["wording"],
    coverageAnalysis: "perTest",
    inPlace: true,
    disableTypeChecks: false,
    buildCommand: ["node", ...compilerWords("commonjs", "mutated", ["conformance/driver/reference/mod.ts"])].join(" "),
    concurrency: 1,
    // Endless loops are caught by counting, so the clock can be too slow for a busy machine to pass for a kill.
    timeoutMS: 30_000,
    testRunnerNodeArgs: ["--max-old-space-size=768"],
    reporters: ["progress-append-only", "json", "html"],
    jsonReporter: { fileName: join(REPORTS, "mutation.json") },
    htmlReporter: { fileName: join(REPORTS, "mutation.html") },
  };
  writeFileSync(join(folder, "stryker.conf.json"), JSON.stringify(configuration));
  mkdirSync(join(folder, "mutated"));
  writeFileSync(join(folder, "mutated", "package.json"), '{"type": "commonjs"}');
  // Some mutants double a buffer at every write. The limit, in KiB, stops them short of the machine's memory.
  runIn(folder, [
    "sh",
    "-c",
    'ulimit -d 1500000; exec "$@"',
    "sh",
    ...stryker.command,
    "run",
    ...process.argv.slice(2),
  ]);
  return JSON.parse(readFileSync(configuration.jsonReporter.fileName, "utf8")).files;
}

const counts = new Map<string, Ratio[]>();
for (const [path, { mutants }] of Object.entries(await runStryker())) {
  const file = path.replace(/^src\//, "");
  const counted = mutants.filter(({ status }) => status !== "Ignored");
  const alive = counted.filter(({ status }) => status !== "Killed" && status !== "Timeout");
  const killed = counted.length - alive.length;
  const failing = killed - counted.filter(({ statusReason }) => statusReason === OTHER_OUTCOME).length;
  counts.set(file, [[killed, counted.length], [failing, counted.length], [
    mutants.length - counted.length,
    mutants.length,
  ]]);
  for (const { status, replacement, location: { start } } of isInScope(file) ? alive : []) {
    console.log(`${path}:${start.line}:${start.column} ${status}: ${replacement.replace(/\s+/g, " ").slice(0, 80)}`);
  }
}
console.log(`\n${figuresTable(["killed", "by a failing case", "ignored as wording"], MUTATED_CHAPTERS, counts)}\n`);
const isMet = meetsTarget(counts, TARGET_PERCENT);
console.log(`The target of ${TARGET_PERCENT}% is ${isMet ? "met" : "missed"}. Every mutant: ${REPORTS}/mutation.html`);
process.exitCode = isMet ? 0 : 1;
