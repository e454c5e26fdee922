import { RunError } from "../run_error.ts";
import type { Case, Corpus } from "./corpus.ts";

/** The versions of the specification that the corpus can grade against, oldest first. */
export const SPEC_VERSIONS: readonly string[] = ["1.11", "1.12"];

/** Which cases to run. */
export interface Selection {
  /** Globs for case ids, of which one must match. By default, all cases. */
  only?: string[];
  /** Globs for case ids, of which none may match. */
  skip?: string[];
  /** Leaves out cases whose answer is newer than this version. */
  spec?: string;
}

/** Tests ids against globs, where `*` is any text, dots included, and `?` is one character. By default all match. */
export function globMatcher(globs: readonly string[] = ["*"]): (id: string) => boolean {
  const patterns = globs.map((glob) =>
    glob.replace(/[.+^${}()|[\]\\]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".")
  );
  const expression = new RegExp(`^(?:${patterns.join("|")})$`);
  return (id) => expression.test(id);
}

/** Tests ids against `only` and `skip`. */
export function idMatcher({ only, skip = [] }: Selection): (id: string) => boolean {
  const [isWanted, isSkipped] = [globMatcher(only), globMatcher(skip)];
  return (id) => isWanted(id) && !isSkipped(id);
}

/** Whether a case's answer holds in a version of the specification. */
export function isInSpec({ since }: Pick<Case, "since">, spec: string): boolean {
  return since === undefined || SPEC_VERSIONS.indexOf(since) <= SPEC_VERSIONS.indexOf(spec);
}

/** Picks cases from those that a command can run. A glob that matches nothing is an error, never an empty pass. */
export function selectCases(corpus: Corpus, selection: Selection, runnable: Case[] = corpus.cases): Case[] {
  const candidates = runnable.filter((testCase) => isInSpec(testCase, selection.spec ?? corpus.spec));
  for (const glob of selection.only ?? ["*"]) {
    const matches = globMatcher([glob]);
    if (candidates.some(({ id }) => matches(id))) continue;
    throw new RunError(`No case matches ${glob}: ${whyNoMatch(glob, corpus.cases, runnable)}`);
  }
  for (const glob of selection.skip ?? []) {
    const matches = globMatcher([glob]);
    if (!corpus.cases.some(({ id }) => matches(id))) {
      throw new RunError(`No case matches --skip ${glob}: ${whyNoMatch(glob, corpus.cases, runnable)}`);
    }
  }
  const matches = idMatcher(selection);
  const selected = candidates.filter(({ id }) => matches(id));
  if (selected.length === 0) throw new RunError("--skip leaves out every case that is selected");
  return selected;
}

function whyNoMatch(glob: string, all: Case[], runnable: Case[]): string {
  const matches = globMatcher([glob]);
  if (runnable.some(({ id }) => matches(id))) return "--spec leaves out all that do";
  if (all.some(({ id }) => matches(id))) return "conversations are run by check-rpc, and all other cases by check";
  const wider = [`${glob}.*`, `${glob}*`, `*${glob}*`].find((guess) => {
    const guessMatches = globMatcher([guess]);
    return runnable.some(({ id }) => guessMatches(id));
  });
  return wider === undefined ? "the cases command lists the ids" : `a glob must match the whole id; try '${wider}'`;
}

/** The order of a run: cases that set out to leave something behind come last, where it can harm no other. */
export function inRunningOrder(cases: readonly Case[]): Case[] {
  return cases.toSorted((a, b) => Number("before" in a) - Number("before" in b));
}
