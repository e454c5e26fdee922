import { quote } from "../errors.ts";

/** A record's value: a plain object with a property for each field. */
export interface RecordValue {
  /** The value of the field of that name. */
  [field: string]: Value;
}

/**
 * A datum. A long is a `bigint` (writers also take a safe integer), bytes and fixed are `Uint8Array`, a symbol is a
 * string, a map is a `Map`. A union's value is bare where its JavaScript type tells the branch, else a `Branch`.
 */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Value[]
  | Map<string, Value>
  | RecordValue
  | Branch;

/**
 * What readers give: a `Value` that may be cast to an interface or a class. The second form is a `RecordValue` too, and
 * is there because the compiler refuses such a cast from an index signature.
 */
export type DecodedValue = Value | { readonly [Symbol.toPrimitive]?: never };

/** What writers take: a `Value`, whose parts may also be readonly, or typed by an interface or a class. */
export type InputValue = Value | readonly InputValue[] | ReadonlyMap<string, InputValue> | InputRecord;

/**
 * A record to write. An interface or a class has no index signature, so the second form takes any object but those
 * that these symbols give away: a `Promise`, `Set` or `ArrayBuffer`, a `Date`, a function, an array.
 * @internal
 */
export type InputRecord =
  | { readonly [field: string]: InputValue }
  | object & {
    readonly [Symbol.toStringTag]?: never;
    readonly [Symbol.toPrimitive]?: never;
    readonly [Symbol.hasInstance]?: never;
    readonly [Symbol.unscopables]?: never;
  };

/**
 * `Uint8Array<ArrayBuffer>`, which `Response` and `Blob` take, in a spelling that TypeScript before 5.7 reads too.
 * @internal
 */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** A union's value together with its branch. Writers take one for any branch. */
export class Branch<Name extends string = string, T = Value> {
  /** The branch: the fullname of a named type, and the type's name otherwise. */
  readonly name: Name;
  /** The value. */
  readonly value: T;

  /** Labels a value with its branch. */
  constructor(name: Name, value: T) {
    this.name = name;
    this.value = value;
  }
}

/** The JavaScript types that values have. */
export type ValueKind = "null" | "boolean" | "number" | "bigint" | "string" | "bytes" | "array" | "map" | "record";

/** The JavaScript type of a value, if it is one that Avro values have. */
export function kindOfValue(value: unknown): ValueKind | undefined {
  const type = typeof value;
  if (type === "string" || type === "number" || type === "bigint" || type === "boolean") return type;
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (value instanceof Uint8Array) return "bytes";
  if (value instanceof Map) return "map";
  return type === "object" && !(value instanceof Branch) ? "record" : undefined;
}

/** Tells a record's value from the others. */
export function isRecordValue(value: unknown): value is RecordValue {
  return kindOfValue(value) === "record";
}

/** Reads a field. Every object inherits a `__proto__`, which must not pass for one. */
export function getField(record: RecordValue, name: string): Value | undefined {
  return name === "__proto__" && !Object.hasOwn(record, name) ? undefined : record[name];
}

/** Sets a field. Assigning to `__proto__` would replace the prototype instead. */
export function setField(record: RecordValue, name: string, value: Value): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Names a value in an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (typeof value === "number" || typeof value === "bigint") return `the ${typeof value} ${value}`;
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (value instanceof Branch) return `the branch ${quote(String(value.name))}`;
  if (value instanceof Map) return "a Map";
  if (value instanceof Date) return "a Date";
  if (Array.isArray(value)) return "an array";
  if (value === null || typeof value === "boolean") return String(value);
  return value === undefined ? "nothing" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}
