/**
 * Schemas, and any JSON, as Avro data in the binary encoding. Outside the specification.
 *
 * @module
 */

export { decodeSchema, encodeSchema, type EncodeSchemaOptions } from "./codec.ts";
export { jsonToValue, valueToJson } from "./json_value.ts";
export { JSON_VALUE_SCHEMA, META_SCHEMA } from "./meta_schema.ts";
