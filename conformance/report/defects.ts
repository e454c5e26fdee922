/** A report's failures, grouped by cause. */
import { isLarge } from "../corpus/corpus.ts";
import { grouped } from "../grouped.ts";
import { type CaseResult, isBreakdown, isFailure } from "../judge/judgement.ts";
import { type Harm, HARM_TITLES, harmOf } from "./harm.ts";
import { likenessOf } from "./likeness.ts";
import type { Report } from "./report.ts";
import { standingOf } from "./standing.ts";

/** Failures that have one cause. */
export interface Defect {
  /** From a known-failures file. Without one, the failures merely look alike. */
  reason?: string;
  /** The worst that it does. */
  harm: Harm;
  /** `fail` if one of its cases fails the run. */
  standing: "fail" | "warn" | "known";
  results: CaseResult[];
  /** The smallest case that shows its harm. */
  example: CaseResult;
}

const HARM_ORDER = Object.keys(HARM_TITLES);
const STANDING_ORDER = ["fail", "warn", "known"];

/** The defects, the most harmful first; within a harm those that fail the run, and then those with the most cases. */
export function defectsOf(report: Report): Defect[] {
  const groups = grouped(report.results.filter(isFailure), (result) => {
    const reason = reasonOf(result);
    return `${result.known !== undefined} ${reason === undefined ? `like ${likenessOf(result)}` : `of ${reason}`}`;
  });
  return [...groups.values()].map((results) => defectOf(results, report)).sort((a, b) =>
    HARM_ORDER.indexOf(a.harm) - HARM_ORDER.indexOf(b.harm) ||
    STANDING_ORDER.indexOf(a.standing) - STANDING_ORDER.indexOf(b.standing) ||
    b.results.length - a.results.length
  );
}

function reasonOf({ known, cause }: CaseResult): string | undefined {
  return known || cause;
}

function defectOf(results: CaseResult[], report: Report): Defect {
  const standings = results.map((result) => standingOf(result, report));
  // What a defect does in a corner that the text leaves open does not decide its class.
  const decided = results.filter((result) => result.level !== "open" || result.case.binding || isBreakdown(result));
  const harms = (decided.length > 0 ? decided : results).map(harmOf);
  const harm = HARM_ORDER.find((each) => harms.includes(each as Harm)) as Harm;
  const example = results.filter((result) => harmOf(result) === harm)
    .reduce((best, next) => awkwardness(next) < awkwardness(best) ? next : best);
  const standing = STANDING_ORDER.find((each) => standings.includes(each as "fail")) as Defect["standing"];
  return { reason: reasonOf(example), harm, standing, results, example };
}

/** Size, but open cases make poor examples, and so do those that fail by their twin or after other requests. */
function awkwardness(result: CaseResult): number {
  const drawbacks = [result.level === "open", result.twinAnswer, result.case.before, isLarge(result.case)];
  return JSON.stringify(result.case.input).length + 1e6 * drawbacks.filter(Boolean).length;
}
