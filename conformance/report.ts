/** The JSON report, from which every other format is rendered. `spec-cases/schemas/report.schema.json` defines it. */
import type { Answer } from "./contract.ts";
import { type Case, type Chapter, chapterOf, type Corpus, type Level, type Rule, type Ruling } from "./corpus.ts";
import { type KnownFailures, reasonsById, staleIds } from "./known_failures.ts";
import type { PairTable } from "./pair_table.ts";
import type { Run } from "./run.ts";
import { globMatcher, isInSpec, type Selection } from "./selection.ts";
import { problemsOf } from "./standing.ts";

/** What came of a case. */
export type Verdict = "pass" | "fail" | "crash" | "timeout" | "unsupported" | "adapter-error";

/** How a case with the verdict `fail` went wrong. */
export type Failure = "wrong-result" | "accepted-invalid" | "rejected-valid" | "twin-rejected";

/** A labelled piece of plain text, such as the schema or the expected value. It may have several lines. */
export interface Detail {
  label: string;
  text: string;
}

/** A verdict with its grounds. */
export interface Judgement {
  verdict: Verdict;
  failure?: Failure;
  /** Where the result differs, or why the case is unsupported. */
  note?: string;
  /** The label of the outcome chosen in an open case. */
  choice?: string;
  answer?: Answer;
  twinAnswer?: Answer;
  /** What a reader needs to see of a failure, in order. Formats print these, and know nothing of operations. */
  details?: Detail[];
}

/** One case in a report. */
export interface CaseResult extends Judgement {
  id: string;
  level: Level;
  rule: string;
  /** The reason, possibly empty, if the known-failures file lists the case. */
  known?: string;
  case: Omit<Case, "id" | "level" | "rule">;
}

/** One implementation's results, with all that is needed to show them. */
export interface Report extends Run {
  formatVersion: 1;
  /** The words of the command, without the options that select cases or shape the output. */
  command: string[];
  corpus: { version: string; chapters: Chapter[]; rules: Rule[]; rulings: Ruling[] };
  options: { spec: string; strict: boolean; only?: string[] };
  /** Whether the run earns exit code 0. */
  ok: boolean;
  staleKnownFailures: string[];
}

/** Several reports side by side. `spec-cases/schemas/comparison.schema.json` defines it. */
export interface Comparison {
  formatVersion: 1;
  reports: Report[];
  notRun: { name: string; reason: string }[];
  tables?: PairTable[];
}

/** Whether a verdict is anything but `pass` and `unsupported`. */
export function isFailure({ verdict }: Judgement): boolean {
  return verdict !== "pass" && verdict !== "unsupported";
}

/** Joins a case and its judgement. */
export function caseResult({ id, level, rule, ...rest }: Case, judgement: Judgement): CaseResult {
  return { id, level, rule, ...judgement, case: rest };
}

/** Makes the report of a run. */
export function buildReport(
  corpus: Corpus,
  run: Run,
  settings: Selection & { command: string[]; strict?: boolean; known?: KnownFailures },
): Report {
  const { command, only, spec = corpus.spec, strict = false, known } = settings;
  const reasons = reasonsById(known);
  const ids = new Set(run.results.map((result) => result.id));
  const rules = new Set(run.results.map((result) => result.rule));
  const chapters = new Set([...rules].map(chapterOf));
  const report: Report = {
    formatVersion: 1,
    implementation: run.implementation,
    command,
    options: { spec, strict, ...only && { only } },
    ok: false,
    staleKnownFailures: staleIds(known, corpus, only),
    corpus: {
      version: corpus.version,
      chapters: corpus.chapters.filter((chapter) => chapters.has(chapter.id)),
      rules: corpus.rules.filter((rule) => rules.has(rule.id)),
      rulings: corpus.rulings.filter((ruling) => ruling.cases.some((id) => ids.has(id))),
    },
    results: run.results.map((result) =>
      reasons.has(result.id) ? { ...result, known: reasons.get(result.id) } : result
    ),
  };
  return { ...report, ok: problemsOf(report).length === 0 };
}

/** A saved report as it would be had it been run with these options too. */
export function narrowReport(saved: Report, { only, spec, strict }: Selection & { strict?: boolean }): Report {
  const options = { ...saved.options, ...only && { only }, ...spec && { spec }, ...strict && { strict } };
  const matches = globMatcher(only);
  const results = saved.results.filter((result) => matches(result.id) && isInSpec(result.case, options.spec));
  const chapters = saved.corpus.chapters.filter(({ id }) => results.some((result) => chapterOf(result.rule) === id));
  const report = { ...saved, options, results, corpus: { ...saved.corpus, chapters } };
  return { ...report, ok: problemsOf(report).length === 0 };
}
