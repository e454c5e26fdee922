export { canonicalForm } from "./canonical_form.ts";
export { fingerprint, type FingerprintAlgorithm } from "./fingerprint.ts";
export { type ParseOptions, parseSchema } from "./parse.ts";
export { parseSchemas, type SchemaText } from "./parse_together.ts";
export type {
  Annotated,
  ArraySchema,
  EnumSchema,
  Field,
  FixedSchema,
  MapSchema,
  Named,
  NamedSchema,
  PrimitiveName,
  PrimitiveSchema,
  RecordSchema,
  Schema,
  UnionSchema,
} from "./schema.ts";
export { stringifySchema } from "./stringify.ts";
export { Branch, type DecodedValue, type InputValue, type RecordValue, type Value } from "./value.ts";
