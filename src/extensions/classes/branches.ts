/** Unions, in the library's form of their values: bare where the JavaScript type tells the branch, else labelled. */
import { Branch, type Schema, type Value } from "../../../mod.ts";
import { candidatesBy, positionIn, remembered } from "../../lookup.ts";

/** A union's branches, or any other schema alone. */
export function branchesOf(schema: Schema): readonly Schema[] {
  return schema.type === "union" ? schema.branches : [schema];
}

/** The name that a `Branch` has for this schema. */
export function labelOf(schema: Schema): string {
  return "name" in schema ? schema.name : schema.type;
}

/** Whether a bare value has the JavaScript type of a schema's values. */
function hasTypeOf(schema: Schema, value: unknown): boolean {
  switch (schema.type) {
    case "null":
      return value === null;
    case "boolean":
      return typeof value === "boolean";
    case "int":
    case "float":
    case "double":
      return typeof value === "number";
    case "long":
      return typeof value === "bigint";
    case "string":
    case "enum":
      return typeof value === "string";
    case "bytes":
    case "fixed":
      return value instanceof Uint8Array;
    case "array":
      return Array.isArray(value);
    case "map":
      return value instanceof Map;
    default:
      return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  }
}

/** Whether a value is one of a schema's, as far as shows without looking inside it. */
export function belongsTo(schema: Schema, value: unknown): boolean {
  if (schema.type === "union") return firstBranchOf(schema.branches, value) !== undefined;
  if (value instanceof Branch) return value.name === labelOf(schema) && belongsTo(schema, value.value);
  if (!hasTypeOf(schema, value)) return false;
  if (schema.type === "int") return value === ((value as number) | 0);
  if (schema.type === "enum") return positionIn(schema.symbols, value) !== -1;
  return schema.type !== "fixed" || (value as Uint8Array).length === schema.size;
}

const byLabel = candidatesBy((branch: Schema) => [labelOf(branch)]);
const bySymbolOrSize = candidatesBy((branch: Schema) =>
  branch.type === "enum" ? branch.symbols : branch.type === "fixed" ? [branch.size] : []
);

/** The first two branches of each type, which are enough to tell what JavaScript types a union's values have. */
const samplesOf = remembered((branches: readonly Schema[]) => {
  const counts = new Map<string, number>();
  return branches.filter(({ type }) => counts.set(type, (counts.get(type) ?? 0) + 1).get(type) as number <= 2);
});

/** The first of some branches that a value belongs to. Its cost does not grow with their number. */
export function firstBranchOf(branches: readonly Schema[], value: unknown): Schema | undefined {
  const fits = (branch: Schema): boolean => belongsTo(branch, value);
  if (value instanceof Branch) return byLabel(branches, value.name).find(fits);
  const sampled = samplesOf(branches).find(fits);
  const listed = bySymbolOrSize(branches, value instanceof Uint8Array ? value.length : value).find(fits);
  if (sampled === undefined || listed === undefined) return sampled ?? listed;
  return positionIn(branches, sampled) < positionIn(branches, listed) ? sampled : listed;
}

/** A union's value without its label. */
export function bare(value: Value): Value {
  return value instanceof Branch ? value.value : value;
}

/** Gives a value of the schema `from` the label that it has in `to`, which shares its branch, or none. */
export function relabel(value: Value, from: Schema, to: Schema): Value {
  const branch = from.type === "union" ? firstBranchOf(from.branches, value) : from;
  const inner = bare(value);
  if (branch === undefined) return value;
  const hasRival = to.type === "union" &&
    samplesOf(to.branches).some((other) => other !== branch && hasTypeOf(other, inner));
  return hasRival ? new Branch(labelOf(branch), inner) : inner;
}
