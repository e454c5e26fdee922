import { candidatesBy, positionIn } from "../lookup.ts";
import { branchesByName, type Schema, typeName, type UnionSchema } from "./schema.ts";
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

const branchesByKind = candidatesBy((branch: Schema) => [kindOfBranch(branch)]);

/** Whether values of this branch need a `Branch`, because another branch has values of the same JavaScript type. */
export function needsLabel(union: UnionSchema, branch: Schema): boolean {
  const kind = kindOfBranch(branch);
  return branchesByKind(union.branches, kind).some((other) => other !== branch && kindOfBranch(other) === kind);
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
  return positionIn(union.branches, value instanceof Branch ? labelledBranch(union, value) : bareBranch(union, value));
}

/** A map and a record named "map" share their label, so the value's type has a say too. */
function labelledBranch({ branches }: UnionSchema, { name, value }: Branch): Schema | undefined {
  const isCollection = value instanceof Map || Array.isArray(value);
  return branchesByName(branches, name).find((branch) =>
    typeName(branch) === name && (branch.type === "map" || branch.type === "array") === isCollection
  );
}

function bareBranch({ branches }: UnionSchema, value: unknown): Schema | undefined {
  const kind = kindOfValue(value);
  const candidates = branchesByKind(branches, kind);
  let found: Schema | undefined;
  for (let index = 0; index < candidates.length; index++) {
    if (kindOfBranch(candidates[index] as Schema) !== kind) continue;
    if (found !== undefined) return undefined;
    found = candidates[index];
  }
  if (found !== undefined || kind !== "number") return found;
  return branchesByName(branches, "long").find(({ type }) => type === "long");
}
