import { type Case, chapterOf, type Corpus, isLarge } from "../corpus/corpus.ts";
import { inRunningOrder } from "../corpus/selection.ts";
import type { Greeting, Implementation } from "../driver/contract.ts";
import { describeFailure } from "./case_details.ts";
import { caseFor } from "./case_for.ts";
import { type CaseResult, caseResult, isFailure, type Judgement } from "./judgement.ts";
import { anotherOf, judgeAll, judgeSideBySide } from "./lanes.ts";
import { likelySlip } from "./slips.ts";

/** Told of each case once it is judged. */
export type Progress = (result: CaseResult, done: number, total: number) => void;

/** What came of putting cases to one implementation. */
export interface Run {
  implementation: Omit<Greeting, "contract" | "pipelining">;
  results: CaseResult[];
}

/** How to spend less time on hangs. */
export interface Pace {
  /** The ids of cases that are likely to hang. Each gets a process of its own at once, and the rest run during the wait. */
  likelyHangs?: string[];
  /** Called once there is little left to do but to sit out hangs. */
  onlyWaiting?(): void;
}

/** Runs cases, then closes the implementation. Extensions that it does not declare are left out. */
export async function runCases(
  implementation: Implementation,
  corpus: Corpus,
  cases: Case[],
  progress?: Progress,
  { likelyHangs = [], onlyWaiting }: Pace = {},
): Promise<Run> {
  const { name, version, operations, features, calls, switches } = implementation.greeting;
  const extensions = corpus.chapters.filter((chapter) => chapter.extension).map((chapter) => chapter.id);
  const wanted = cases.filter(({ rule, requires = [] }) =>
    !extensions.includes(chapterOf(rule)) || requires.every((feature) => features.includes(feature))
  );
  const ordered = inRunningOrder(wanted);
  const apart = wanted.length > 1 ? wanted.filter(({ id }) => likelyHangs.includes(id)) : [];
  const untried: Case[] = [];
  const cures = new Map<Case, string>();
  let done = 0;
  let tryingEarly: Promise<void> | undefined;
  const judgements = await judgeSideBySide(implementation, ordered, apart, {
    judged(testCase, judgement): void {
      if (judgement.verdict === "fail") untried.push(testCase);
      progress?.(caseResult(testCase, judgement), ++done, wanted.length);
    },
    allSent(): void {
      tryingEarly = trySwitches(implementation, untried.splice(0), cures).finally(onlyWaiting);
      tryingEarly.catch(() => {});
    },
  });
  await tryingEarly;
  await trySwitches(implementation, untried, cures);

  const results: CaseResult[] = [];
  for (const testCase of wanted) {
    const judgement = judgements.get(testCase)!;
    const told = isFailure(judgement)
      ? await explained(caseFor(implementation.greeting, testCase)!, judgement, cures.get(testCase))
      : judgement;
    results.push(caseResult(testCase, isLarge(testCase) ? withoutResults(told) : told));
  }
  return {
    implementation: { name, version, operations, features, ...calls && { calls }, ...switches && { switches } },
    results,
  };
}

/** Notes in `cures`, for each failed case, the first of the library's switches under which it passes. */
async function trySwitches(implementation: Implementation, failed: Case[], cures: Map<Case, string>): Promise<void> {
  for (const name of implementation.greeting.switches ?? []) {
    const uncured = failed.filter((testCase) => !cures.has(testCase));
    const switched = uncured.length > 0 ? await anotherOf(implementation, name) : undefined;
    for (const [testCase, { verdict }] of switched ? await judgeAll(switched, uncured) : []) {
      if (verdict === "pass") cures.set(testCase, name);
    }
  }
}

async function explained(testCase: Case, judgement: Judgement, passesWith: string | undefined): Promise<Judgement> {
  const [details, hint] = [await describeFailure(testCase, judgement), await likelySlip(testCase, judgement)];
  return { ...judgement, details, ...hint && { hint }, ...passesWith && { passesWith } };
}

/** A large case's results would add megabytes to the report. */
function withoutResults({ answer, twinAnswer, ...rest }: Judgement): Judgement {
  return {
    ...rest,
    ...answer && !("result" in answer) && { answer },
    ...twinAnswer && !("result" in twinAnswer) && { twinAnswer },
  };
}
