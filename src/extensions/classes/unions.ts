/** The mapping of a union, which finds a value's member at a cost that does not grow with their number. */
import type { Schema, Value } from "../../../mod.ts";
import { positionIn } from "../../lookup.ts";
import { branchesOf, firstBranchOf, labelOf, relabel } from "./branches.ts";
import type { Mapping } from "./types.ts";

/** The union of some mappings. A member that is a union itself gives its branches. */
export function unionOf(given: readonly Mapping[]): Mapping {
  const members = given.flatMap((member) => member.members ?? [member]);
  const branches = members.flatMap((member) => branchesOf(member.schema));
  const schema: Schema = { type: "union", branches };
  const expected = `a value of one of [${branches.map(labelOf).join(", ")}]`;
  const [fallback, rival] = members.filter((member) => member.takes === undefined);
  if (rival !== undefined) throw new TypeError("of the encodings in a union, all but one need an `is`");
  const owners = new Map(members.flatMap((member) => branchesOf(member.schema).map((branch) => [branch, member])));
  const firstTaker = takerAmong(members, owners);
  return {
    schema,
    members: fallback === undefined ? members : undefined,
    takes: fallback === undefined ? (value) => firstTaker(value) !== undefined : undefined,
    write(value, path): Value {
      const member = firstTaker(value) ?? fallback;
      if (member === undefined) throw path.unfit(value, expected, "binary.union");
      return relabel(member.write(value, path), member.schema, schema);
    },
    read(value, path): unknown {
      const member = owners.get(firstBranchOf(branches, value) as Schema);
      if (member === undefined) throw path.unfit(value, expected, "binary.union");
      return member.read(relabel(value, schema, member.schema), path);
    },
  };
}

/** Finds the first member that takes a value. Classes and written-out schemas are looked up; the rest must be asked. */
function takerAmong(
  members: readonly Mapping[],
  owners: ReadonlyMap<Schema, Mapping>,
): (value: unknown) => Mapping | undefined {
  const byPrototype = new Map(members.flatMap((member) => member.prototype ? [[member.prototype, member]] : []));
  const writtenOut = members.flatMap((member) => member.isUnconverted ? branchesOf(member.schema) : []);
  const asked = members.filter((member) => member.prototype === undefined && !member.isUnconverted);
  const rank = (member: Mapping | undefined): number => member === undefined ? Infinity : positionIn(members, member);
  return (value) => {
    const ofClass = Object(value) === value ? byPrototype.get(Object.getPrototypeOf(value)) : undefined;
    const ofSchema = owners.get(firstBranchOf(writtenOut, value) as Schema);
    const found = rank(ofClass) < rank(ofSchema) ? ofClass : ofSchema;
    for (const member of asked) {
      if (rank(member) > rank(found)) break;
      if (member.takes?.(value)) return member;
    }
    return found;
  };
}
