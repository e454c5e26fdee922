import { Branch } from "../../../schema/value.ts";

/** What the compiler takes `{}` to hold in a field with a name such as `constructor` or `valueOf`. */
export type Inherited = (typeof Object.prototype)[keyof typeof Object.prototype];

/** Reads a field whose name every object inherits. */
export function own<T extends object, Name extends keyof T>(
  record: T,
  name: Name,
): Exclude<T[Name], Inherited> | undefined {
  return Object.hasOwn(record, name) ? record[name] as Exclude<T[Name], Inherited> : undefined;
}

/** Whether a union's value is labelled with this branch. */
export function isBranch<Name extends string>(value: unknown, name: Name): value is Branch<Name, unknown> {
  return value instanceof Branch && value.name === name;
}
