/**
 * What generated files import. Files that were generated long ago use it too, so it may grow but never change.
 * @module
 */
export { DeclaredError } from "../../rpc/errors.ts";
export type { CallOptions } from "../../rpc/client.ts";
export type { Call } from "../../rpc/plugin.ts";
export type { EnumSchema, FixedSchema } from "../../schema/schema.ts";
export { Branch, isRecordValue } from "../../schema/value.ts";
export type { Declared } from "./named_types.ts";
export { type Codec, codec, type CodecDecodeOptions, type RecordCodec, recordCodec } from "./runtime/codec.ts";
export { protocolFrom, schemaFrom, type Source } from "./runtime/declarations.ts";
export type { Reader } from "./runtime/reader.ts";
export { type Caller, type Service, service } from "./runtime/service.ts";
export { type Inherited, isBranch, own } from "./runtime/values.ts";
export type { Writer } from "./runtime/writer.ts";
