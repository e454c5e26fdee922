import { formatPath, SchemaError } from "../../errors.ts";
import { DEFAULT_LIMITS, withinRuntimeLimits } from "../../limits.ts";
import { remembered } from "../../lookup.ts";
import { missingField } from "../../resolution/certain_failure.ts";
import type { Obstacle } from "../../resolution/match.ts";
import type { Plan } from "../../resolution/plan.ts";
import { planResolution } from "../../resolution/resolve.ts";
import { requireSchema } from "../../schema/arguments.ts";
import { defaultValue } from "../../schema/defaults.ts";
import { type Field, type Schema, typeName } from "../../schema/schema.ts";
import { changesOfMeaning } from "./meaning.ts";

/** One thing that stands in the way of reading, or that changes what is read. */
export interface Finding {
  /** Where, such as `$.lines[*].price<long>`: fields by the writer's name, `[*]` for items, `<…>` for a branch. */
  readonly path: string;
  /** The id of the rule at work. */
  readonly rule: string;
  /** What happens there. */
  readonly reason: string;
}

/** How well a reader's schema takes a writer's data. */
export interface Compatibility {
  /** Whether every datum of the writer's schema resolves, given that bytes which are read as a string are UTF-8. */
  readonly compatible: boolean;
  /** Each place where some datum does not. A record used in several places is listed at the first. */
  readonly obstacles: readonly Finding[];
  /** Each place that resolves but may not mean what it did. */
  readonly warnings: readonly Finding[];
}

/** Lists what stands between a writer's schema and a reader's. It walks the very plan that reading follows. */
export function checkCompatibility(writer: Schema, reader: Schema): Compatibility {
  requireSchema(writer, "the writer's schema");
  requireSchema(reader, "the reader's schema");
  const obstacles: Finding[] = [];
  const warnings: Finding[] = [];
  const seen = new Set<Plan>();
  // Records can use each other in a chain of any length, so the walk keeps a stack of its own.
  const pending: Step[] = [[planResolution(writer, reader), "$"]];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    const [plan, path] = step;
    if (seen.has(plan)) continue;
    if (plan.kind === "record") seen.add(plan);
    if (plan.kind === "failure") obstacles.push(found(path + "[*]".repeat(plan.depth ?? 0), plan));
    for (const change of (plan.kind === "enum" ? changesOfEnum : changesOfMeaning)(plan)) {
      warnings.push(found(path, change));
    }
    for (const [part, suffix] of stepsInto(plan).reverse()) pending.push([part, path + suffix]);
  }
  return { compatible: obstacles.length === 0, obstacles, warnings };
}

/** A plan, and the path to it. */
type Step = readonly [Plan, string];

// Many fields can use one enum of many symbols.
const changesOfEnum = remembered(changesOfMeaning);
const failingSymbols = remembered((symbols: readonly (string | Plan)[]) =>
  symbols.filter((each) => typeof each !== "string")
);

function found(path: string, { rule, reason }: Obstacle): Finding {
  return { path, rule, reason };
}

/** The plans directly inside one, with their paths from it. */
function stepsInto(plan: Plan): Step[] {
  switch (plan.kind) {
    case "record":
      return [
        ...plan.fields.flatMap((field): Step[] => field.reader ? [[field.plan, fieldPath(field.writer)]] : []),
        ...plan.added.flatMap((field): Step[] => {
          const obstacle = field.default === undefined ? missingField(field) : invalidDefault(field);
          return obstacle ? [[{ kind: "failure", ...obstacle }, fieldPath(field)]] : [];
        }),
      ];
    case "enum":
      return failingSymbols(plan.symbols).map((failure) => [failure, ""]);
    case "array":
      return [[plan.items, "[*]"]];
    case "map":
      return [[plan.values, "[*]"]];
    case "writer-union":
      return plan.writer.branches.map((branch, index) => [plan.branches[index] as Plan, `<${typeName(branch)}>`]);
    case "reader-union":
      return [[plan.plan, ""]];
    default:
      return [];
  }
}

function fieldPath({ name }: Field): string {
  return formatPath([name]).slice(1);
}

/** A schema that was parsed leniently, as a container's is, can have a default that does not fit. */
function invalidDefault(field: Field): Obstacle | undefined {
  try {
    withinRuntimeLimits(() => defaultValue(field, DEFAULT_LIMITS));
    return undefined;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { reason: error.reason, rule: error.rule ?? "defaults.type" };
  }
}
