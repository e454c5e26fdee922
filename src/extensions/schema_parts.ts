import type { Schema } from "../schema/schema.ts";

/** The schemas directly inside a schema. */
export function partsOf(schema: Schema): readonly Schema[] {
  switch (schema.type) {
    case "record":
      return schema.fields.map(({ type }) => type);
    case "array":
      return [schema.items];
    case "map":
      return [schema.values];
    case "union":
      return schema.branches;
    default:
      return [];
  }
}
