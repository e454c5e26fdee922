/**
 * The corpus as ordinary tests, under `deno test` and `node --test`.
 *
 * @module
 */
import { existsSync, writeFileSync } from "node:fs";
import { test, type TestContext } from "node:test";
import { type Case, type Corpus, isConversation, loadCorpus } from "../corpus/corpus.ts";
import { inRunningOrder, selectCases } from "../corpus/selection.ts";
import { functionAdapter, type Operation } from "../driver/function_adapter.ts";
import { DEFAULT_TIMEOUTS } from "../driver/process_adapter.ts";
import { unknownNames } from "../driver/unknown_names.ts";
import { lackedBy } from "../judge/judge.ts";
import type { CaseResult } from "../judge/judgement.ts";
import { runCases } from "../judge/run.ts";
import { printableLine } from "../printable.ts";
import { buildReport } from "./build_report.ts";
import { failureLines } from "./formats/text.ts";
import { kindOf, knownFailureComplaints } from "./formats/wording.ts";
import { readKnownFailures, reasonsById, staleIds, updateKnownFailures } from "./known_failures.ts";
import type { Report } from "./report.ts";
import { lackOfPasses, standingOf } from "./standing.ts";

export type { Notation, Tagged, UnionNotation } from "../corpus/notation.ts";
export type { Request, Result } from "../corpus/operation.ts";
export type { Operation, Reply } from "../driver/function_adapter.ts";

/** A library, and how to grade it. The options are those of `check`. */
export interface ConformanceOptions {
  /** The operations of the adapter contract that the library has, by name. */
  operations: Record<string, Operation>;
  /** The optional features that it has. */
  features?: string[];
  /** The path of a known-failures file. Its `breakdowns` are not run, since they would take the tests down. */
  knownFailures?: string;
  /** Writes that file from this run, in place of failing. */
  updateKnownFailures?: boolean;
  /** Globs for the ids of the cases to run. */
  only?: string[];
  /** Globs for the ids of cases to leave out. */
  skip?: string[];
  /** The version of the specification. */
  spec?: string;
  /** Whether warnings fail too. */
  strict?: boolean;
  /** Milliseconds for an operation that gives a promise. */
  timeout?: number;
}

/** Declares a test for each case that the library can be asked, and a last one for the run as a whole. */
export function testConformance(options: ConformanceOptions): void {
  const {
    operations,
    features = [],
    timeout = DEFAULT_TIMEOUTS.timeout,
    knownFailures: path,
    updateKnownFailures: update,
  } = options;
  if (update && path === undefined) throw new TypeError("updateKnownFailures needs the path in knownFailures");
  const corpus = loadCorpus();
  const library = functionAdapter(operations, features, timeout);
  const [misspelt] = unknownNames(library.greeting, corpus);
  if (misspelt !== undefined) throw new TypeError(misspelt);
  const known = path === undefined || (update && !existsSync(path)) ? undefined : readKnownFailures(path);
  const listed = reasonsById(known);
  const results: CaseResult[] = [];
  const reportOn = (some: CaseResult[]): Report =>
    buildReport(corpus, { implementation: library.greeting, results: some }, { ...options, command: [], known });

  for (const testCase of casesFor(corpus, options)) {
    if (lackedBy(library.greeting, testCase) !== undefined && !listed.has(testCase.id)) continue;
    test(
      testCase.id,
      { skip: known?.breakdowns?.includes(testCase.id) && "Known to crash or hang" },
      async (context) => {
        const run = await runCases(library, corpus, [testCase]);
        results.push(...run.results);
        if (!update && run.results.length > 0) conclude(reportOn(run.results), context);
      },
    );
  }

  test("the run as a whole", () => {
    const report = reportOn(results);
    const noPass = lackOfPasses(report);
    if (noPass !== undefined) throw new Error(`The run does not conform: ${noPass}`);
    if (update) {
      return writeFileSync(
        path!,
        `${JSON.stringify(updateKnownFailures(known, results, staleIds(known, corpus, options)), null, 2)}\n`,
      );
    }
    const complaints = knownFailureComplaints(report).map(({ id, complaint }) => `\n  ${id} ${complaint}`);
    if (complaints.length > 0) throw new Error(`The known failures are out of date:${complaints.join("")}`);
  });
}

function casesFor(corpus: Corpus, options: ConformanceOptions): Case[] {
  return inRunningOrder(selectCases(corpus, options, corpus.cases.filter((testCase) => !isConversation(testCase))));
}

function conclude(report: Report, context: TestContext): void {
  const result = report.results[0]!;
  const standing = standingOf(result, report);
  if (standing === "unsupported") context.skip(`Unsupported: ${printableLine(result.note ?? "")}`);
  if (standing === "known") context.skip(`Known failure: ${printableLine(result.known || kindOf(result))}`);
  if (standing === "warn") context.skip(`Warning: ${kindOf(result)}`);
  if (standing !== "fail") return;
  const error = new Error(failureLines(result, report, { colour: false, width: Infinity }).join("\n"));
  // The frames would be ours, and tell nothing of the library.
  throw Object.assign(error, { stack: error.message });
}
