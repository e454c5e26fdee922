import process from "node:process";
import type { Command } from "commander";
import { isConversation, loadCorpus } from "../../conformance/corpus.ts";
import { FORMATS } from "../../conformance/formats/mod.ts";
import { buildReport, type Comparison, narrowReport, readReport } from "../../conformance/report.ts";
import { runCases } from "../../conformance/run.ts";
import { RunError } from "../../conformance/run_error.ts";
import { selectCases } from "../../conformance/selection.ts";
import { MissingToolError } from "../../interop/adapter_build.ts";
import { bundledAdapterNames } from "../../interop/bundled_adapters.ts";
import { EXIT_CANNOT_RUN } from "../errors.ts";
import { addRunOptions, displayFor, prepareOutput, rerunWords, type RunOptions, writeOutput } from "../grading.ts";
import { log, showProgress } from "../progress.ts";
import { namedTarget } from "../target.ts";

/** `compare`: grades several implementations side by side. */
export function define(command: Command): void {
  addRunOptions(command)
    .description("show several implementations side by side")
    .argument("<name...>", `bundled adapters (${bundledAdapterNames().join(", ")}), or saved .json reports`)
    .addHelpText("after", "\nExit code: 0 once the run is complete, whatever failed; 2 if it could not be completed.")
    .action(compare);
}

async function compare(names: string[], options: RunOptions): Promise<void> {
  const corpus = loadCorpus();
  const sources = names.map((name) => name.endsWith(".json") ? readReport(name) : namedTarget(name));
  const runnable = corpus.cases.filter((testCase) => !isConversation(testCase));
  const cases = sources.some((source) => "start" in source) ? selectCases(corpus, options, runnable) : [];
  prepareOutput(options.out);
  const comparison: Comparison = { formatVersion: 1, reports: [], notRun: [] };
  for (const source of sources) {
    if (!("start" in source)) {
      comparison.reports.push(narrowReport(source, options));
      continue;
    }
    try {
      const run = await runCases(await source.start(options), corpus, cases, showProgress(source.name));
      const command = rerunWords(["check", ...source.words], options);
      comparison.reports.push(buildReport(corpus, run, { ...options, command }));
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      log(error.message);
      comparison.notRun.push({ name: source.name, reason: error.message });
      if (!(error instanceof MissingToolError)) process.exitCode = EXIT_CANNOT_RUN;
    }
  }
  if (comparison.reports.every((report) => report.results.length === 0)) throw new RunError("No case was run");
  const format = await FORMATS[options.format]!();
  writeOutput(options.out, await format.renderComparison(comparison, displayFor(options.out)));
}
