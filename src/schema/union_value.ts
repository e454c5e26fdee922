import { type Schema, typeName, type UnionSchema } from "./schema.ts";
import { Branch, kindOfValue, type Value, type ValueKind } from "./value.ts";

/** The JavaScript type of the values of a union's branch. */
function kindOfBranch({ type }: Schema): ValueKind | "union" {
  switch (type) {
    case "int":
    case "float":
    case "double":
      return "number";
    case "long":
      return "bigint";
    case "enum":
      return "string";
    case "fixed":
      return "bytes";
    default:
      return type;
  }
}

/** Whether values of this branch need a `Branch`, because another branch has values of the same JavaScript type. */
export function needsLabel(union: UnionSchema, branch: Schema): boolean {
  const kind = kindOfBranch(branch);
  for (const other of union.branches) if (other !== branch && kindOfBranch(other) === kind) return true;
  return false;
}

/** Makes a union's value from the value of one of its branches. */
export function unionValue(union: UnionSchema, branch: Schema, value: Value): Value {
  return needsLabel(union, branch) ? new Branch(typeName(branch), value) : value;
}

/** A union's value without its label. */
export function bareValue(value: Value): Value {
  return value instanceof Branch ? value.value : value;
}

/** The index of the branch that a union's value belongs to, or -1 if it fits none or more than one. */
export function branchIndex(union: UnionSchema, value: unknown): number {
  if (value instanceof Branch) {
    // A map and a record named "map" share their label, so the value's type has a say too.
    const isCollection = value.value instanceof Map || Array.isArray(value.value);
    return union.branches.findIndex((branch) =>
      typeName(branch) === value.name && (branch.type === "map" || branch.type === "array") === isCollection
    );
  }
  const kind = kindOfValue(value);
  let found = -1;
  for (let index = 0; index < union.branches.length; index++) {
    if (kindOfBranch(union.branches[index] as Schema) !== kind) continue;
    if (found !== -1) return -1;
    found = index;
  }
  return found === -1 && kind === "number" ? union.branches.findIndex(({ type }) => type === "long") : found;
}
