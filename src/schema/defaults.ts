import { quote } from "../errors.ts";
import { JsonCursor } from "../json/cursor.ts";
import { describeJson, type Json } from "../json/json.ts";
import type { Limits } from "../limits.ts";
import { Trail } from "../trail.ts";
import { invalid } from "./attributes.ts";
import { type JsonDialect, readerOf } from "./json_form.ts";
import { orAbsent } from "./recovery.ts";
import type { Field, Schema } from "./schema.ts";
import { expand, type Scope } from "./scope.ts";
import { unionValue } from "./union_value.ts";
import type { Value } from "./value.ts";

/** JSON that does not fit. It is no Error, because trying the branches of a union throws many and reports none. */
class Mismatch {
  readonly at: JsonCursor;
  readonly reason: string;
  readonly rule: string;

  constructor(at: JsonCursor, reason: string, rule: string) {
    this.at = at;
    this.reason = reason;
    this.rule = rule;
  }
}

/** Counts the fields and items that it comes to. */
class CountingTrail extends Trail {
  steps = 0;

  override at(key: string | number | undefined): void {
    super.at(key);
    this.steps++;
  }
}

/** While a schema is parsed there is no datum, so what a default fills in or reads twice counts toward the schema. */
class CheckingTrail extends CountingTrail {
  readonly #at: JsonCursor;
  readonly #scope: Scope;

  constructor(at: JsonCursor, scope: Scope) {
    super(scope.limits);
    this.#at = at;
    this.#scope = scope;
  }

  override countEmptyItem(count: number = 1): void {
    expand(count, "the work of checking the defaults", this.#at, this.#scope);
  }
}

class DefaultsDialect implements JsonDialect {
  readonly trail: CountingTrail;

  constructor(trail: CountingTrail) {
    this.trail = trail;
  }

  /** The default of a union belongs to the first branch that it fits. @rule defaults.union */
  value(schema: Schema, at: JsonCursor): Value {
    if (schema.type !== "union") return readerOf(schema)(schema, at, this);
    const { depth, steps } = this.trail;
    for (let index = 0; index < schema.branches.length; index++) {
      const branch = schema.branches[index] as Schema;
      try {
        return unionValue(schema, branch, readerOf(branch)(branch, at, this));
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        this.trail.backTo(depth);
        // What the failed attempt read must be read again, so it counts too.
        this.trail.countEmptyItem(this.trail.steps - steps);
        this.trail.steps = steps;
      }
    }
    throw new Mismatch(at, `no branch of the union takes ${describeJson(at.json)}`, "defaults.union");
  }

  absentField(field: Field): Json | undefined {
    return field.default;
  }

  mismatch(at: JsonCursor, reason: string, rule: string): Mismatch {
    return new Mismatch(at, reason, rule === "json.bytes" ? "defaults.bytes" : "defaults.type");
  }
}

function readDefault(field: Field, at: JsonCursor, trail: CountingTrail): Value {
  try {
    return new DefaultsDialect(trail).value(field.type, at);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw invalid(error.at, `invalid default of the field ${quote(field.name)}: ${error.reason}`, error.rule);
  }
}

/** A field's default as a new value, which the caller may change; `undefined` if it has none. @rule defaults.type */
export function defaultValue(field: Field, limits: Limits): Value | undefined {
  if (field.default === undefined) return undefined;
  return readDefault(field, new JsonCursor(field.default), new CountingTrail(limits));
}

/** Rejects the first invalid default among the fields parsed in this scope. */
export function checkDefaults(scope: Scope): void {
  if (scope.lenient) return;
  for (const [field, at] of scope.uncheckedDefaults.splice(0)) {
    orAbsent(at, scope, () => readDefault(field, at, new CheckingTrail(at, scope)));
  }
}
