import { EncodeError } from "../../errors.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../../limits.ts";
import { remembered } from "../../lookup.ts";
import type { RecordSchema, Schema, UnionSchema } from "../../schema/schema.ts";
import { unionValue } from "../../schema/union_value.ts";
import { type RecordValue, setField, type Value } from "../../schema/value.ts";
import { Trail } from "../../trail.ts";
import { Dice } from "./dice.ts";
import { heightsIn } from "./heights.ts";
import { randomLogical } from "./logical.ts";

/** How to draw values. */
export interface RandomOptions extends LimitOptions {
  /** The same seed gives the same values. Without one, they differ each time. */
  readonly seed?: number | bigint;
}

/** Gives values of a schema without end. Throws at once if the schema has none. */
export function randomValues(schema: Schema, options: RandomOptions = {}): Iterable<Value> {
  const heights = heightsIn(schema);
  if (heights.get(schema) === Infinity) {
    const reason = "the schema has no values: it needs an empty enum or union, or a record that always holds itself";
    throw new EncodeError(reason, undefined);
  }
  const drawer = new Drawer(new Dice(String(options.seed ?? crypto.randomUUID())), heights, options);
  return (function* (): Generator<Value> {
    while (true) yield withinRuntimeLimits(() => drawer.datum(schema));
  })();
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LONGEST_TEXT = 20;
const MOST_ITEMS = 6;
/** Past either of these, every choice is the smallest, so a recursive value ends. */
const FREE_DEPTH = 12;
const FREE_VALUES = 2000;

type PlainSchema = Exclude<Schema, RecordSchema | UnionSchema>;

class Drawer {
  readonly #dice: Dice;
  readonly #heights: ReadonlyMap<Schema, number>;
  readonly #trail: Trail;
  #drawn = 0;

  constructor(dice: Dice, heights: ReadonlyMap<Schema, number>, options: LimitOptions) {
    this.#dice = dice;
    this.#heights = heights;
    this.#trail = new Trail(limitsOf(options));
  }

  datum(schema: Schema): Value {
    this.#drawn = 0;
    return this.#value(schema);
  }

  get #isFree(): boolean {
    return this.#trail.depth < FREE_DEPTH && this.#drawn < FREE_VALUES;
  }

  #height(schema: Schema): number {
    return this.#heights.get(schema) ?? Infinity;
  }

  #value(declared: Schema): Value {
    const schema = declared.type === "union" ? this.#branch(declared) : declared;
    this.#count();
    const value = schema.type === "record"
      ? this.#record(schema)
      : randomLogical(schema, this.#dice) ?? this.#plain(schema as PlainSchema);
    return declared.type === "union" ? unionValue(declared, schema, value) : value;
  }

  /** Records that each hold several of the next can make even the smallest value vast. */
  #count(): void {
    this.#trail.checkItems(++this.#drawn);
  }

  #branch(union: UnionSchema): Schema {
    this.#count();
    const { possible, smallest } = this.#branchesOf(union);
    return this.#dice.pick(this.#isFree ? possible : smallest);
  }

  readonly #branchesOf = remembered((union: UnionSchema) => ({
    possible: union.branches.filter((branch) => this.#height(branch) < Infinity),
    smallest: union.branches.filter((branch) => this.#height(branch) === this.#height(union)),
  }));

  #record(schema: RecordSchema): RecordValue {
    const record: RecordValue = {};
    this.#trail.enter();
    for (const field of schema.fields) setField(record, field.name, this.#value(field.type));
    this.#trail.leave();
    return record;
  }

  #plain(schema: PlainSchema): Value {
    const dice = this.#dice;
    switch (schema.type) {
      case "null":
        return null;
      case "boolean":
        return dice.pick([false, true]);
      case "int":
        return dice.int();
      case "long":
        return dice.long();
      case "float":
        return Math.fround(dice.fraction());
      case "double":
        return dice.fraction();
      case "bytes":
        return dice.bytes(dice.below(LONGEST_TEXT));
      case "string":
        return this.#text();
      case "enum":
        return dice.pick(schema.symbols);
      case "array":
        return this.#items(schema.items);
      case "map":
        return new Map(this.#items(schema.values).map((value) => [this.#text(), value]));
      case "fixed":
        this.#trail.checkLength(schema.size);
        return dice.bytes(schema.size);
    }
  }

  #text(): string {
    return this.#dice.text(this.#dice.below(LONGEST_TEXT), LETTERS);
  }

  #items(schema: Schema): Value[] {
    const length = this.#isFree && this.#height(schema) < Infinity ? this.#dice.below(MOST_ITEMS) : 0;
    this.#trail.enter();
    const items = Array.from({ length }, () => this.#value(schema));
    this.#trail.leave();
    return items;
  }
}
