/** What `check`, `check-rpc` and `compare` share: options, known failures, output and exit codes. */
import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Case, type Corpus, loadCorpus } from "../conformance/corpus.ts";
import { type Display, FORMATS } from "../conformance/formats/mod.ts";
import { renderSummary } from "../conformance/formats/text.ts";
import { type KnownFailures, readKnownFailures, staleIds, updateKnownFailures } from "../conformance/known_failures.ts";
import { counted } from "../conformance/printable.ts";
import { DEFAULT_TIMEOUTS, type Timeouts } from "../conformance/process_adapter.ts";
import { buildReport } from "../conformance/report.ts";
import type { Run } from "../conformance/run.ts";
import { RunError } from "../conformance/run_error.ts";
import { selectCases, type Selection, SPEC_VERSIONS } from "../conformance/selection.ts";
import { nothingTested } from "../conformance/standing.ts";
import { EXIT_FAILURE } from "./errors.ts";
import { programWords } from "./invocation.ts";
import { log } from "./progress.ts";
import { replaceFile } from "./replace_file.ts";

/** The options that {@link addRunOptions} declares. */
export interface RunOptions extends Selection, Timeouts {
  format: string;
  out?: string;
  strict?: boolean;
}

/** The options that {@link addGradingOptions} declares. */
export interface GradingOptions extends RunOptions {
  knownFailures?: string;
  updateKnownFailures?: boolean;
}

/** Declares the options of every command that runs cases. */
export function addRunOptions(command: Command): Command {
  const append = (glob: string, globs: string[] = []): string[] => [...globs, glob];
  command
    .option("--only <glob>", "run the cases whose id matches, as in 'binary.*'; may be repeated", append)
    .addOption(new Option("--spec <version>", "leave out cases that are newer than this").choices(SPEC_VERSIONS))
    .option("--strict", "count failures of should cases too");
  return addOutputOptions(addTimeoutOptions(command), Object.keys(FORMATS));
}

/** Declares the options that give {@link Timeouts}. */
export function addTimeoutOptions(command: Command): Command {
  return command
    .option("--timeout <ms>", "time allowed for one answer", milliseconds, DEFAULT_TIMEOUTS.timeout)
    .option("--start-timeout <ms>", "time allowed for start-up", milliseconds, DEFAULT_TIMEOUTS.startTimeout);
}

/** Declares `--format` and `--out`. */
export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(new Option("--format <format>", "form of the report").choices(formats).default("text"))
    .option("--out <file>", "write the report here instead of stdout");
}

/** Declares the options of a command that grades one implementation. */
export function addGradingOptions(command: Command): Command {
  return addRunOptions(command)
    .option("--known-failures <file>", "cases that are expected to fail")
    .option("--update-known-failures", "rewrite that file from this run, keeping its reasons");
}

/** What a command must supply to {@link grade}. */
export interface Grader {
  /** The words after the program's name that repeat the run, such as `["check", "avsc"]`. */
  words: string[];
  /** Whether this command can run a case. */
  runs(testCase: Case): boolean;
  /** Runs the selected cases. */
  run(corpus: Corpus, cases: Case[]): Promise<Run>;
}

/** Selects cases, has them run, applies or updates the known failures, writes the report and sets the exit code. */
export async function grade(grader: Grader, options: GradingOptions): Promise<void> {
  const corpus = loadCorpus();
  const cases = selectCases(corpus, options, corpus.cases.filter(grader.runs));
  let known = knownFailuresFor(options);
  prepareOutput(options.out);
  const run = await grader.run(corpus, cases);
  if (run.results.length === 0) throw new RunError("No case was run: the adapter does not declare this extension");

  const settings = { ...options, command: rerunWords(grader.words, options) };
  // A run that tested nothing says nothing of what still fails, and must not cost the file its reasons.
  if (options.updateKnownFailures && !nothingTested(buildReport(corpus, run, settings))) {
    known = updateKnownFailures(known, run.results, staleIds(known, corpus, options.only));
    replaceFile(options.knownFailures!, `${JSON.stringify(known, null, 2)}\n`);
    const count = known.failures.flatMap((group) => group.cases).length;
    log(`Wrote ${counted(count, "known failure")} to ${options.knownFailures}`);
  }
  const report = buildReport(corpus, run, { ...settings, known });
  if (!report.ok) process.exitCode = EXIT_FAILURE;
  const format = await FORMATS[options.format]!();
  writeOutput(options.out, await format.renderReport(report, displayFor(options.out)));
  if (isFile(options.out)) process.stderr.write(renderSummary(report, displayOn(process.stderr)));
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

/** Makes the folder of an output file, so that a wrong path is found before the run and not after it. */
export function prepareOutput(path: string | undefined): void {
  if (!isFile(path)) return;
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new RunError(`${path} is a folder`);
  mkdirSync(dirname(path), { recursive: true });
}

/** Writes a report to `--out`, or to stdout. */
export function writeOutput(out: string | undefined, text: string): void {
  if (isFile(out)) replaceFile(out, text);
  else process.stdout.write(text);
}

/** What a format may assume, given `--out`. */
export function displayFor(out: string | undefined): Display {
  return displayOn(isFile(out) ? {} : process.stdout);
}

function displayOn({ isTTY, columns }: { isTTY?: boolean; columns?: number }): Display {
  return { colour: isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb", width: columns || 120 };
}

function isFile(out: string | undefined): out is string {
  return out !== undefined && out !== "-";
}

function knownFailuresFor(
  { knownFailures: path, updateKnownFailures: update }: GradingOptions,
): KnownFailures | undefined {
  if (path === undefined) {
    if (update) throw new RunError("--update-known-failures needs --known-failures FILE");
    return undefined;
  }
  if (existsSync(path)) return readKnownFailures(path);
  if (!update) throw new RunError(`${path} does not exist; add --update-known-failures to create it`);
  prepareOutput(path);
  return undefined;
}

function milliseconds(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of milliseconds, from 1 to 999999999.");
}
