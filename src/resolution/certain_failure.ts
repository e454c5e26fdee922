import { quote } from "../errors.ts";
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

/** An obstacle, if every datum meets one. Arrays and maps never qualify, since they can be empty. */
export function certainFailure(
  plan: Plan,
  seen: Map<RecordPlan, PlacedObstacle | undefined> = new Map(),
): PlacedObstacle | undefined {
  switch (plan.kind) {
    case "failure":
      return { ...plan, keys: [] };
    case "record":
      if (!seen.has(plan)) {
        // While a record is being looked into, a use of it inside itself gets the benefit of the doubt.
        seen.set(plan, undefined);
        seen.set(plan, recordFailure(plan, seen));
      }
      return seen.get(plan);
    case "enum":
      return ifAllFail(plan.symbols.map((symbol) => typeof symbol === "string" ? undefined : certainFailure(symbol)));
    case "writer-union":
      return ifAllFail(plan.branches.map((branch) => certainFailure(branch, seen)));
    case "reader-union":
      return certainFailure(plan.plan, seen);
    default:
      return undefined;
  }
}

function ifAllFail(failures: (PlacedObstacle | undefined)[]): PlacedObstacle | undefined {
  return failures.includes(undefined) ? undefined : failures[0];
}

function recordFailure(
  plan: RecordPlan,
  seen: Map<RecordPlan, PlacedObstacle | undefined>,
): PlacedObstacle | undefined {
  const missing = plan.added.find((field) => field.default === undefined);
  if (missing !== undefined) return { ...missingField(missing), keys: [missing.name] };
  for (const field of plan.fields) {
    const failure = field.reader && certainFailure(field.plan, seen);
    if (failure !== undefined) return { ...failure, keys: [field.writer.name, ...failure.keys] };
  }
  return undefined;
}
