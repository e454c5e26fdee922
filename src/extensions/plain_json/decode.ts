import {
  type DecodedValue,
  type DecodeOptions,
  type Field,
  JsonNumber,
  type Schema,
  type UnionSchema,
  type Value,
} from "../../../mod.ts";
import { type Choice, JsonEncodingDialect } from "../../encoding/json_decode.ts";
import { quote } from "../../errors.ts";
import type { JsonCursor } from "../../json/cursor.ts";
import { describeJson } from "../../json/json.ts";
import { limitsOf } from "../../limits.ts";
import { decodeJsonWith } from "../../resolution/decode.ts";
import { defaultValue } from "../../schema/defaults.ts";
import { typeName } from "../../schema/schema.ts";
import { bareValue } from "../../schema/union_value.ts";
import { fromText, type PlainJsonOptions, readableFormOf, reasonOf } from "./readable.ts";
import { layoutOf, type Token, tokenOf } from "./tokens.ts";

/** Decodes text that holds one value as Plain JSON. Throws a `DecodeError` if it does not. */
export function decodePlainJson(
  schema: Schema,
  text: string,
  options: PlainJsonOptions & DecodeOptions = {},
): DecodedValue {
  return decodeJsonWith(new PlainDialect(options), schema, text, options);
}

/** The JSON encoding, but for unions, absent fields and readable logical types. @rule plain-json.base */
export class PlainDialect extends JsonEncodingDialect {
  readonly #readable: boolean;

  constructor(options: PlainJsonOptions & DecodeOptions) {
    super(limitsOf(options));
    this.#readable = options.readable ?? false;
  }

  /**
   * @rule plain-json.union.bare
   * @rule plain-json.union.wrapped
   */
  override choose(schema: UnionSchema, at: JsonCursor): Choice {
    const branch = this.#branchWithoutWrapper(schema, at);
    return branch ? { branch, at } : super.choose(schema, at);
  }

  /** Gives nothing for a union that keeps its wrapper, where the JSON has one or is null. */
  #branchWithoutWrapper(schema: UnionSchema, at: JsonCursor): Schema | undefined {
    const layout = layoutOf(schema, this.#readable);
    if (layout.isBare) return this.#branchByToken(layout.branches, at);
    if (at.json === null || (at.json instanceof Map && at.json.size === 1)) return undefined;
    const [one, other] = layout.rivals.map((branch) => quote(typeName(branch)));
    const reason =
      `expected an object whose one key names a branch, found ${describeJson(at.json)}: this union keeps ` +
      `its wrapper, because ${one} and ${other} can both be a JSON ${layout.shared}`;
    throw this.mismatch(at, reason, "plain-json.union.wrapped");
  }

  /** @rule plain-json.readable.union */
  #branchByToken(branches: ReadonlyMap<Token, Schema>, at: JsonCursor): Schema {
    const token = tokenOf(at.json);
    const branch = branches.get(token);
    if (branch !== undefined) return branch;
    const text = branches.get("string");
    if (token === "number" && this.#readable && text && readableFormOf(text)?.takesNumbers) return text;
    const names = [...new Set(branches.values())].map((each) => quote(typeName(each))).join(", ");
    const advice = token === "object" ? "; in Plain JSON this union has no wrapper" : "";
    const reason = `no branch of the union [${names}] takes ${describeJson(at.json)}${advice}`;
    throw this.mismatch(at, reason, "plain-json.union.bare");
  }

  /** A default is spelled as the schema has it, not as Plain JSON. @rule plain-json.absent-field */
  absentValue(field: Field): Value | undefined {
    const value = defaultValue(field, this.trail.limits);
    if (value !== undefined) this.#countParts(value);
    return value;
  }

  /** Two characters of text can call for a default of any size, so each part of it counts as an empty item. */
  #countParts(value: Value): void {
    this.trail.countEmptyItem();
    const bare = bareValue(value);
    if (typeof bare !== "object" || bare === null || bare instanceof Uint8Array) return;
    this.trail.enter();
    for (const part of bare instanceof Map ? bare.values() : Object.values(bare)) this.#countParts(part);
    this.trail.leave();
  }

  /** Reads a logical type's text. */
  ownScalar(schema: Schema, at: JsonCursor): Value | undefined {
    const form = this.#readable ? readableFormOf(schema) : undefined;
    if (form === undefined) return undefined;
    const text = form.takesNumbers && at.json instanceof JsonNumber ? at.json.text : at.json;
    if (typeof text !== "string") {
      throw this.mismatch(at, `expected a logical type's text in a string, found ${describeJson(text)}`, form.rule);
    }
    try {
      return fromText(form, schema, text);
    } catch (error) {
      throw this.mismatch(at, reasonOf(error), form.rule);
    }
  }
}
