/** The words that the text, Markdown and the page share. */
import { grouped } from "../../../../conformance/grouped.ts";
import { counted, shorten } from "../../../../conformance/printable.ts";
import { shapeOf } from "../../../../conformance/report/likeness.ts";
import { type Damage, type Step, type Survival, THE_SCHEMAS } from "../result.ts";

/** Damages of one implementation that are alike, told once. */
export interface Entry {
  paths: string[];
  /** Further fields, in which only hard values are hit, if in `paths` the user's data is. */
  spared: string[];
  /** Who, and in which steps. */
  culprit: string;
  /** Whether it is silent, and whose data it hits. */
  reach: string;
  silent: boolean;
  /** What became of a value, in the first of the fields. */
  example: string;
  /** The defect, the case, the switch and the files. */
  advice: string[];
}

const STEPS: Record<Step, string> = {
  "parse": "parsing",
  "fingerprint": "fingerprint",
  "write": "writing",
  "read": "reading",
  "resolve": "reading as the reader's schema",
  "rewrite": "reading and writing again",
  "write-container": "writing a container",
  "read-container": "reading a container",
  "resolve-container": "reading a container as the reader's schema",
};
const LONGEST_MESSAGE = 160;

/** The schema and the implementations. */
export function titleOf({ schema, readerSchema, implementations }: Survival): string {
  const between = implementations.map(({ id, version }) => id.includes("@") ? id : `${id} ${version}`.trim());
  return `${schema}${readerSchema === undefined ? "" : ", with a reader's schema,"} through ${between.join(", ")}`;
}

/** What was tried. */
export function valuesLine({ hardRecords, data }: Survival): string {
  const hard = `Tried ${counted(hardRecords, "record")} of hard values`;
  if (data === undefined) return `${hard}; --data adds your own.`;
  const share = data.sampled < data.records ? `a sample of ${data.sampled} of the` : "the";
  return `${hard}, and ${share} ${counted(data.records, "record")} in ${data.source} (${data.encoding}).`;
}

/** The entries, the most urgent first. */
export function entriesOf({ damages, data }: Survival): Entry[] {
  return groupedBy(damages, likenessOf).map((group) => {
    // The first stands for all: if the user's data is hit in any, it is in that one.
    const [damage] = group as [Damage];
    const pathsOf = (isHit: boolean): string[] =>
      group.filter(({ ownRecords }) => ownRecords > 0 === isHit).map(({ path }) =>
        path === "$" ? "$ as a whole" : path
      );
    const own = damage.ownRecords > 0
      ? `hits ${damage.ownRecords} of your ${counted(data!.sampled, "record")}`
      : "hits only hard values, not your data";
    const isAboutValues = data !== undefined && damage.steps[0] !== "parse" && damage.steps[0] !== "fingerprint";
    return {
      paths: pathsOf(damage.ownRecords > 0),
      spared: damage.ownRecords > 0 ? pathsOf(false) : [],
      culprit: culpritOf(damage),
      reach: [damage.silent ? "silent" : "not silent", ...isAboutValues ? [own] : []].join(", "),
      silent: damage.silent,
      example: exampleOf(damage),
      advice: adviceOn(group.find((one) => one.case !== undefined) ?? damage),
    };
  });
}

/** A schema has one fingerprint, however many fields spoil it. */
function likenessOf(
  { by, steps: [step], effect, passesWith, writtenBy, input, output, message, ...known }: Damage,
): unknown {
  const kind = step === "fingerprint" ||
    (known.cause ?? known.case ?? (output === undefined ? shapeOf(message ?? "") : [input, output]));
  return [by, step, effect, passesWith, writtenBy, kind];
}

/** The fields of an entry, at most so many of each kind. */
export function fieldsOf({ paths, spared }: Entry, most: number): string {
  return listed(paths, most) + (spared.length > 0 ? ` (with hard values also ${listed(spared, most)})` : "");
}

function culpritOf({ by, steps: [first, ...later], writtenBy }: Damage): string {
  const source = writtenBy === undefined ? "" : ` (as written by ${writtenBy})`;
  const who = by === THE_SCHEMAS ? "the schemas themselves" : by;
  return `${who}, ${STEPS[first!]}${source}${later.length > 0 ? ` (and ${counted(later.length, "later step")})` : ""}`;
}

function exampleOf({ effect, input, output, message = "", origin }: Damage): string {
  const value = [input, origin && (input === undefined ? origin : `(${origin})`)].filter(Boolean).join(" ");
  const said = shorten(message, LONGEST_MESSAGE);
  const outcome = {
    changed: output ?? said,
    lost: output ?? said,
    unconverted: `${output}, where other values of the type come in native form`,
    garbled: `faulty output: ${said}`,
    refused: `refused: ${said}`,
    crash: `a crash: ${said}`,
    timeout: `a hang: ${said}`,
  }[effect];
  return value === "" ? outcome : `${value} -> ${outcome}`;
}

function adviceOn({ cause, case: id, passesWith, files }: Damage): string[] {
  return [
    ...cause === undefined ? [] : [cause],
    ...id === undefined ? [] : [`Like the case ${id}.`],
    ...passesWith === undefined ? [] : [`Avoided by ${passesWith}.`],
    ...files === undefined ? [] : [`Kept as ${files[0]!.replace(/\..*/, ".*")}.`],
  ];
}

/** A list of paths, cut short after `most`. */
export function listed(paths: string[], most: number): string {
  return paths.slice(0, most).join(", ") + (paths.length > most ? ` and ${paths.length - most} more` : "");
}

/** What could not be tried, a line for each implementation and reason. */
export function untriedLines({ untried, notRun }: Survival, mostPaths: number): string[] {
  const lines = groupedBy(untried, ({ by, reason }) => [by, shapeOf(reason)]).map((group) => {
    const { by, reason } = group[0]!;
    const steps = [...new Set(group.flatMap((one) => one.steps))].map((step) => `, ${STEPS[step]}`).join("");
    const paths = [...new Set(group.map(({ path }) => path === "$" ? "every field" : path))];
    return `${listed(paths, mostPaths)}: ${by}${steps}: ${shorten(reason, LONGEST_MESSAGE)}`;
  });
  return [...notRun.map(({ name, reason }) => `${name} did not run: ${reason.split("\n", 1)[0]}`), ...lines];
}

/** The limits of what was tried. */
export function remarksOn({ underlyingInContainers: ids }: Survival): string[] {
  return ids.length === 0
    ? []
    : [`Containers had the underlying types in place of logical ones for ${ids.join(", ")}.`];
}

/** The answer, with the count of fields. */
export function conclusionOf({ damages, untried, notRun, fields }: Survival): string {
  const isComplete = untried.length + notRun.length === 0;
  const counts = [
    ...fields.damaged > 0 ? [`${fields.damaged} damaged`] : [],
    ...fields.untried > 0 ? [`${fields.untried} not fully tried`] : [],
    `${fields.sound} sound${fields.sound > 0 && damages.some(({ path }) => path === "$") ? " on their own" : ""}${
      isComplete ? "" : " in all that was tried"
    }`,
  ];
  const answer = damages.length > 0
    ? "The schema does not survive."
    : isComplete
    ? "The schema survives."
    : "No damage was found, but not everything could be tried.";
  return `${answer} ${counted(fields.total, "field")}: ${counts.join(", ")}.`;
}

function groupedBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  return [...grouped(items, (item) => JSON.stringify(keyOf(item))).values()];
}

/** The heads of a table of entries. */
export const COLUMNS: string[] = ["Field", "At fault", "In -> out", "Reach", "Known as"];

/** An entry as a row of that table. */
export function cellsOf(entry: Entry): string[] {
  return [fieldsOf(entry, Infinity), entry.culprit, entry.example, entry.reach, entry.advice.join(" ")];
}
