import { parseSchema, type Schema, stringifyJson, type Value } from "../../../mod.ts";
import { belongsTo } from "./branches.ts";
import { jsonOf, type Literal, type LiteralObject } from "./literal.ts";
import { MAP, type MappedType, type Mapping, type ValueOfSchema } from "./types.ts";

/** A schema written out, with the library's values. The compiler works their type out from the literal. */
export function explicit<const S extends LiteralObject | readonly Literal[]>(schema: S): MappedType<ValueOfSchema<S>>;
/** A schema as JSON text, whose values have the type `T` on the caller's word. */
export function explicit<T = Value>(schema: string): MappedType<T>;
export function explicit(schema: Literal): MappedType<unknown> {
  const mapping = unconverted(parseSchema(typeof schema === "string" ? schema : stringifyJson(jsonOf(schema))));
  return { [MAP]: () => mapping };
}

/** The mapping of a schema whose values the program holds as the library does. The codec checks them. */
export function unconverted(schema: Schema): Mapping {
  return {
    schema,
    isUnconverted: true,
    takes: (value) => belongsTo(schema, value),
    write: (value) => value as Value,
    read: (value) => value,
  };
}
