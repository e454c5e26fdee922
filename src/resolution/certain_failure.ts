import { quote } from "../errors.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import type { Field } from "../schema/schema.ts";
import type { Obstacle } from "./match.ts";
import type { Plan, RecordPlan } from "./plan.ts";

/** An obstacle with the names of the fields that lead to it. */
export interface PlacedObstacle extends Obstacle {
  readonly keys: readonly string[];
}

/** The obstacle of a reader's field that has neither data nor a default. @rule resolution.record.missing-field */
export function missingField(field: Field): Obstacle {
  return {
    reason: `the reader's field ${quote(field.name)} has no default, and the writer has no such field`,
    rule: "resolution.record.missing-field",
  };
}

/** What is known of each record and enum so far. */
type Seen = Map<Plan, PlacedObstacle | undefined>;

/** One schema's JSON nests no more records than this. Further down a chain of names, a fault waits for its data. */
const DEEPEST_RECORD = DEFAULT_LIMITS.maxSchemaDepth / 3;

/** An obstacle, if every datum meets one. Arrays and maps never qualify, since they can be empty. */
export function certainFailure(plan: Plan, seen: Seen = new Map(), depth: number = 0): PlacedObstacle | undefined {
  switch (plan.kind) {
    case "failure":
      return { ...plan, keys: [] };
    case "record":
      if (!seen.has(plan) && depth < DEEPEST_RECORD) {
        // While a record is being looked into, a use of it inside itself gets the benefit of the doubt.
        seen.set(plan, undefined);
        seen.set(plan, recordFailure(plan, seen, depth + 1));
      }
      return seen.get(plan);
    case "enum":
      if (!seen.has(plan)) {
        const failures = plan.symbols.map((symbol) =>
          typeof symbol === "string" ? undefined : certainFailure(symbol, seen)
        );
        seen.set(plan, ifAllFail(failures));
      }
      return seen.get(plan);
    case "writer-union":
      return ifAllFail(plan.branches.map((branch) => certainFailure(branch, seen, depth)));
    case "reader-union":
      return certainFailure(plan.plan, seen, depth);
    default:
      return undefined;
  }
}

function ifAllFail(failures: (PlacedObstacle | undefined)[]): PlacedObstacle | undefined {
  return failures.includes(undefined) ? undefined : failures[0];
}

function recordFailure(plan: RecordPlan, seen: Seen, depth: number): PlacedObstacle | undefined {
  const missing = plan.added.find((field) => field.default === undefined);
  if (missing !== undefined) return { ...missingField(missing), keys: [missing.name] };
  for (const field of plan.fields) {
    const failure = field.reader && certainFailure(field.plan, seen, depth);
    if (failure !== undefined) return { ...failure, keys: [field.writer.name, ...failure.keys] };
  }
  return undefined;
}
