import type { EnumSchema, Field, RecordSchema, Schema, UnionSchema } from "../schema/schema.ts";
import type { Obstacle } from "./match.ts";

/** Data that comes this way cannot be read. */
export interface Failure extends Obstacle {
  readonly kind: "failure";
}

/** What becomes of one field of the writer's record. */
export type FieldPlan =
  | { readonly writer: Field; readonly reader: Field; readonly plan: Plan }
  | { readonly writer: Field; readonly reader: undefined };

/** How to read one record as another. */
export interface RecordPlan {
  readonly kind: "record";
  readonly writer: RecordSchema;
  readonly reader: RecordSchema;
  /** One for each of the writer's fields, in the order of the data. */
  readonly fields: readonly FieldPlan[];
  /** The reader's fields that the writer lacks. */
  readonly added: readonly Field[];
}

/** How to read data of a writer's schema as a reader's. Like a schema, it has cycles where types recurse. */
export type Plan =
  | Failure
  | RecordPlan
  /** A primitive or fixed value, promoted if the two types differ. */
  | { readonly kind: "scalar"; readonly writer: Schema; readonly reader: Schema }
  /** `symbols` has the reader's symbol for each of the writer's. */
  | {
    readonly kind: "enum";
    readonly writer: EnumSchema;
    readonly reader: EnumSchema;
    readonly symbols: readonly (string | Failure)[];
  }
  | { readonly kind: "array"; readonly writer: Schema; readonly reader: Schema; readonly items: Plan }
  | { readonly kind: "map"; readonly writer: Schema; readonly reader: Schema; readonly values: Plan }
  /** The data says which of the writer's branches follows. */
  | { readonly kind: "writer-union"; readonly writer: UnionSchema; readonly branches: readonly Plan[] }
  /** The value goes into one branch of the reader's union. */
  | { readonly kind: "reader-union"; readonly reader: UnionSchema; readonly branch: Schema; readonly plan: Plan };
