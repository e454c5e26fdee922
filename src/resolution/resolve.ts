import { formatPath, quote, ResolutionError } from "../errors.ts";
import { withinRuntimeLimits } from "../limits.ts";
import { positionIn } from "../lookup.ts";
import {
  type EnumSchema,
  type Field,
  type RecordSchema,
  sameBranchIn,
  type Schema,
  type UnionSchema,
} from "../schema/schema.ts";
import { certainFailure } from "./certain_failure.ts";
import { describeSchema, matchingBranch, mismatch, sameBranches } from "./match.ts";
import type { Failure, FieldPlan, Plan } from "./plan.ts";

/** What the steps of one resolution share. */
interface Planning {
  /** The plans for pairs of named types, by writer and then reader. Each is made once, however often it is used. */
  readonly named: Map<Schema, Map<Schema, Plan>>;
  /** Fields are planned after their record, so that a long chain of records takes no more stack than one. */
  readonly waiting: (() => void)[];
}

const resolved = new WeakMap<Schema, WeakMap<Schema, Plan>>();

/**
 * Plans the reading of the writer's data as the reader's schema. Throws at once if no datum could be read;
 * a fault that only some data meets waits in the plan.
 */
export function resolve(writer: Schema, reader: Schema): Plan {
  const known = resolved.get(writer)?.get(reader);
  if (known !== undefined) return known;
  const plan = planResolution(writer, reader);
  const failure = withinRuntimeLimits(() => certainFailure(plan));
  if (failure !== undefined) {
    throw new ResolutionError(failure.reason, failure.rule, { path: formatPath(failure.keys) });
  }
  resolved.set(writer, (resolved.get(writer) ?? new WeakMap()).set(reader, plan));
  return plan;
}

/** Plans a resolution, with every fault left in the plan. */
export function planResolution(writer: Schema, reader: Schema): Plan {
  const planning: Planning = { named: new Map(), waiting: [] };
  return withinRuntimeLimits(() => {
    const root = plan(writer, reader, planning);
    for (const planFields of planning.waiting) planFields();
    return root;
  });
}

function keep(made: Plan, writer: Schema, reader: Schema, { named }: Planning): Plan {
  named.set(writer, (named.get(writer) ?? new Map()).set(reader, made));
  return made;
}

function failure(reason: string, rule: string): Failure {
  return { kind: "failure", reason, rule };
}

/** @rule resolution.match */
function plan(writer: Schema, reader: Schema, planning: Planning): Plan {
  const obstacle = mismatch(writer, reader);
  return obstacle === undefined ? planMatching(writer, reader, planning) : { kind: "failure", ...obstacle };
}

/**
 * Arrays and maps match only if their items do, so those are not matched again.
 * @rule resolution.array
 * @rule resolution.map
 */
function planMatching(writer: Schema, reader: Schema, planning: Planning): Plan {
  const known = planning.named.get(writer)?.get(reader);
  if (known !== undefined) return known;
  if (writer.type === "record" && reader.type === "record") return planRecord(writer, reader, planning);
  if (writer.type === "enum" && reader.type === "enum") return keep(planEnum(writer, reader), writer, reader, planning);
  if (writer.type === "array" && reader.type === "array") {
    return { kind: "array", writer, reader, items: planMatching(writer.items, reader.items, planning) };
  }
  if (writer.type === "map" && reader.type === "map") {
    return { kind: "map", writer, reader, values: planMatching(writer.values, reader.values, planning) };
  }
  if (writer.type === "union") return planWriterUnion(writer, reader, planning);
  if (reader.type === "union") return planReaderUnion(writer, reader, matchingBranch(writer, reader), planning);
  return { kind: "scalar", writer, reader };
}

/**
 * @rule resolution.record.field-order
 * @rule resolution.record.field-types
 * @rule resolution.record.extra-field
 * @rule defaults.only-when-absent
 */
function planRecord(writer: RecordSchema, reader: RecordSchema, planning: Planning): Plan {
  const targets = pairFields(writer, reader);
  const paired = new Set(targets.values());
  const fields: FieldPlan[] = [];
  const added = reader.fields.filter((field) => !paired.has(field));
  planning.waiting.push(() => {
    for (const field of writer.fields) {
      const target = targets.get(field.name);
      if (target === undefined) fields.push({ writer: field, reader: undefined });
      else fields.push({ writer: field, reader: target, plan: plan(field.type, target.type, planning) });
    }
  });
  return keep({ kind: "record", writer, reader, fields, added }, writer, reader, planning);
}

/**
 * The reader's field for each name of the writer's. An alias renames the writer's field, unless the writer already
 * has a field of the new name.
 * @rule aliases.field
 * @rule aliases.unique
 */
function pairFields(writer: RecordSchema, reader: RecordSchema): Map<string, Field> {
  const written = new Set(writer.fields.map(({ name }) => name));
  const targets = new Map<string, Field>();
  for (const field of reader.fields) {
    if (written.has(field.name)) continue;
    const alias = field.aliases.find((name) => written.has(name) && !targets.has(name));
    if (alias !== undefined) targets.set(alias, field);
  }
  for (const field of reader.fields) {
    if (written.has(field.name) && !targets.has(field.name)) targets.set(field.name, field);
  }
  return targets;
}

/** @rule resolution.enum.symbol */
function planEnum(writer: EnumSchema, reader: EnumSchema): Plan {
  const isKnown = (symbol: string): boolean => positionIn(reader.symbols, symbol) !== -1;
  const unknown = (symbol: string): Failure =>
    failure(
      `the reader's ${describeSchema(reader)} has no symbol ${quote(symbol)} and no default`,
      "resolution.enum.symbol",
    );
  const symbols = writer.symbols.map((symbol) => isKnown(symbol) ? symbol : reader.default ?? unknown(symbol));
  return { kind: "enum", writer, reader, symbols };
}

/**
 * @rule resolution.union.both
 * @rule resolution.union.writer
 */
function planWriterUnion(writer: UnionSchema, reader: Schema, planning: Planning): Plan {
  const same = reader.type === "union" ? sameBranches(writer, reader) : undefined;
  const branches = writer.branches.map((branch, index) => {
    if (reader.type !== "union") return plan(branch, reader, planning);
    const kept = same?.[index];
    const target = kept && mismatch(branch, kept) === undefined ? kept : matchingBranch(branch, reader);
    return planReaderUnion(branch, reader, target, planning);
  });
  return { kind: "writer-union", writer, branches };
}

/** @rule resolution.union.reader */
function planReaderUnion(writer: Schema, reader: UnionSchema, branch: Schema | undefined, planning: Planning): Plan {
  if (branch !== undefined) {
    return { kind: "reader-union", reader, branch, plan: planMatching(writer, branch, planning) };
  }
  return failure(describeNoBranch(writer, reader), "resolution.union.reader");
}

/** Where the union has a branch of the same type or name, the reader will want to know why that does not serve. */
function describeNoBranch(writer: Schema, reader: UnionSchema): string {
  const nearest = sameBranchIn(reader, writer);
  const cause = nearest === undefined ? "" : `; in the nearest, ${mismatch(writer, nearest)?.reason}`;
  return `no branch of the reader's union matches the writer's ${describeSchema(writer)}${cause}`;
}
