import { parseIdl, type Schema } from "../../../mod.ts";

// Stored bytes depend on every position here. A change needs a new version, with this one kept for reading.
const { types } = parseIdl(`
namespace avro_conformance.binary;

/** A schema in one of two forms. The version is 1, and is the first field in every version. */
record BinarySchema { int version; union { CompactType, Type } form; }

enum Primitive { NULL, BOOLEAN, INT, LONG, FLOAT, DOUBLE, BYTES, STRING }

/** What decoding needs. A string refers to a named type, an array is a union, and a null namespace is inherited. */
record CompactType {
  union {
    Primitive, string, array<CompactType>, CompactRecord, CompactEnum, CompactArray, CompactMap, CompactFixed
  } type;
}
record CompactRecord { string name; string? namespace; array<CompactField> fields; }
record CompactField { string name; CompactType type; }
record CompactEnum { string name; string? namespace; array<string> symbols; }
record CompactArray { CompactType items; }
record CompactMap { CompactType values; }
record CompactFixed { string name; string? namespace; int size; }

/** All that a schema says. */
record Type { union { Primitive, string, array<Type>, Record, Enum, Array, Map, Fixed, AnnotatedPrimitive } type; }
record Record {
  string name; string? namespace; array<Field> fields; boolean isError;
  string? doc; array<string> aliases; map<Json> attributes;
}
record Field {
  string name; Type type; Json? default; Order order;
  string? doc; array<string> aliases; map<Json> attributes;
}
enum Order { ASCENDING, DESCENDING, IGNORE }
record Enum {
  string name; string? namespace; array<string> symbols; string? default;
  string? doc; array<string> aliases; map<Json> attributes;
}
record Array { Type items; map<Json> attributes; }
record Map { Type values; map<Json> attributes; }
record Fixed {
  string name; string? namespace; int size;
  string? doc; array<string> aliases; map<Json> attributes;
}
record AnnotatedPrimitive { Primitive type; map<Json> attributes; }

/** Any JSON value. */
record Json { union { null, boolean, long, Literal, string, array<Json>, map<Json> } value; }

/** A JSON number as it was written, unless a long has the same spelling. */
record Literal { string text; }
`);

/** The fullname of one of the types above. */
export function fullname(name: string): string {
  return `avro_conformance.binary.${name}`;
}

/** One of the types above. */
function metaType(name: string): Schema {
  return types.find((type) => type.name === fullname(name)) as Schema;
}

/** The schema of the bytes that `encodeSchema` writes: an Avro schema that describes Avro schemas. */
export const META_SCHEMA: Schema = metaType("BinarySchema");

/** A schema that holds any JSON value. `jsonToValue` gives its values. */
export const JSON_VALUE_SCHEMA: Schema = metaType("Json");
