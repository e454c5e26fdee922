import { stringifyJson } from "../../json/stringify.ts";
import { logicalTypeOf } from "../../logical/lookup.ts";
import { remembered } from "../../lookup.ts";
import { type Field, isNamed, type Schema, typeName } from "../../schema/schema.ts";
import { needsLabel } from "../../schema/union_value.ts";
import { partsOf } from "../schema_parts.ts";
import type { Names } from "./names.ts";
import { block, docComment, stringLiteral, typeDeclaration, typeKey } from "./text.ts";

/** A type or a value is cut into named pieces after this many levels, since compilers parse them by recursion. */
export const DEEPEST_NESTING = 16;

/** How many arrays, maps and unions a schema's type nests. */
const heightOf: (schema: Schema) => number = remembered((schema) => {
  let height = 0;
  if (!isNamed(schema)) { for (const part of partsOf(schema)) height = Math.max(height, 1 + heightOf(part)); }
  return height;
});

/** The TypeScript type of a schema's values. */
export function typeOf(schema: Schema, names: Names): string {
  const height = heightOf(schema);
  return height > 0 && height % DEEPEST_NESTING === 0 ? names.aliasOf(schema) : spelledOut(schema, names);
}

/** Declares the names that `typeOf` has used. Declaring one can add the next. */
export function declareAliases(names: Names): string[][] {
  return Array.from(
    names.aliases,
    ([alias, schema]) => typeDeclaration([`type ${alias} = ${spelledOut(schema, names)};`]),
  );
}

function spelledOut(schema: Schema, names: Names): string {
  switch (schema.type) {
    case "null":
    case "boolean":
    case "string":
      return schema.type;
    case "int":
    case "float":
    case "double":
      return "number";
    case "long":
      return "bigint";
    case "bytes":
      return "Uint8Array";
    case "array": {
      const items = typeOf(schema.items, names);
      return schema.items.type === "union" ? `(${items})[]` : `${items}[]`;
    }
    case "map":
      return `Map<string, ${typeOf(schema.values, names)}>`;
    case "union":
      return schema.branches.map((branch) => {
        const type = typeOf(branch, names);
        return needsLabel(schema, branch) ? `avro.Branch<${stringLiteral(typeName(branch))}, ${type}>` : type;
      }).join(" | ") || "never";
    default:
      return names.typeOf(schema);
  }
}

/** The names of `Object.prototype` in ECMAScript, which a field that is left out would seem to have. */
const INHERITED = new Set([
  ...["constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString"],
  ...["valueOf", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__", "__proto__"],
]);

/** Whether every object inherits a property with the field's name. */
export function isInherited({ name }: Field): boolean {
  return INHERITED.has(name);
}

/** A note for values whose TypeScript type does not tell their meaning. */
export function logicalNote(schema: Schema): string | undefined {
  const candidates = schema.type === "union" ? schema.branches : [schema];
  const found = candidates.flatMap((candidate) => logicalTypeOf(candidate)?.name ?? []);
  return found.length === 0 ? undefined : `Logical type: ${found.join(", ")}.`;
}

/** An object type with these fields. It is no interface, so that its values pass for the library's `Value`. */
export function fieldsType(name: string, fields: readonly Field[], names: Names): string[] {
  return objectType(
    name,
    fields.flatMap((field) => [
      ...docComment(field.doc, logicalNote(field.type)),
      `${typeKey(field.name)}: ${typeOf(field.type, names)};`,
    ]),
  );
}

const LONGEST_DEFAULT = 80;

/** The type that a constructor takes: a field with a default may be left out. */
export function initType(name: string, fields: readonly Field[], names: Names): string[] {
  const members = fields.flatMap((field) => {
    const type = typeOf(field.type, names);
    if (field.default === undefined) return [...docComment(field.doc), `${typeKey(field.name)}: ${type};`];
    const json = stringifyJson(field.default);
    return [
      ...docComment(field.doc, json.length > LONGEST_DEFAULT ? undefined : `Default: ${json}`),
      `${typeKey(field.name)}?: ${type}${isInherited(field) ? " | avro.Inherited" : ""} | undefined;`,
    ];
  });
  return objectType(name, members);
}

function objectType(name: string, members: readonly string[]): string[] {
  const head = `export type ${name} = {`;
  return members.length === 0 ? [`${head} [field: string]: never };`] : block(head, members, "};");
}
