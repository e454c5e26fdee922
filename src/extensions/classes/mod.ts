/**
 * Derives a schema from a class with standard decorators, and reads and writes its instances. Outside the
 * specification.
 *
 * @module
 */

export { type ClassCodec, type ClassDecodeOptions, codecFor } from "./codec.ts";
export { array, map, nullable, optional, union } from "./combinators.ts";
export { field, type FieldOptions, ignore, record, type RecordOptions } from "./decorators.ts";
export { type Conversion, dateAsLong, encoding, stringable } from "./encodings.ts";
export { explicit } from "./explicit.ts";
export type { MappedType, Type, ValueOf } from "./types.ts";
