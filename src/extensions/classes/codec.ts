import {
  decode,
  encode,
  type InputValue,
  LimitError,
  type LimitOptions,
  type NamedSchema,
  parseSchema,
  type ReadOptions,
  type Schema,
  SchemaError,
  stringifySchema,
  type Value,
} from "../../../mod.ts";
import type { Bytes } from "../../schema/value.ts";
import type { Frozen } from "../frozen.ts";
import { partsOf } from "../schema_parts.ts";
import { fillDefaults } from "./defaults.ts";
import { at, Derivation } from "./derive.ts";
import { Path } from "./path.ts";
import type { Mapping, Type, ValueOf } from "./types.ts";

/** How to decode an instance. */
export interface ClassDecodeOptions extends ReadOptions {
  /** The schema that the data was written with, if it is not the class's. */
  readonly writerSchema?: Schema;
}

/** A derived schema, and the reading and writing of its instances. */
export interface ClassCodec<T> {
  /** The schema. */
  readonly schema: Schema;
  /** Encodes an instance in binary. */
  encode(instance: T | Frozen<T>, options?: LimitOptions): Bytes;
  /** Decodes bytes that hold exactly one instance. */
  decode(bytes: Uint8Array, options?: ClassDecodeOptions): T;
  /** Gives the library's value for an instance: for a container, the JSON encoding or a call. */
  toValue(instance: T | Frozen<T>, options?: LimitOptions): Value;
  /** Makes an instance from a value that was read as `schema`. */
  fromValue(value: InputValue, options?: LimitOptions): T;
}

/** Derives the schema of a class, or of any other type. Throws a `SchemaError` if there is no valid one. */
export function codecFor<T extends Type>(type: T): ClassCodec<ValueOf<T>> {
  const derivation = new Derivation();
  const source = (typeof type === "function" && type.name) || "codecFor";
  const mapping = at(source, () => derivation.map(type)) as Mapping<ValueOf<T>>;
  fillDefaults(derivation.members);
  const schema = at(source, () => checked(mapping.schema));
  const codec: ClassCodec<ValueOf<T>> = {
    schema,
    toValue: (instance, options) => withinStack(() => mapping.write(instance, new Path(options))),
    fromValue: (value, options) => withinStack(() => mapping.read(value as Value, new Path(options))),
    encode: (instance, options) => encode(schema, codec.toValue(instance, options), options),
    decode(bytes, options): ValueOf<T> {
      const value = options?.writerSchema === undefined
        ? decode(schema, bytes, options)
        : decode(options.writerSchema, bytes, { ...options, readerSchema: schema });
      return codec.fromValue(value, options);
    },
  };
  return codec;
}

/** A draft goes through the parser, so that a derived schema is held to the same rules as any other. */
function checked(draft: Schema): Schema {
  checkNames(draft, new Map(), new Set());
  return parseSchema(stringifySchema(draft));
}

/** In JSON, the second type of one name would pass for a reference to the first. */
function checkNames(schema: Schema, named: Map<string, NamedSchema>, seen: Set<Schema>): void {
  if (seen.has(schema)) return;
  seen.add(schema);
  if ("name" in schema) {
    const first = named.get(schema.name);
    if (first !== undefined && stringifySchema(first) !== stringifySchema(schema)) {
      throw new SchemaError(`two different types have the name "${schema.name}"`, "names.unique");
    }
    named.set(schema.name, schema);
  }
  for (const part of partsOf(schema)) checkNames(part, named, seen);
}

/** A caller that raised `maxDepth` can meet the end of the stack first. */
function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof RangeError && cause.message.includes("call stack"))) throw cause;
    throw new LimitError("the nesting is too deep for this runtime", undefined, {}, { cause });
  }
}
