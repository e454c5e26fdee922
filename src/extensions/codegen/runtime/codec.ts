import { encode, expectEnd } from "../../../encoding/binary.ts";
import { BinaryReader, type ReadOptions } from "../../../encoding/binary_reader.ts";
import { AvroError } from "../../../errors.ts";
import { DEFAULT_LIMITS, type LimitOptions, type Limits, limitsOf, restateRuntimeLimit } from "../../../limits.ts";
import { decode } from "../../../resolution/decode.ts";
import type { RecordSchema, Schema } from "../../../schema/schema.ts";
import { stringifySchema } from "../../../schema/stringify.ts";
import type { Bytes, Value } from "../../../schema/value.ts";
import { Output } from "../../buffers/output.ts";
import type { Frozen } from "../../frozen.ts";
import { declarationsOf, type Source } from "./declarations.ts";
import { Reader } from "./reader.ts";
import { Writer } from "./writer.ts";

/** How a generated type decodes. */
export interface CodecDecodeOptions extends ReadOptions {
  /** The schema that the data was written with, if it is not this type's. */
  readonly writerSchema?: Schema;
}

/** A generated type at run time. Its functions need no `this`. */
export interface Codec<T, S extends Schema = Schema> {
  /** The type's schema. */
  readonly schema: S;
  /** Encodes one value in binary. Throws an `EncodeError` if it does not fit. */
  readonly encode: (value: T | Frozen<T>, options?: LimitOptions) => Bytes;
  /** Decodes bytes that hold exactly one value. Throws a `DecodeError` if they do not. */
  readonly decode: (bytes: Uint8Array, options?: CodecDecodeOptions) => T;
}

/** A generated record type at run time. */
export interface RecordCodec<T, Init> extends Codec<T, RecordSchema> {
  /** Makes a record. A field that is left out gets a new copy of its default. */
  readonly create: (fields: Init) => T;
}

// Making a reader is a good part of the cost of a small record. Decoding runs no code of the caller's, so one will do.
const NO_BYTES = new Uint8Array(0);
const plainInput = new BinaryReader(NO_BYTES);
const plainReader = new Reader(plainInput);

interface Writing {
  readonly output: Output;
  readonly writer: Writer;
}

/** The last writer with the default limits, unless it is in use or has grown large. */
let spare: Writing | undefined;
const LARGEST_SPARE = 2 ** 20;

function newWriting(limits: Limits): Writing {
  const output = new Output();
  return { output, writer: new Writer(output, limits) };
}

/** Makes the codec of the type with this fullname, or with `null`, of the source's whole schema. */
export function codec<T, S extends Schema>(
  source: Source,
  name: string | null,
  read: (reader: Reader) => T,
  write: (writer: Writer, value: unknown) => void,
): Codec<T, S> {
  const schema = (): S => (name === null ? declarationsOf(source).root : declarationsOf(source).types.get(name)) as S;
  const sameness = new WeakMap<Schema, boolean>();

  function isOurs(writerSchema: Schema): boolean {
    const isSame = sameness.get(writerSchema) ?? stringifySchema(writerSchema) === stringifySchema(schema());
    sameness.set(writerSchema, isSame);
    return isSame;
  }

  const functions: Omit<Codec<T, S>, "schema"> = {
    encode(value, options): Bytes {
      const limits = limitsOf(options);
      const writing = (limits === DEFAULT_LIMITS && spare) || newWriting(limits);
      // A getter in the value may encode too, and a fault leaves the writer half full.
      spare = undefined;
      try {
        write(writing.writer, value);
        const bytes = writing.output.take();
        if (limits === DEFAULT_LIMITS && bytes.length <= LARGEST_SPARE) spare = writing;
        return bytes;
      } catch (error) {
        return explain(error, encode, schema, value as Value, options);
      }
    },
    decode(bytes, options): T {
      if (options?.writerSchema !== undefined && !isOurs(options.writerSchema)) {
        return decode(options.writerSchema, bytes, { ...options, readerSchema: schema() }) as T;
      }
      const input = options === undefined ? plainInput : new BinaryReader(bytes, options);
      try {
        input.reuseFor(bytes);
        const value = read(input === plainInput ? plainReader : new Reader(input));
        if (input.remaining !== 0) expectEnd(schema(), input);
        return value;
      } catch (error) {
        return explain(error, decode, schema, bytes, options);
      } finally {
        input.reuseFor(NO_BYTES);
      }
    },
  };
  return Object.defineProperty(functions, "schema", { get: schema, enumerable: true }) as Codec<T, S>;
}

/** Makes the codec of a record type. */
export function recordCodec<T, Init>(
  source: Source,
  name: string,
  read: (reader: Reader) => T,
  write: (writer: Writer, value: unknown) => void,
  create: (fields: Init) => T,
): RecordCodec<T, Init> {
  return Object.assign(codec<T, RecordSchema>(source, name, read, write), { create });
}

/**
 * Keeping a path would slow all the good data, so after a fault the reference goes over the input to say where it lies.
 * That only words the error: what generated code refuses stays refused.
 */
function explain<Input>(
  error: unknown,
  reference: (schema: Schema, input: Input, options?: ReadOptions) => unknown,
  schema: () => Schema,
  input: Input,
  options: ReadOptions | undefined,
): never {
  if (error instanceof AvroError) reference(schema(), input, options);
  throw restateRuntimeLimit(error);
}
