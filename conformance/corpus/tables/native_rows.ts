/** Logical types in their native forms, as engines always give them. */
import { AvroError, type Schema, toLogical, type Value } from "../../../mod.ts";
import { logicalTypeOf } from "../../../src/logical/lookup.ts";
import { isUnionNotation, type Notation } from "../notation.ts";
import { fromNotation, toNotation } from "../notation_value.ts";

const UNDERLYING = ["int", "long", "bytes", "fixed"];
const ORDINARY_YEAR = /^\{"(date|timestamp|localTimestamp)":"(?!0000)\d{4}-|^\{"(?!date|timestamp|localTimestamp)/;

/** A value of a logical type in its native form; nothing if it has none. Any other value stays as it is. */
export function nativeScalar(schema: Schema, value: Notation): Notation | undefined {
  const isUnderlying = typeof value === "string" || UNDERLYING.some((tag) => Object.hasOwn(Object(value), tag));
  if (!isUnderlying || logicalTypeOf(schema) === undefined) return value;
  const given = fromNotation(value);
  try {
    const underlying = schema.type === "int" && typeof given === "bigint" ? Number(given) : given;
    return toNotation(schema, toLogical(schema, underlying) as Value);
  } catch (error) {
    if (error instanceof AvroError) return undefined;
    throw error;
  }
}

/** A value that fits its schema, with native forms throughout. `onUnfit` hears of each that few languages can hold. */
export function nativeValue(schema: Schema, value: Notation, onUnfit: () => void = () => {}): Notation {
  return mapLogical(schema, value, (type, part) => {
    const native = nativeScalar(type, part);
    if (native === undefined || !ORDINARY_YEAR.test(JSON.stringify(native))) onUnfit();
    return native ?? part;
  });
}

/** A value with each part that has a logical type converted. */
export function mapLogical(
  schema: Schema,
  value: Notation,
  convert: (type: Schema, part: Notation) => Notation,
): Notation {
  const inner = (type: Schema, part: Notation): Notation => mapLogical(type, part, convert);
  const members = membersOf(value);
  if (schema.type === "union" && isUnionNotation(value) && schema.branches[value.index!]) {
    return { ...value, value: inner(schema.branches[value.index!]!, value.value) };
  }
  if (schema.type === "array" && Array.isArray(value)) return value.map((item) => inner(schema.items, item));
  if (schema.type === "map" && members) {
    return { map: Object.fromEntries(members.map(([key, member]) => [key, inner(schema.values, member)])) };
  }
  if (schema.type === "record" && members) {
    const types = new Map(schema.fields.map(({ name, type }) => [name, type]));
    return {
      record: Object.fromEntries(
        members.map(([key, member]) => [key, types.has(key) ? inner(types.get(key)!, member) : member]),
      ),
    };
  }
  return logicalTypeOf(schema) === undefined ? value : convert(schema, value);
}

/** The entries of a map or the fields of a record. */
export function membersOf(value: Notation | undefined): [string, Notation][] | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
  return "map" in value ? Object.entries(value.map) : "record" in value ? Object.entries(value.record) : undefined;
}
