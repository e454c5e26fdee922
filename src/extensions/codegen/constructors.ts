import { DEFAULT_LIMITS } from "../../limits.ts";
import { defaultValue } from "../../schema/defaults.ts";
import type { Field, Schema } from "../../schema/schema.ts";
import { bareValue, branchIndex } from "../../schema/union_value.ts";
import { Branch, type RecordValue, type Value } from "../../schema/value.ts";
import { partsOf } from "../schema_parts.ts";
import type { Names } from "./names.ts";
import { block, literalKey, member, stringLiteral, typed, typeOnly } from "./text.ts";
import { DEEPEST_NESTING, isInherited, typeOf } from "./types.ts";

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
  const literals = new Literals(name, names);
  const members = fields.map((field) => {
    const fallback = defaultValue(field, DEFAULT_LIMITS);
    let given = member("fields", field.name);
    if (fallback === undefined) return `${literalKey(field.name)}: ${given},`;
    if (isInherited(field)) {
      given = `$${field.name}`;
      reads.push(`const ${given} = avro.own(fields, ${stringLiteral(field.name)});`);
    }
    // `??` would replace a null that the caller chose.
    return `${literalKey(field.name)}: ${given} === undefined ? ${literals.of(field.type, fallback)} : ${given},`;
  });
  return [...block(head, [...reads, ...block("return {", members, "};")]), ...literals.declareDeepParts()];
}

/** Spells the defaults of one constructor. */
class Literals {
  readonly #owner: string;
  readonly #names: Names;
  readonly #deepParts: { readonly name: string; readonly schema: Schema; readonly value: Value }[] = [];

  constructor(owner: string, names: Names) {
    this.#owner = owner;
    this.#names = names;
  }

  /** The functions that make the parts which lie too deep for one expression. Declaring one can add the next. */
  declareDeepParts(): string[] {
    return Array.from(this.#deepParts, ({ name, schema, value }) => [
      "",
      ...block(`function ${name}()${typed(typeOf(schema, this.#names))} {`, [`return ${this.of(schema, value)};`]),
    ]).flat();
  }

  /** An expression that makes a new copy of a value. */
  of(schema: Schema, value: Value, depth: number = 0): string {
    if (depth >= DEEPEST_NESTING && partsOf(schema).length > 0) {
      const name = `${this.#owner}$${this.#deepParts.length + 1}`;
      this.#deepParts.push({ name, schema, value });
      return `${name}()`;
    }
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
          `${literalKey(name)}: ${this.of(type, (value as RecordValue)[name] as Value, depth + 1)}`
        );
        return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
      }
      case "array":
        return `[${(value as Value[]).map((item) => this.of(schema.items, item, depth + 1)).join(", ")}]`;
      case "map": {
        const entries = [...value as Map<string, Value>].map(([key, item]) =>
          `[${stringLiteral(key)}, ${this.of(schema.values, item, depth + 1)}]`
        );
        if (entries.length === 0) return "new Map()";
        // The compiler would take the type of the first entry for that of all.
        return `new Map${typeOnly(`<string, ${typeOf(schema.values, this.#names)}>`)}([${entries.join(", ")}])`;
      }
      case "union": {
        const bare = this.of(schema.branches[branchIndex(schema, value)] as Schema, bareValue(value), depth + 1);
        return value instanceof Branch ? `new avro.Branch(${stringLiteral(value.name)}, ${bare})` : bare;
      }
      default:
        return Object.is(value, -0) ? "-0" : String(value);
    }
  }
}
