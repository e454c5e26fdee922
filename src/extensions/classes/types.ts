/** What the compiler knows of Avro types: the TypeScript type of each, and whether a field can have it. */
import type { Schema, Value } from "../../../mod.ts";
import type { Path } from "./path.ts";

/**
 * A schema, and the way between a program's values and that schema's.
 * @internal
 */
export interface Mapping<T = unknown> {
  readonly schema: Schema;
  /** Whether a value belongs to this member of a union. A member without it gets what no other takes. */
  readonly takes?: ((value: unknown) => boolean) | undefined;
  /** What a union can tell without calling `takes`: that it takes the instances of one class, by their prototype, */
  readonly prototype?: object;
  /** or the library's own values of its schema, */
  readonly isUnconverted?: boolean;
  /** or what any of these members takes. */
  readonly members?: readonly Mapping[] | undefined;
  /** Whether `nullable` or `optional` made it, so that a field's default decides where null stands. */
  readonly isNullable?: boolean;
  write(value: unknown, path: Path): Value;
  read(value: Value, path: Path): T;
}

/**
 * Gives the mapping of any type.
 * @internal
 */
export type Mapper = (type: Type) => Mapping;

/**
 * The key of a `MappedType`'s only member, which is not for users.
 * @internal
 */
export const MAP: unique symbol = Symbol("map");

/** An Avro type whose values are `T` in TypeScript. */
export interface MappedType<T> {
  /**
   * Gives the schema and the conversions, once the classes that it refers to exist.
   * @internal
   */
  readonly [MAP]: (mapper: Mapper) => Mapping<T>;
}

/**
 * A class, abstract or not, that can be constructed with no arguments.
 * @internal
 */
export type Class<T extends object = object> = abstract new () => T;

/** @internal */
interface Primitives {
  null: null;
  boolean: boolean;
  int: number;
  long: bigint;
  float: number;
  double: number;
  bytes: Uint8Array<ArrayBuffer>;
  string: string;
}

/** A primitive's name, a class, an arrow function that gives a class not yet defined, or a `MappedType`. */
export type Type = keyof Primitives | Class | (() => Class) | MappedType<unknown>;

/** The TypeScript type of the values of an Avro type. */
export type ValueOf<T> = T extends keyof Primitives ? Primitives[T]
  : T extends MappedType<infer Mapped> ? Mapped
  : T extends Class<infer Instance> ? Instance
  : T extends () => Class<infer Instance> ? Instance
  : never;

/**
 * The TypeScript type of the values of a schema literal. It is `Value` for a reference or a wide union.
 * @internal
 */
export type ValueOfSchema<S> = S extends keyof Primitives ? Primitives[S]
  : S extends readonly ["null", infer Other] ? ValueOfSchema<Other> | null
  : S extends readonly [infer Other, "null"] ? ValueOfSchema<Other> | null
  : S extends { type: "enum"; symbols: readonly (infer Each)[] } ? Each
  : S extends { type: "fixed" } ? Primitives["bytes"]
  : S extends { type: "array"; items: infer Items } ? ValueOfSchema<Items>[]
  : S extends { type: "map"; values: infer Values } ? Map<string, ValueOfSchema<Values>>
  : S extends { type: "record"; fields: readonly (infer F extends { name: string; type: unknown })[] }
    ? { [Each in F as Each["name"]]: ValueOfSchema<Each["type"]> }
  : S extends { type: infer Name extends keyof Primitives } ? Primitives[Name]
  : Value;

/** The part of a field's type that an Avro type cannot write. A base class may stand for its subclasses. */
type Unwritable<Field, Avro> = Field extends Avro ? never
  : Field extends object ? [Extract<Avro, Field>] extends [never] ? Field
    : Field extends readonly (infer Item)[] ? Unwritable<Item, Avro extends (infer Each)[] ? Each : never>
    : Field extends ReadonlyMap<string, infer Item>
      ? Unwritable<Item, Avro extends Map<string, infer Each> ? Each : never>
    : never
  : Field;

/** Adds nothing to a decorator's context if the types agree. If not, it asks for a member whose name says why. */
export type Agreement<Field, Avro> = [Avro] extends [Field]
  ? [Unwritable<Field, Avro>] extends [never] ? unknown : { "the Avro type cannot write": Unwritable<Field, Avro> }
  : { "the field cannot hold": Exclude<Avro, Field> };
