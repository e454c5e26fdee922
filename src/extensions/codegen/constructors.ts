import { DEFAULT_LIMITS } from "../../limits.ts";
import { defaultValue } from "../../schema/defaults.ts";
import type { Field, Schema } from "../../schema/schema.ts";
import { bareValue, branchIndex } from "../../schema/union_value.ts";
import { Branch, type RecordValue, type Value } from "../../schema/value.ts";
import type { Names } from "./names.ts";
import { block, literalKey, member, stringLiteral, typed, typeOnly } from "./text.ts";
import { isInherited, typeOf } from "./types.ts";

/** A function that makes a value of `type` from one of `init`, filling in the defaults. */
export function constructorOf(
  name: string,
  init: string,
  type: string,
  fields: readonly Field[],
  names: Names,
): string[] {
  const head = `function ${name}(${fields.length === 0 ? "_" : ""}fields${typed(init)})${typed(type)} {`;
  const reads: string[] = [];
  const members = fields.map((field) => {
    const fallback = defaultValue(field, DEFAULT_LIMITS);
    let given = member("fields", field.name);
    if (fallback === undefined) return `${literalKey(field.name)}: ${given},`;
    if (isInherited(field)) {
      given = `$${field.name}`;
      reads.push(`const ${given} = avro.own(fields, ${stringLiteral(field.name)});`);
    }
    // `??` would replace a null that the caller chose.
    return `${literalKey(field.name)}: ${given} === undefined ? ${literal(field.type, fallback, names)} : ${given},`;
  });
  return block(head, [...reads, ...block("return {", members, "};")]);
}

/** An expression that makes a new copy of a value. */
function literal(schema: Schema, value: Value, names: Names): string {
  switch (schema.type) {
    case "string":
    case "enum":
      return stringLiteral(value as string);
    case "long":
      return `${value}n`;
    case "bytes":
    case "fixed":
      return `new Uint8Array([${(value as Uint8Array).join(", ")}])`;
    case "record": {
      const members = schema.fields.map(({ name, type }) =>
        `${literalKey(name)}: ${literal(type, (value as RecordValue)[name] as Value, names)}`
      );
      return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
    }
    case "array":
      return `[${(value as Value[]).map((item) => literal(schema.items, item, names)).join(", ")}]`;
    case "map": {
      const entries = [...value as Map<string, Value>].map(([key, item]) =>
        `[${stringLiteral(key)}, ${literal(schema.values, item, names)}]`
      );
      if (entries.length === 0) return "new Map()";
      // The compiler would take the type of the first entry for that of all.
      return `new Map${typeOnly(`<string, ${typeOf(schema.values, names)}>`)}([${entries.join(", ")}])`;
    }
    case "union": {
      const bare = literal(schema.branches[branchIndex(schema, value)] as Schema, bareValue(value), names);
      return value instanceof Branch ? `new avro.Branch(${stringLiteral(value.name)}, ${bare})` : bare;
    }
    default:
      return Object.is(value, -0) ? "-0" : String(value);
  }
}
