import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { isConversation, loadCorpus } from "../../conformance/corpus/corpus.ts";
import { globMatcher, selectCases } from "../../conformance/corpus/selection.ts";
import { runCases } from "../../conformance/judge/run.ts";
import { buildReport, narrowReport } from "../../conformance/report/build_report.ts";
import { FORMATS, TABLE_FORMATS } from "../../conformance/report/formats/mod.ts";
import { knownHangs } from "../../conformance/report/known_failures.ts";
import type { PairTable } from "../../conformance/report/pair_table.ts";
import type { Comparison } from "../../conformance/report/report.ts";
import { RunError } from "../../conformance/run_error.ts";
import { addRunOptions, rerunWords, type RunOptions, warnOfUnknownNames } from "../grading.ts";
import { notRun } from "../not_run.ts";
import { displayFor, prepareOutput, writeOutput } from "../output/report.ts";
import { showProgress } from "../progress.ts";
import { isSavedComparison, readSaved } from "../saved.ts";
import { adapterChoices, namedTarget, type Target } from "../target.ts";
import { turns } from "../turns.ts";

/** `compare`: grades several implementations side by side. */
export function define(command: Command): void {
  addRunOptions(command, "add a table by rule")
    .description("show several implementations side by side")
    .argument(
      "<name...>",
      `bundled adapters (${adapterChoices()}), URLs, or .json files saved by check, check-rpc, ` +
        "compare, exchange or compare-rpc",
    )
    .addHelpText("after", "\nExit code: 0 once the run is complete, whatever failed; 2 if it could not be completed.")
    .action(compare);
}

async function compare(names: string[], options: RunOptions): Promise<void> {
  const corpus = loadCorpus();
  const sources = names.map((name) => /\.json$/i.test(name) ? readSaved(name) : namedTarget(name));
  const runnable = corpus.cases.filter((testCase) => !isConversation(testCase));
  const cases = sources.some((source) => "start" in source) ? selectCases(corpus, options, runnable) : [];
  const tables = distinctTables(sources.flatMap((source) => "start" in source ? [] : source.tables));
  // A saved comparison may take in more reports, and stay the same kind of file.
  const grows = (name: string): boolean => options.format === "json" && isSavedComparison(name);
  prepareOutput(options, names.filter((name, index) => !("start" in sources[index]!) && !grows(name)));
  const inTurn = turns(availableParallelism());
  async function graded(target: Target): Promise<Pick<Comparison, "reports" | "notRun">> {
    try {
      const run = await inTurn(async (endTurn) =>
        runCases(await target.start(options), corpus, cases, showProgress(target.name), {
          likelyHangs: knownHangs(target.causes),
          onlyWaiting: endTurn,
        })
      );
      warnOfUnknownNames(run, corpus);
      const command = rerunWords(["check", ...target.words], options);
      return { reports: [buildReport(corpus, run, { ...options, command, causes: target.causes })], notRun: [] };
    } catch (error) {
      return { reports: [], notRun: [notRun(target.name, error)] };
    }
  }
  const parts = await Promise.all(
    sources.map(async (source) =>
      "start" in source
        ? await graded(source)
        : { ...source, reports: source.reports.map((report) => narrowReport(report, options)) }
    ),
  );
  const comparison: Comparison = {
    formatVersion: 1,
    reports: parts.flatMap(({ reports }) => reports).filter(({ results }) => results.length > 0),
    notRun: parts.flatMap((part) => part.notRun),
    ...tables.length > 0 && { tables },
  };
  requireContent(comparison, options);
  const format = await FORMATS[options.format]!();
  await writeOutput(
    options,
    await format.renderComparison(comparison, { ...displayFor(options.out), verbose: options.verbose }),
  );
}

// A table's id starts its anchors, so a second one would be out of reach.
function distinctTables(tables: PairTable[]): PairTable[] {
  const repeated = tables.find(({ table }, index) => tables.findIndex((other) => other.table === table) < index);
  if (repeated !== undefined) throw new RunError(`Two of the files hold the table ${repeated.table}; give one of them`);
  return tables;
}

function requireContent({ reports, tables }: Comparison, { only = [], format }: RunOptions): void {
  const ids = reports.flatMap(({ results }) => results.map(({ id }) => id));
  const idle = only.find((glob) => !ids.some(globMatcher([glob])));
  if (idle !== undefined) throw new RunError(`No result matches ${idle}`);
  if (ids.length > 0) return;
  if (tables === undefined) throw new RunError("No case was run");
  if (!TABLE_FORMATS.includes(format)) throw new RunError(`--format ${format} needs a report of check or check-rpc`);
}
