import {
  EncodeError,
  type InputValue,
  type Json,
  type LayoutOptions,
  type LimitOptions,
  type Schema,
  stringifyJson,
  type UnionSchema,
  type Value,
} from "../../../mod.ts";
import { JsonValueWriter } from "../../encoding/json_encode.ts";
import { limitsOf, withinRuntimeLimits } from "../../limits.ts";
import { requireSchema } from "../../schema/arguments.ts";
import type { ScalarSchema } from "../../schema/schema.ts";
import { type PlainJsonOptions, readableFormOf, reasonOf, toText } from "./readable.ts";
import { layoutOf } from "./tokens.ts";

/** Encodes one value as Plain JSON. Throws an `EncodeError` if it does not fit the schema. */
export function encodePlainJson(
  schema: Schema,
  value: InputValue,
  options: PlainJsonOptions & LimitOptions & LayoutOptions = {},
): string {
  requireSchema(schema);
  return stringifyJson(withinRuntimeLimits(() => new PlainJsonWriter(options).toJson(schema, value as Value)), options);
}

/** The JSON encoding, but for unions and readable logical types. @rule plain-json.base */
export class PlainJsonWriter extends JsonValueWriter {
  readonly #readable: boolean;

  constructor(options: PlainJsonOptions & LimitOptions) {
    super(limitsOf(options));
    this.#readable = options.readable ?? false;
  }

  /** @rule plain-json.union.bare */
  override wrap(union: UnionSchema, branch: Schema, json: Json): Json {
    return layoutOf(union, this.#readable).isBare ? json : super.wrap(union, branch, json);
  }

  /** The readable form, if there is one, of a value that fits its underlying type. */
  override scalar(schema: ScalarSchema, value: Value): Json {
    const json = super.scalar(schema, value);
    const form = this.#readable ? readableFormOf(schema) : undefined;
    if (form === undefined) return json;
    try {
      return toText(form, schema, value);
    } catch (error) {
      throw new EncodeError(`the value has no readable form: ${reasonOf(error)}`, form.rule, this.place());
    }
  }
}
