import { randomInt } from "node:crypto";
import process from "node:process";
import { type Command, InvalidArgumentError } from "commander";
import type { Timeouts } from "../../conformance/driver/process_adapter.ts";
import { type KnownFindings, knownFindingsText, readKnownFindings } from "../../conformance/fuzz/known_findings.ts";
import { asciiJson, counted } from "../../conformance/printable.ts";
import { EXIT_FAILURE } from "../errors.ts";
import { addTimeoutOptions, rerunWords } from "../grading.ts";
import { integer } from "../input/numbers.ts";
import { knownList } from "../known_list.ts";
import { withOutput } from "../output/output.ts";
import { addOutputOptions, isFile, KNOWN_LIST, prepareOutput, writeOutput } from "../output/report.ts";
import { log } from "../progress.ts";
import { adapterChoices, targetOf } from "../target.ts";

interface FuzzOptions extends Timeouts {
  seed?: number;
  runs?: number;
  time?: number;
  knownFindings?: string;
  updateKnownFindings?: boolean;
  format: string;
  out?: string;
  library?: string;
}

const SEEDS = 2 ** 31;
const DEFAULT_RUNS = 1_000;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1_000, m: 60_000, h: 3_600_000 };
const LOG_EVERY_MS = 10_000;

/** `fuzz`: holds one implementation to the reference on random input. */
export function define(command: Command): void {
  command
    .description("compare one implementation with the reference on random input, and shrink what differs")
    .usage("[options] (NAME | URL | -- COMMAND...)")
    .argument(
      "[target...]",
      `a bundled adapter (${adapterChoices()}), the URL of an adapter, or -- and your adapter's command`,
    )
    .option("--seed <n>", "the same seed gives the same output (default: a random one)", within(-SEEDS, SEEDS - 1))
    .option(
      "--runs <n>",
      `how many random inputs to try (default: ${DEFAULT_RUNS}, or no limit with --time)`,
      within(1, SEEDS - 1),
    )
    .option(
      "--time <duration>",
      "start no run after this long, as in 30s, 5m or 1h; a bare number is seconds",
      duration,
    )
    .option("--known-findings <file>", "findings that are expected, and do not fail the run")
    .option("--update-known-findings", "add this run's findings to that file and drop the mended, keeping its reasons")
    .option("--library <path>", "build the bundled adapter against this working copy of its library");
  addOutputOptions(addTimeoutOptions(command), ["text", "json"])
    .addHelpText(
      "after",
      "\nExit code: 0 if all agree or only known findings remain, 1 on a new one or if nothing was tested, 2 if it could not run.",
    )
    .action(run);
}

async function run(operands: string[], options: FuzzOptions): Promise<void> {
  const target = targetOf(operands, options.library);
  const { seed = randomInt(SEEDS), time, knownFindings: path, updateKnownFindings: update } = options;
  const { runs = time === undefined ? DEFAULT_RUNS : Infinity } = options;
  const known = knownList("known-findings", path, update, readKnownFindings);
  prepareOutput(options, [path]);
  // Loaded here, so that listing the commands does not load fast-check.
  const { fuzz, knownAfter, testedSomething } = await import("../../conformance/fuzz/run.ts");
  const { conclusionOf, renderFuzzReport } = await import("../../conformance/fuzz/text.ts");
  let shownAt = Date.now();
  let report = await fuzz(await target.start(options), { seed, runs, time, known }, (done, findings) => {
    if (Date.now() - shownAt < LOG_EVERY_MS) return;
    shownAt = Date.now();
    log(
      `${target.name}: seed ${seed}, ${runs === Infinity ? counted(done, "run") : `${done}/${runs}`}, ${
        counted(findings, "finding")
      }`,
    );
  });
  // A broken adapter says nothing of what still fails, and must not cost the file its reasons.
  if (update && testedSomething(report)) {
    await saveKnownFindings(path!, knownAfter(report, known));
    report = { ...report, ok: true, updated: true };
  } else if (update) log(`${path} was not written, since no answer was right`);
  // Once a finding is in the file, a run with that file would not show it.
  const knownWords = known === undefined || report.updated ? [] : ["--known-findings", path!];
  const command = (first: number): string[] =>
    rerunWords(["fuzz", "--seed", String(seed), "--runs", String(first), ...knownWords, ...target.words], options);
  const json = options.format === "json";
  await writeOutput(options, json ? `${asciiJson(report)}\n` : renderFuzzReport(report, command));
  if (isFile(options.out)) log(conclusionOf(report));
  if (!report.ok) process.exitCode = EXIT_FAILURE;
}

async function saveKnownFindings(path: string, known: KnownFindings): Promise<void> {
  await withOutput(path, KNOWN_LIST, (file) => file.write(knownFindingsText(known)));
  log(`Wrote ${counted(known.findings.flatMap(({ signatures }) => signatures).length, "known finding")} to ${path}`);
}

function duration(text: string): number {
  const [, number, unit = "s"] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/.exec(text) ?? [];
  if (Number(number) > 0) return Number(number) * MILLISECONDS[unit]!;
  throw new InvalidArgumentError("It must be a time above zero, such as 30s, 5m or 1h; a bare number is seconds.");
}

function within(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = integer(text);
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be from ${least} to ${most}.`);
  };
}
