import { DecodeError, quote, quoteList } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { describeJson, type Json } from "../json/json.ts";
import { readJsonText } from "../json/parse.ts";
import { type Limits, withinRuntimeLimits } from "../limits.ts";
import { candidatesBy } from "../lookup.ts";
import { type JsonDialect, readerOf } from "../schema/json_form.ts";
import { simpleName } from "../schema/names.ts";
import { branchesByName, type Field, type Schema, typeName, type UnionSchema } from "../schema/schema.ts";
import { unionValue } from "../schema/union_value.ts";
import type { Value } from "../schema/value.ts";
import { Trail } from "../trail.ts";
import type { ReadOptions } from "./binary_reader.ts";

const IF_BARE = "a bare value is not Avro's JSON encoding, but may be Plain JSON";

const branchesBySimpleName = candidatesBy((branch: Schema) => [simpleName(typeName(branch))]);

/** The branch that a union's JSON stands for, and the JSON of that branch's value. */
export interface Choice {
  readonly branch: Schema;
  readonly at: JsonCursor;
}

/** The JSON encoding's way with unions and absent fields. */
export class JsonEncodingDialect implements JsonDialect {
  readonly trail: Trail;

  constructor(limits: Limits) {
    this.trail = new Trail(limits);
  }

  value(schema: Schema, at: JsonCursor): Value {
    if (schema.type !== "union") return readerOf(schema)(schema, at, this);
    const choice = this.choose(schema, at);
    return unionValue(schema, choice.branch, readerOf(choice.branch)(choice.branch, choice.at, this));
  }

  /**
   * @rule json.union.null
   * @rule json.union.wrapper
   */
  choose(schema: UnionSchema, at: JsonCursor): Choice {
    if (at.json === null) {
      const branch = branchesByName(schema.branches, "null").find(({ type }) => type === "null");
      if (branch !== undefined) return { branch, at };
      throw this.mismatch(at, "the union has no null branch", "json.union.null");
    }
    const [member, ...others] = at.members() ?? [];
    if (member === undefined || others.length > 0) {
      const reason = `expected an object whose one key names a branch of the union, found ${describeJson(at.json)}`;
      throw this.mismatch(at, `${reason}; ${IF_BARE}`, "json.union.wrapper");
    }
    const [name, inner] = member;
    return { branch: this.#branchNamed(name, schema, at), at: inner };
  }

  /** The text does not say which name of a named type is meant, so a unique simple name serves too. @rule json.union.name */
  #branchNamed(name: string, schema: UnionSchema, at: JsonCursor): Schema {
    const isWrapped = ({ type }: Schema): boolean => type !== "null";
    const exact = branchesByName(schema.branches, name).filter((each) => isWrapped(each) && typeName(each) === name);
    const [branch, rival] = exact.length > 0 ? exact : branchesBySimpleName(schema.branches, name)
      .filter((each) => isWrapped(each) && simpleName(typeName(each)) === name);
    if (rival !== undefined) {
      throw this.mismatch(at, `${quote(name)} is ambiguous: it names two branches of the union`, "json.union.name");
    }
    if (branch !== undefined) return branch;
    const names = quoteList(schema.branches.filter(isWrapped).map(typeName));
    throw this.mismatch(at, `the key ${quote(name)} is none of the union's branches ${names}`, "json.union.name");
  }

  /** @rule defaults.not-optional */
  absentField(_field: Field): Json | undefined {
    return undefined;
  }

  mismatch(at: JsonCursor, reason: string, rule: string): DecodeError {
    return new DecodeError(reason, rule, at.place());
  }
}

/** Reads the one value of a JSON text in a given dialect. @rule json.syntax */
export function readJsonValue(dialect: JsonDialect, schema: Schema, text: string, options: ReadOptions): Value {
  const root = readJsonText(text, {
    limits: dialect.trail.limits,
    holds: "data",
    error: DecodeError,
    rule: "json.syntax",
    duplicateKeyRule: options.canonical ? () => "json.map" : undefined,
  });
  return withinRuntimeLimits(() => dialect.value(schema, root));
}
