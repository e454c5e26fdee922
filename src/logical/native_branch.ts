/** Finds the branch of a union's value whose logical types are in native form. */
import { typeName, type UnionSchema } from "../schema/schema.ts";
import { branchIndex } from "../schema/union_value.ts";
import { Branch } from "../schema/value.ts";
import type { LogicalType } from "./logical_type.ts";
import { logicalTypeOf } from "./lookup.ts";
import { standsIn } from "./stand_ins.ts";

/** What is worked out once for a union, so that a value's time does not grow with its width. */
interface LogicalBranches {
  /** The caller's logical types that it was worked out with. */
  readonly own: readonly LogicalType[];
  readonly indexesByType: ReadonlyMap<LogicalType, readonly number[]>;
  readonly byName: ReadonlyMap<string, { readonly index: number; readonly type: LogicalType }>;
  readonly hasStrings: boolean;
  readonly hasRecords: boolean;
}

const known = new WeakMap<UnionSchema, LogicalBranches>();

function logicalBranchesOf(union: UnionSchema, own: readonly LogicalType[]): LogicalBranches {
  const last = known.get(union);
  if (last?.own.length === own.length && last.own.every((type, index) => type === own[index])) return last;
  const found = {
    own: [...own],
    indexesByType: new Map<LogicalType, number[]>(),
    byName: new Map<string, { index: number; type: LogicalType }>(),
    hasStrings: union.branches.some(({ type }) => type === "string" || type === "enum"),
    hasRecords: union.branches.some(({ type }) => type === "record"),
  };
  union.branches.forEach((branch, index) => {
    const type = logicalTypeOf(branch, own);
    if (type === undefined) return;
    if (!found.indexesByType.get(type)?.push(index)) found.indexesByType.set(type, [index]);
    found.byName.set(typeName(branch), { index, type });
  });
  known.set(union, found);
  return found;
}

/**
 * The index of the branch, or -1 if the value tells no single one. A logical type that claims the value comes first. A
 * stand-in comes last, so that text goes to a date only where no branch takes strings.
 */
export function nativeBranchIndex(union: UnionSchema, value: unknown, own: readonly LogicalType[]): number {
  const branches = logicalBranchesOf(union, own);
  if (value instanceof Branch) {
    const named = branches.byName.get(value.name);
    return named?.type.isNative(value.value) ? named.index : branchIndex(union, value);
  }
  const claimed = soleIndex(branches, (type) => type.isNative(value));
  if (claimed !== undefined) return claimed;
  const isTaken = typeof value === "string" ? branches.hasStrings : branches.hasRecords && !(value instanceof Date);
  const index = (isTaken ? undefined : soleIndex(branches, (type) => standsIn(value, type))) ??
    branchIndex(union, value);
  // What is not null can only be meant for the T of ["null", T], whose error then names the class to use.
  const isOptional = union.branches.length === 2 && union.branches.some(({ type }) => type === "null");
  return index === -1 && isOptional ? soleIndex(branches, () => true) ?? -1 : index;
}

/** The branch whose logical type passes a test: -1 if there are several, and nothing if there is none. */
function soleIndex({ indexesByType }: LogicalBranches, passes: (type: LogicalType) => boolean): number | undefined {
  let found: number | undefined;
  for (const [type, indexes] of indexesByType) {
    if (passes(type)) found = found === undefined && indexes.length === 1 ? indexes[0] : -1;
  }
  return found;
}
