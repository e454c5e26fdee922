/** Ties a finding to what the corpus knows: a case that fails alike, its known defect, and a switch that avoids it. */
import { requestOf } from "../../../conformance/corpus/case_request.ts";
import { type Case, isLarge, outcomesOf } from "../../../conformance/corpus/corpus.ts";

import { judgeCase } from "../../../conformance/judge/judge.ts";
import { caseResult, type Judgement } from "../../../conformance/judge/judgement.ts";
import { anotherOf } from "../../../conformance/judge/lanes.ts";
import { errorOf, shapeOf } from "../../../conformance/report/likeness.ts";
import { AvroError, parseSchema, type Schema } from "../../../mod.ts";
import type { Plan } from "../../../src/resolution/plan.ts";
import { planResolution } from "../../../src/resolution/resolve.ts";
import { isNamed } from "../../../src/schema/schema.ts";
import { type CutSchemas, schemasOf } from "./cut_schemas.ts";
import { plansIn } from "./cuts.ts";
import type { Finding } from "./findings.ts";
import { logicalFeatureOf } from "./hard_scalars.ts";
import { hitsOf, rowsOf } from "./isolate.ts";
import { Library } from "./library.ts";
import type { Damage, Step } from "./result.ts";

const WRITING = ["encode", "writeContainer"];
const READING = ["decode", "readContainer"];
const OPERATIONS: Record<Step, string[]> = {
  "parse": ["parseSchema"],
  "fingerprint": ["canonicalForm", "fingerprint"],
  "write": WRITING,
  "read": READING,
  "resolve": READING,
  "rewrite": ["rewrite"],
  "write-container": WRITING,
  "read-container": READING,
  "resolve-container": READING,
};
const MOST_CANDIDATES = 40;

/** Names the switch under which each finding is gone, if there is one. */
export async function findSwitches(library: Library, findings: Finding[]): Promise<void> {
  for (const name of library.greeting.switches ?? []) {
    const uncured = findings.filter(({ damage }) => !damage.passesWith && damage.effect !== "timeout");
    const implementation = uncured.length > 0 ? await anotherOf(library.implementation, name) : undefined;
    if (implementation === undefined) continue;
    try {
      const switched = new Library(library.id, implementation);
      for (const { damage, outcome, hits } of uncured) {
        if ((await hitsOf(outcome.probe(switched), hits[0]!.cut, rowsOf(hits))).length === 0) damage.passesWith = name;
      }
    } finally {
      await implementation.close();
    }
  }
}

/**
 * Names for each finding what the library lacks, or a case with the same operation and the same kinds of schema that it
 * fails in the same way. `reasons` are the known defects, by case.
 */
export async function findCauses(
  library: Library,
  findings: Finding[],
  cases: readonly Case[],
  reasons: ReadonlyMap<string, string>,
): Promise<void> {
  const judged = new Map<Case, Judgement>();
  for (const { damage, hits: [hit] } of findings) {
    const [step] = damage.steps as [Step];
    const traitsIn = ({ writer, reader }: CutSchemas): string => traitsOf(OPERATIONS[step][0]!, writer, reader);
    const { writer, reader } = schemasOf(hit!.cut);
    const native = traitsIn(schemasOf(hit!.cut));
    const isUnderlying = /^logical:[\w-]+$/.test(native) && !library.has(native);
    const traits = isUnderlying ? traitsIn(schemasOf(hit!.cut, "underlying")) : native;
    if (writer !== reader && !library.has("resolution")) damage.cause = "The library takes no reader's schema.";
    else if (/\balias\b/.test(traits) && !library.has("aliases")) damage.cause = "The library does not apply aliases.";
    if (
      damage.cause !== undefined || damage.path === "$" && writer.type === "record" && !hit!.cut.group ||
      damage.effect === "timeout"
    ) {
      continue;
    }
    // Where nothing comes out right, every case fails for that one reason.
    const isMasked = damage.silent && !hit!.cut.group &&
      findings.some((other) => other.hits[0]!.cut.group && other.damage.silent && other.damage.steps[0] === step);
    if (isMasked) continue;
    const candidates = cases.filter((one) => OPERATIONS[step].includes(one.op) && traitsOfCase(one) === traits)
      .sort((one, other) => Number(reasons.has(other.id)) - Number(reasons.has(one.id)));
    for (const candidate of candidates.slice(0, MOST_CANDIDATES)) {
      if (!judged.has(candidate)) judged.set(candidate, await judgeCase(library.implementation, candidate));
      if (!isAlike(damage, candidate, judged.get(candidate)!)) continue;
      damage.case = candidate.id;
      if (reasons.get(candidate.id)) damage.cause = reasons.get(candidate.id);
      break;
    }
  }
}

function isAlike({ effect, silent, message = "" }: Damage, testCase: Case, judgement: Judgement): boolean {
  if (silent) return judgement.failure === "wrong-result";
  if (effect !== "refused") return judgement.verdict === effect;
  return judgement.failure === "rejected-valid" &&
    shapeOf(errorOf(caseResult(testCase, judgement))!) === shapeOf(message);
}

const caseTraits = new WeakMap<Case, string | undefined>();

/** Nothing for a case about invalid input, or one that is costly to run. */
function traitsOfCase(testCase: Case): string | undefined {
  if (caseTraits.has(testCase)) return caseTraits.get(testCase);
  let traits: string | undefined;
  const isPlain = !isLarge(testCase) && testCase.before === undefined;
  const { schema, readerSchema } = isPlain && !outcomesOf(testCase).every(({ reject }) => reject)
    ? requestOf(testCase)
    : { schema: undefined, readerSchema: undefined };
  try {
    const writer = schema === undefined ? undefined : parseSchema(schema);
    traits = writer && traitsOf(testCase.op, writer, readerSchema === undefined ? writer : parseSchema(readerSchema));
  } catch (error) {
    if (!(error instanceof AvroError)) throw error;
  }
  caseTraits.set(testCase, traits);
  return traits;
}

/** What marks out a pair of schemas, less the records, arrays, maps and nulls around it. */
function traitsOf(op: string, writer: Schema, reader: Schema): string {
  const plans = plansIn(planResolution(writer, reader), (plan) => changesIn(plan).length === 0);
  const isAnnotated = (plan: Plan): boolean =>
    plan.kind === "scalar" && plan.writer.type !== "union" && plan.writer.attributes.size > 0;
  // The canonical form drops all attributes alike.
  if (OPERATIONS.fingerprint.includes(op) && plans.some(isAnnotated)) return "attributes";
  const changes = plans.flatMap(changesIn);
  const types = plans.flatMap((plan) => plan.kind === "scalar" || plan.kind === "enum" ? [kindOf(plan.writer)] : []);
  return [...new Set(changes.length > 0 ? changes : types)].filter((trait) => trait !== "null").sort().join();
}

function changesIn(plan: Plan): string[] {
  if (plan.kind === "failure") return [plan.rule];
  if (plan.kind === "reader-union") return [];
  if (plan.kind === "writer-union") {
    const choices = plan.writer.branches.filter(({ type }) => type !== "null");
    if (choices.filter(({ type }) => type === "record").length > 1) return ["union of records"];
    return choices.length > 1 ? [`union of ${choices.map(kindOf).sort().join(" ")}`] : [];
  }
  const { writer, reader } = plan;
  if (isNamed(writer) && isNamed(reader) && writer.name !== reader.name) {
    return [reader.aliases.length > 0 ? "type alias" : "namespace"];
  }
  if (plan.kind === "enum") {
    return plan.writer.symbols.some((one, index) => one !== plan.symbols[index]) ? ["symbol"] : [];
  }
  if (plan.kind !== "record") {
    return kindOf(writer) === kindOf(reader) ? [] : [`${kindOf(writer)} as ${kindOf(reader)}`];
  }
  return [
    ...plan.added.map(({ type }) => `default of ${kindOf(type)}`),
    ...plan.fields.flatMap((field) =>
      field.reader === undefined ? ["dropped field"] : field.reader.name === field.writer.name ? [] : ["field alias"]
    ),
  ];
}

function kindOf(schema: Schema): string {
  return logicalFeatureOf(schema) ?? schema.type;
}
