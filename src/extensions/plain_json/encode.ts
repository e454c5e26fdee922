import {
  EncodeError,
  type InputValue,
  type Json,
  type LayoutOptions,
  type LimitOptions,
  type Schema,
  stringifyJson,
  type Value,
} from "../../../mod.ts";
import { chosenBranch } from "../../encoding/fit.ts";
import { JsonValueWriter } from "../../encoding/json_encode.ts";
import { limitsOf, withinRuntimeLimits } from "../../limits.ts";
import { requireSchema } from "../../schema/arguments.ts";
import { bareValue } from "../../schema/union_value.ts";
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
  override toJson(schema: Schema, value: Value): Json {
    if (schema.type !== "union") return this.#text(schema, value, super.toJson(schema, value));
    // Overriding `wrap` would do, but takes more stack for each link of a list.
    const branch = schema.branches[chosenBranch(schema, value, this)] as Schema;
    const json = this.toJson(branch, bareValue(value));
    return layoutOf(schema, this.#readable).isBare ? json : this.wrap(schema, branch, json);
  }

  /** The readable form, if there is one, of a value that fits its underlying type and has that type's `json`. */
  #text(schema: Schema, value: Value, json: Json): Json {
    const form = this.#readable ? readableFormOf(schema) : undefined;
    if (form === undefined) return json;
    try {
      return toText(form, schema, value);
    } catch (error) {
      throw new EncodeError(`the value has no readable form: ${reasonOf(error)}`, form.rule, this.place());
    }
  }
}
