/** Types made of other types. */
import type { Value } from "../../../mod.ts";
import type { Path } from "./path.ts";
import { MAP, type MappedType, type Mapping, type Type, type ValueOf } from "./types.ts";
import { unionOf } from "./unions.ts";

/** An array. */
export function array<T extends Type>(items: T): MappedType<ValueOf<T>[]> {
  return { [MAP]: (mapper) => arrayOf(mapper(items) as Mapping<ValueOf<T>>) };
}

/** A map, held in a `Map`. */
export function map<T extends Type>(values: T): MappedType<Map<string, ValueOf<T>>> {
  return { [MAP]: (mapper) => mapOf(mapper(values) as Mapping<ValueOf<T>>) };
}

/** A union. A value is written as the first member that takes it, and an instance as its own class. */
export function union<T extends readonly Type[]>(...members: T): MappedType<ValueOf<T[number]>> {
  return { [MAP]: (mapper) => unionOf(members.map(mapper)) as Mapping<ValueOf<T[number]>> };
}

/** The union of null and a type. As a field's type it has the default null, unless another is given. */
export function nullable<T extends Type>(type: T): MappedType<ValueOf<T> | null> {
  return orNothing(type, null);
}

/** Like `nullable`, with `undefined` in the place of null: the type of `name?: T`. */
export function optional<T extends Type>(type: T): MappedType<ValueOf<T> | undefined> {
  return orNothing(type, undefined);
}

function orNothing<T>(type: Type, nothing: null | undefined): MappedType<T> {
  const absent: Mapping = {
    schema: { type: "null", attributes: new Map() },
    takes: (value) => value === nothing,
    write: () => null,
    read: () => nothing,
  };
  return { [MAP]: (mapper) => ({ ...unionOf([absent, mapper(type)]) as Mapping<T>, isNullable: true }) };
}

// As in the reference, the loops count and no call is wrapped, so that the deepest datum fits the stack.

function arrayOf<T>(items: Mapping<T>): Mapping<T[]> {
  const converter = <To>(each: (item: Value, path: Path) => To) => (list: unknown, path: Path): To[] => {
    if (!Array.isArray(list)) throw path.unfit(list, "an array", "binary.array");
    const converted: To[] = [];
    for (let index = 0; index < list.length; index++) {
      path.enter(index);
      converted.push(path.leave(each(list[index], path)));
    }
    return converted;
  };
  return {
    schema: { type: "array", items: items.schema, attributes: new Map() },
    takes: Array.isArray,
    write: converter(items.write),
    read: converter(items.read),
  };
}

function mapOf<T>(values: Mapping<T>): Mapping<Map<string, T>> {
  const converter = <To>(each: (value: Value, path: Path) => To) => (entries: unknown, path: Path): Map<string, To> => {
    if (!(entries instanceof Map)) throw path.unfit(entries, "a Map", "binary.map");
    const converted = new Map<string, To>();
    const keys = Array.from(entries.keys());
    for (let index = 0; index < keys.length; index++) {
      path.enter(keys[index]);
      converted.set(keys[index], path.leave(each(entries.get(keys[index]), path)));
    }
    return converted;
  };
  return {
    schema: { type: "map", values: values.schema, attributes: new Map() },
    takes: (value) => value instanceof Map,
    write: converter(values.write),
    read: converter(values.read),
  };
}
