import { SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { readJsonText } from "../json/parse.ts";
import { type LimitOptions, type Limits, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { declarationText } from "./arguments.ts";
import { declareSchema } from "./declaration.ts";
import { checkDefaults } from "./defaults.ts";
import type { Schema } from "./schema.ts";
import type { Scope } from "./scope.ts";

/** How to parse a schema. */
export interface ParseOptions extends LimitOptions {
  /** A name for the text in error messages, such as its file's. */
  readonly source?: string;
  /**
   * Lets invalid names and defaults, repeated JSON keys, an order in capitals and the type `error` through. It is for
   * the schema that old data was written with, which nobody can mend any more.
   */
  readonly lenient?: boolean;
}

/** Parses a schema, from JSON text or the object that it spells. Throws a `SchemaError` if it is invalid. */
export function parseSchema(json: string | object, options: ParseOptions = {}): Schema {
  const scope = newScope(options);
  return declareRoot(readSchemaText(declarationText(json), scope.limits, options), scope);
}

/** Parses a schema that is already JSON, with all its checks. */
export function declareRoot(at: JsonCursor, scope: Scope): Schema {
  return withinRuntimeLimits(() => {
    const schema = declareSchema(at, "", scope);
    checkDefaults(scope);
    return schema;
  });
}

/** A scope in which nothing is defined yet. */
export function newScope(options: ParseOptions): Scope {
  const lenient = options.lenient ?? false;
  const limits = limitsOf(options);
  return { limits, lenient, allowsErrors: lenient, names: new Map(), uncheckedDefaults: [], expansion: { size: 0 } };
}

/** Reads a schema's text as JSON. @rule schema.json */
export function readSchemaText(text: string, limits: Limits, { source, lenient }: ParseOptions): JsonCursor {
  const rule = "schema.json";
  const duplicateKeyRule = lenient ? undefined : (): string => rule;
  return readJsonText(text, { limits, holds: "schema", error: SchemaError, rule, duplicateKeyRule, source });
}
