import { quote } from "../../errors.ts";
import { logicalTypeOf } from "../../logical/lookup.ts";
import { positionIn } from "../../lookup.ts";
import { describeSchema, type Obstacle } from "../../resolution/match.ts";
import type { Plan } from "../../resolution/plan.ts";
import { type EnumSchema, sameBranchIn, type Schema, type UnionSchema } from "../../schema/schema.ts";

/** How one step of a plan, though it resolves, can give the reader something else than the writer meant. */
export function changesOfMeaning(plan: Plan): Obstacle[] {
  switch (plan.kind) {
    case "scalar":
      return [...lossyPromotion(plan.writer, plan.reader), ...changedLogicalType(plan.writer, plan.reader)];
    case "enum":
      return [...defaultedSymbols(plan.writer, plan.reader), ...changedLogicalType(plan.writer, plan.reader)];
    case "record":
    case "array":
    case "map":
      return changedLogicalType(plan.writer, plan.reader);
    case "reader-union":
      return "writer" in plan.plan ? passedOverBranch(plan.plan.writer, plan.reader, plan.branch) : [];
    default:
      return [];
  }
}

const LOSSES: Record<string, string | undefined> = {
  "int float": "values past 2^24 are rounded",
  "long float": "values past 2^24 are rounded",
  "long double": "values past 2^53 are rounded",
  "bytes string": "bytes that are not UTF-8 are rejected",
};

function lossyPromotion(writer: Schema, reader: Schema): Obstacle[] {
  const loss = LOSSES[`${writer.type} ${reader.type}`];
  if (loss === undefined) return [];
  return [{ reason: `${writer.type} is read as ${reader.type}: ${loss}`, rule: "resolution.promotion" }];
}

/** The name of a valid or unknown logical type. Nothing says that an unknown one is invalid. */
function logicalName(schema: Schema): string | undefined {
  const name = schema.type === "union" ? undefined : schema.attributes.get("logicalType");
  return logicalTypeOf(schema)?.name ??
    (typeof name === "string" ? `the unknown or invalid ${quote(name)}` : undefined);
}

function changedLogicalType(writer: Schema, reader: Schema): Obstacle[] {
  const written = logicalName(writer);
  const read = logicalName(reader);
  if (written === read) return [];
  const change = `${written ?? `plain ${writer.type}`} is read as ${read ?? `plain ${reader.type}`}`;
  return [{ reason: `${change}: the stored value is kept, not converted`, rule: "logical.underlying" }];
}

function defaultedSymbols(writer: EnumSchema, reader: EnumSchema): Obstacle[] {
  const unknown = writer.symbols.filter((symbol) => positionIn(reader.symbols, symbol) === -1);
  if (unknown.length === 0 || reader.default === undefined) return [];
  const reason = `the reader's default ${quote(reader.default)} stands in for ${unknown.map(quote).join(", ")}`;
  return [{ reason, rule: "resolution.enum.symbol" }];
}

function passedOverBranch(writer: Schema, reader: UnionSchema, chosen: Schema): Obstacle[] {
  const exact = sameBranchIn(reader, writer);
  if (exact === undefined || exact === chosen) return [];
  const reason = `the first match is ${describeSchema(chosen)}, though the union has ${describeSchema(exact)} too`;
  return [{ reason, rule: "resolution.union.reader" }];
}
