import type { Schema } from "../../schema/schema.ts";
import { partsOf } from "../schema_parts.ts";

/**
 * For a schema and each one inside it, how deeply its smallest value nests. That is `Infinity` where there is no value:
 * an empty enum or union, or a record that always holds itself.
 */
export function heightsIn(root: Schema): Map<Schema, number> {
  const heights = new Map<Schema, number>([[root, Infinity]]);
  for (const schema of heights.keys()) for (const part of partsOf(schema)) heights.set(part, Infinity);
  const innerFirst = [...heights.keys()].reverse();
  for (let changed = true; changed;) {
    changed = false;
    for (const schema of innerFirst) {
      const height = heightOf(schema, partsOf(schema).map((part) => heights.get(part) ?? Infinity));
      changed ||= height !== heights.get(schema);
      heights.set(schema, height);
    }
  }
  return heights;
}

function heightOf(schema: Schema, parts: readonly number[]): number {
  if (schema.type === "record") return 1 + parts.reduce((most, part) => Math.max(most, part), 0);
  if (schema.type === "union") return parts.reduce((least, part) => Math.min(least, part), Infinity);
  return schema.type === "enum" && schema.symbols.length === 0 ? Infinity : 0;
}
