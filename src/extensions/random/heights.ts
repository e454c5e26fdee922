import type { Schema } from "../../schema/schema.ts";
import { partsOf } from "../schema_parts.ts";

/**
 * For a schema and each one inside it, how deeply its smallest value nests. That is `Infinity` where there is no value:
 * an empty enum or union, or a record that always holds itself.
 */
export function heightsIn(root: Schema): Map<Schema, number> {
  const heights = new Map<Schema, number>([[root, Infinity]]);
  const holders = new Map<Schema, Schema[]>();
  /** How many more of its parts must get a height before a schema does. */
  const lacking = new Map<Schema, number>();
  const levels: [Schema[], Schema[]] = [[], []];
  for (const schema of heights.keys()) {
    for (const part of partsOf(schema)) {
      heights.set(part, Infinity);
      if (!holders.get(part)?.push(schema)) holders.set(part, [schema]);
    }
    lacking.set(schema, partsNeeded(schema));
    if (lacking.get(schema) === 0) levels[schema.type === "record" ? 1 : 0].push(schema);
  }
  // Lowest first, so a union takes the height of its lowest branch, and a record is one above its highest field.
  for (let height = 0, [level, above] = levels; level.length + above.length > 0; height++) {
    for (const schema of level) {
      heights.set(schema, height);
      for (const holder of holders.get(schema) ?? []) {
        lacking.set(holder, (lacking.get(holder) as number) - 1);
        if (lacking.get(holder) === 0) (holder.type === "record" ? above : level).push(holder);
      }
    }
    [level, above] = [above, []];
  }
  return heights;
}

/** An array or map can be empty, so it needs none. An empty enum has no part to give it a value, like an empty union. */
function partsNeeded(schema: Schema): number {
  if (schema.type === "record") return schema.fields.length;
  return schema.type === "union" || (schema.type === "enum" && schema.symbols.length === 0) ? 1 : 0;
}
