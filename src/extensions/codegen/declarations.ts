import { type EnumSchema, isNamed, type NamedSchema, type RecordSchema, type Schema } from "../../schema/schema.ts";
import { constructorOf } from "./constructors.ts";
import { decoderName } from "./decoders.ts";
import { encoderName } from "./encoders.ts";
import type { Names } from "./names.ts";
import { alternatives, block, docComment, list, stringLiteral, typed, typeDeclaration, typeOnly } from "./text.ts";
import { fieldsType, initType, logicalNote, typeOf } from "./types.ts";

/** What one schema or protocol adds to a file. Each entry is the lines of one declaration. */
export interface Declarations {
  /** What users read, at the top of the file. */
  readonly exported: string[][];
  /** What carries it out. */
  readonly internal: string[][];
}

/** A named schema's type and codec. `source` is the function that holds its text. */
export function declareNamed(schema: NamedSchema, source: string, names: Names): Declarations {
  if (schema.type === "record") return declareRecord(schema, source, names);
  if (schema.type === "enum") return declareEnum(schema, source, names);
  const name = names.typeOf(schema);
  const doc = docComment(schema.doc, `Exactly ${schema.size} bytes.`, logicalNote(schema));
  return {
    exported: [
      typeDeclaration([...doc, `export type ${name} = Uint8Array;`]),
      codec(name, `avro.Codec<${name}, avro.FixedSchema>`, schema, source, names),
    ],
    internal: [],
  };
}

/** The type and codec of a whole schema that has no name. */
export function declareRoot(schema: Schema, source: string, names: Names): Declarations {
  const name = names.claim("Root");
  return {
    exported: [
      typeDeclaration([...docComment(logicalNote(schema)), `export type ${name} = ${typeOf(schema, names)};`]),
      codec(name, `avro.Codec<${name}>`, schema, source, names),
    ],
    internal: [],
  };
}

function declareEnum(schema: EnumSchema, source: string, names: Names): Declarations {
  const name = names.typeOf(schema);
  const symbols = schema.symbols.map(stringLiteral);
  return {
    exported: [
      typeDeclaration([...docComment(schema.doc), ...alternatives(`export type ${name} =`, symbols)]),
      codec(name, `avro.Codec<${name}, avro.EnumSchema>`, schema, source, names),
    ],
    internal: [list(`const symbols${names.suffixOf(schema)}${typed(`readonly ${name}[]`)} = [`, symbols, "];")],
  };
}

function declareRecord(schema: RecordSchema, source: string, names: Names): Declarations {
  const name = names.typeOf(schema);
  const hasDefaults = schema.fields.some((field) => field.default !== undefined);
  const init = hasDefaults ? names.claim(`${names.of(schema)}Init`) : name;
  const create = `create$${name}`;
  const doc = schema.isError ? `The fields of the error ${names.of(schema)}.` : schema.doc;
  const exported = [typeDeclaration([...docComment(doc), ...fieldsType(name, schema.fields, names)])];
  if (hasDefaults) {
    const doc = docComment(`What ${name}.create takes.`);
    exported.push(typeDeclaration([...doc, ...initType(init, schema.fields, names)]));
  }
  exported.push(codec(name, `avro.RecordCodec<${name}, ${init}>`, schema, source, names, create));
  if (schema.isError) exported.push(errorClass(schema, init, create, names));
  return { exported, internal: [constructorOf(create, init, name, schema.fields, names)] };
}

/** The fields are under `value`, where one called `name` or `message` cannot clash with those of an Error. */
function errorClass(schema: RecordSchema, init: string, create: string, names: Names): string[] {
  const fullname = stringLiteral(schema.name);
  const base = `avro.DeclaredError${typeOnly(`<${fullname}, ${names.typeOf(schema)}>`)}`;
  return [
    ...docComment(schema.doc),
    ...block(
      `export class ${names.of(schema)} extends ${base} {`,
      block(`constructor(fields${typed(init)}) {`, [`super(${fullname}, ${create}(fields));`]),
    ),
  ];
}

function codec(name: string, type: string, schema: Schema, source: string, names: Names, create?: string): string[] {
  const fullname = isNamed(schema) ? stringLiteral(schema.name) : "null";
  const operands = [source, fullname, decoderName(schema, names), encoderName(schema, names)];
  const head = `export const ${name}${typed(type)} = avro.${create === undefined ? "codec" : "recordCodec"}(`;
  return [
    ...docComment(`The schema and the binary encoding of ${isNamed(schema) ? schema.name : name}.`),
    ...list(head, create === undefined ? operands : [...operands, create], ");"),
  ];
}
