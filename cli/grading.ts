/** What `check`, `check-rpc` and `compare` share: options, known failures and exit codes. */
import process from "node:process";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Case, type Corpus, loadCorpus } from "../conformance/corpus/corpus.ts";
import { selectCases, type Selection, SPEC_VERSIONS } from "../conformance/corpus/selection.ts";
import { SWITCH_VARIABLE } from "../conformance/driver/contract.ts";
import { DEFAULT_TIMEOUTS, type Timeouts } from "../conformance/driver/process_adapter.ts";
import { unknownNames } from "../conformance/driver/unknown_names.ts";
import type { Run } from "../conformance/judge/run.ts";
import { counted } from "../conformance/printable.ts";
import { buildReport, reportOnDefect } from "../conformance/report/build_report.ts";
import { FORMATS } from "../conformance/report/formats/mod.ts";
import { renderBrief } from "../conformance/report/formats/text.ts";
import {
  type KnownFailures,
  readKnownFailures,
  reasonsById,
  staleIds,
  updateKnownFailures,
} from "../conformance/report/known_failures.ts";
import { nothingTested } from "../conformance/report/standing.ts";
import { RunError } from "../conformance/run_error.ts";
import { EXIT_FAILURE } from "./errors.ts";
import { repeatable } from "./input/repeatable.ts";
import { programWords } from "./invocation.ts";
import { knownList } from "./known_list.ts";
import { withOutput } from "./output/output.ts";
import {
  addOutputOptions,
  displayFor,
  displayOn,
  isFile,
  KNOWN_LIST,
  prepareOutput,
  writeOutput,
} from "./output/report.ts";
import { log } from "./progress.ts";

/** The options that {@link addRunOptions} declares. */
export interface RunOptions extends Selection, Timeouts {
  format: string;
  out?: string;
  strict?: boolean;
  verbose?: boolean;
}

/** The options that {@link addGradingOptions} declares. */
export interface GradingOptions extends RunOptions {
  knownFailures?: string;
  updateKnownFailures?: boolean;
  defect?: string;
}

/** Declares the options that give a {@link Selection}. */
export function addSelectionOptions(command: Command): Command {
  return command
    .option("--only <glob>", "take the cases whose id matches, as in 'binary.*'; may be repeated", repeatable)
    .option("--skip <glob>", "leave out the cases whose id matches; may be repeated", repeatable)
    .addOption(new Option("--spec <version>", "leave out cases that are newer than this").choices(SPEC_VERSIONS));
}

/** Declares the options of every command that runs cases. */
export function addRunOptions(command: Command, verbose: string): Command {
  addSelectionOptions(command)
    .option("--strict", "count warnings as failures too")
    .option("--verbose", verbose);
  return addOutputOptions(addTimeoutOptions(command), Object.keys(FORMATS));
}

/** Declares the options that give {@link Timeouts}. */
export function addTimeoutOptions(command: Command): Command {
  return command
    .option(
      "--timeout <ms>",
      "time allowed for one answer, or one job of an RPC client",
      milliseconds,
      DEFAULT_TIMEOUTS.timeout,
    )
    .option("--start-timeout <ms>", "time allowed for start-up", milliseconds, DEFAULT_TIMEOUTS.startTimeout);
}

/** Declares the options of a command that grades one implementation. */
export function addGradingOptions(command: Command): Command {
  return addRunOptions(command, "give each failure in full, in place of the defects")
    .option("--known-failures <file>", "cases that are expected to fail")
    .option("--update-known-failures", "rewrite that file from this run, keeping its reasons")
    .addOption(
      new Option("--defect <id>", "give in full each failure that has the same cause as this case's").conflicts(
        "updateKnownFailures",
      ),
    );
}

/** What a command must supply to {@link grade}. */
export interface Grader {
  /** The words after the program's name that repeat the run, such as `["check", "avsc"]`. */
  words: string[];
  /** A list that lends its reasons to the failures. */
  causes?: KnownFailures;
  /** Whether this command can run a case. */
  runs(testCase: Case): boolean;
  /** Runs the selected cases. */
  run(corpus: Corpus, cases: Case[]): Promise<Run>;
}

/** Selects cases, has them run, applies or updates the known failures, writes the report and sets the exit code. */
export async function grade(grader: Grader, options: GradingOptions): Promise<void> {
  const corpus = loadCorpus();
  let known = knownList("known-failures", options.knownFailures, options.updateKnownFailures, readKnownFailures);
  const selected = selectCases(corpus, options, corpus.cases.filter(grader.runs));
  const cases = options.defect === undefined ? selected : suspectsOf(options.defect, selected, known ?? grader.causes);
  prepareOutput(options, [options.knownFailures]);
  const run = await grader.run(corpus, cases);
  if (run.results.length === 0) throw new RunError("No case was run: the adapter does not declare this extension");

  const settings = { ...options, causes: grader.causes, command: rerunWords(grader.words, options) };
  // A run that tested nothing says nothing of what still fails, and must not cost the file its reasons.
  if (options.updateKnownFailures && !nothingTested(buildReport(corpus, run, settings))) {
    known = updateKnownFailures(known, run.results, staleIds(known, corpus, options));
    await saveKnownFailures(options.knownFailures!, known, run);
  }
  const whole = buildReport(corpus, run, { ...settings, known });
  const report = options.defect === undefined ? whole : reportOnDefect(whole, options.defect);
  if (!report.ok) process.exitCode = EXIT_FAILURE;
  const format = await FORMATS[options.format]!();
  await writeOutput(
    options,
    await format.renderReport(report, {
      ...displayFor(options.out),
      verbose: options.verbose || options.defect !== undefined,
    }),
  );
  if (isFile(options.out)) process.stderr.write(renderBrief(report, displayOn(process.stderr)));
  warnOfUnknownNames(run, corpus);
}

/** The cases that can be of one defect with this one: those listed with it, or else any. */
function suspectsOf(id: string, cases: Case[], list: KnownFailures | undefined): Case[] {
  if (!cases.some((testCase) => testCase.id === id)) {
    throw new RunError(`--defect takes the id of a selected case, which ${id} is not`);
  }
  const reasons = reasonsById(list);
  return reasons.get(id) ? cases.filter((testCase) => reasons.get(testCase.id) === reasons.get(id)) : cases;
}

/** Names on stderr what a greeting lists and the corpus does not have. */
export function warnOfUnknownNames(run: Run, corpus: Corpus): void {
  for (const warning of unknownNames(run.implementation, corpus)) log(`warning: ${warning}`);
  if (process.env[SWITCH_VARIABLE]) {
    log(`warning: ${SWITCH_VARIABLE} is set, so these may not be the library's defaults.`);
  }
}

/** The whole command that repeats a run, with the options that can change a verdict or the exit code. */
export function rerunWords(words: string[], options: Timeouts & { strict?: boolean }): string[] {
  const kept = [
    ...options.timeout === DEFAULT_TIMEOUTS.timeout ? [] : ["--timeout", String(options.timeout)],
    ...options.startTimeout === DEFAULT_TIMEOUTS.startTimeout ? [] : ["--start-timeout", String(options.startTimeout)],
    ...options.strict ? ["--strict"] : [],
  ];
  return [...programWords(), ...words.toSpliced(words.includes("--") ? words.indexOf("--") : words.length, 0, ...kept)];
}

async function saveKnownFailures(path: string, known: KnownFailures, { results }: Run): Promise<void> {
  await withOutput(path, KNOWN_LIST, (file) => file.write(`${JSON.stringify(known, null, 2)}\n`));
  log(`Wrote ${counted(known.failures.flatMap((group) => group.cases).length, "known failure")} to ${path}`);
  // Once listed they are silent, and the library behind them goes untested.
  const errors = results.filter(({ verdict }) => verdict === "adapter-error");
  if (errors.length === 0) return;
  log(
    `warning: The list holds ${counted(errors.length, "adapter error")}, such as ${errors[0]!.id}. ` +
      "The fault is usually the adapter's, not the library's: run without --known-failures to see it.",
  );
}

function milliseconds(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of milliseconds, from 1 to 999999999.");
}
