import { typeName, type UnionSchema } from "../../schema/schema.ts";

/** The index of the branch that each wrapper's key names, less null and the keys that name two. */
export function indexesByWrapperKey({ branches }: UnionSchema): Map<string, number> {
  const indexes = new Map<string, number>();
  branches.forEach((branch, index) => indexes.set(typeName(branch), indexes.has(typeName(branch)) ? -1 : index));
  return new Map([...indexes].filter(([name, index]) => name !== "null" && index !== -1));
}
