/** Gathers the hits of all steps into one finding for each thing that an implementation does to a field. */
import { isUnionNotation, type Notation } from "../../../conformance/corpus/notation.ts";
import { membersOf, nativeValue } from "../../../conformance/corpus/tables/native_rows.ts";
import { grouped } from "../../../conformance/grouped.ts";
import { readableValue } from "../../../conformance/judge/readable_value.ts";
import { shorten } from "../../../conformance/printable.ts";
import { isPrimitiveName } from "../../../src/schema/schema.ts";
import { cutValue, schemasOf } from "./cut_schemas.ts";
import { type Hit, NO_VALUE, type Row } from "./isolate.ts";
import { withFewestDigits } from "./library.ts";
import { type Damage, type Effect, type Step, THE_SCHEMAS, type Untried } from "./result.ts";
import type { Outcome } from "./steps.ts";

/** A damage with its grounds. The first hit is its example. */
export interface Finding {
  damage: Damage;
  outcome: Outcome;
  hits: Hit[];
}

const SILENT: readonly Effect[] = ["changed", "lost", "unconverted", "garbled"];
const LONGEST = { value: 120, message: 300 };

/** A later step that fails on no other rows than an earlier one only adds its name to that finding. */
export function findingsOf(outcomes: Outcome[]): { findings: Finding[]; untried: Untried[] } {
  const findings: (Finding & { rows: Set<Row> })[] = [];
  const untried = new Map<string, Untried>();
  for (const outcome of outcomes) {
    const { step, writer } = outcome;
    const by = outcome.library?.id ?? THE_SCHEMAS;
    for (const hits of alikeHits(outcome.hits)) {
      const [path, { effect, message = "" }] = [pathOf(hits[0]!), hits[0]!.symptom];
      const earlier = findings.filter(({ damage }) => damage.by === by && damage.path === path);
      if (effect === "moot") continue;
      if (effect === "untried") {
        const general = ["$", by, message].join();
        const key = untried.has(general) ? general : [path, by, message].join();
        addStep(
          untried.get(key) ?? untried.set(key, { path, by, steps: [], reason: firstLine(message) }).get(key)!,
          step,
        );
        continue;
      }
      // A library may refuse at once what the schemas cannot always resolve. That is news only if it hits the user's data.
      const isOfSchemas = findings.some(({ damage }) => damage.by === THE_SCHEMAS && damage.path === path);
      const isResolving = hits[0]!.cut.reader !== hits[0]!.cut.writer;
      if (isOfSchemas && isResolving && effect === "refused" && !hits[0]!.row.isOwn) continue;
      const same = earlier.find(({ damage, rows }) =>
        damage.steps[0] === "parse" && effect === "refused" ||
        follows(step, damage.steps) && (writer !== undefined || hits.every(({ row }) => rows.has(row)))
      );
      if (same !== undefined) addStep(same.damage, step);
      else findings.push({ damage: damageOf(outcome, hits), outcome, hits, rows: new Set(hits.map(({ row }) => row)) });
    }
  }
  return { findings, untried: [...untried.values()] };
}

/** The steps whose faults show again in each step. */
const BUILDS_ON: Record<Step, Step[]> = {
  "parse": [],
  "fingerprint": [],
  "write": [],
  "read": [],
  "resolve": ["read"],
  "rewrite": ["read", "resolve", "write"],
  "write-container": ["write"],
  "read-container": ["read"],
  "resolve-container": ["read", "resolve", "read-container"],
};

function follows(step: Step, [first]: Step[]): boolean {
  return step === first || BUILDS_ON[step].includes(first!);
}

function addStep({ steps }: { steps: Step[] }, step: Step): void {
  if (!steps.includes(step)) steps.push(step);
}

/** By field and effect, with the user's own rows first. */
function alikeHits(hits: Hit[]): Hit[][] {
  const ownFirst = hits.toSorted((one, other) => Number(other.row.isOwn) - Number(one.row.isOwn));
  return [...grouped(ownFirst, (hit) => `${hit.symptom.effect} ${pathOf(hit)}`).values()];
}

function pathOf({ cut, symptom: { trail = [] } }: Hit): string {
  return [cut.path, ...trail.slice(cut.chain.length)].join(".");
}

function damageOf({ library, step, writer }: Outcome, hits: Hit[]): Damage {
  const [hit] = hits as [Hit];
  const { actual, message, shared, trail } = hit.symptom;
  const effect = hit.symptom.effect as Effect;

  const input = hit.row === NO_VALUE || shared || hit.cut.group
    ? undefined
    : inputOf(hit, step.startsWith("write") ? library : undefined);
  const field = hit.cut.chain.at(-1);
  const origin = field === undefined || field.writer?.name === field.reader?.name || field.reader === undefined
    ? undefined
    : field.writer === undefined
    ? field.reader.default === undefined ? undefined : "the reader's default"
    : `the writer's field ${field.writer.name}`;
  return {
    path: pathOf(hit),
    by: library?.id ?? THE_SCHEMAS,
    steps: [step],
    effect,
    silent: SILENT.includes(effect),
    ...input !== undefined && { input: shown(input) },
    ...trail !== undefined && { output: actual === undefined ? "no such field" : shown(actual) },
    ...message !== undefined && { message: firstLine(message) },
    ...origin && { origin },
    ...writer && { writtenBy: writer.id },
    ownRecords: new Set(hits.filter(({ row }) => row.isOwn).map(({ row }) => row)).size,
  };
}

/** The value at the place of a hit. That of a writer is spelled as it was given. */
function inputOf({ cut, row, symptom: { expected } }: Hit, writer: Outcome["library"]): Notation | undefined {
  if (expected !== undefined) return writer ? withFewestDigits(expected) : expected;
  if (cut.chain.some((pair) => pair.writer === undefined)) return undefined;
  let value = nativeValue(schemasOf(cut).writer, cutValue(cut, row.value)!);
  for (const pair of cut.chain) {
    while (isUnionNotation(value) || Array.isArray(value) && value.length === 1) {
      value = isUnionNotation(value) ? value.value : value[0]!;
    }
    const member = new Map(membersOf(value)).get(pair.writer!.name);
    if (member === undefined) break;
    value = member;
  }
  return value;
}

function shown(value: Notation): string {
  const isPlainBranch = isUnionNotation(value) && isPrimitiveName(value.branch ?? "");
  return shorten(readableValue(isPlainBranch ? value.value : value), LONGEST.value);
}

function firstLine(text: string): string {
  return shorten(text.trim().split("\n", 1)[0]!, LONGEST.message);
}
