import type { JsonCursor } from "../json/cursor.ts";
import { isJsonArray, isJsonObject, type Json } from "../json/json.ts";
import { withinRuntimeLimits } from "../limits.ts";
import { declarationText } from "./arguments.ts";
import { declareSchema } from "./declaration.ts";
import { checkDefaults } from "./defaults.ts";
import { namespaceOf, qualify } from "./names.ts";
import { newScope, type ParseOptions, readSchemaText } from "./parse.ts";
import type { Schema } from "./schema.ts";
import type { Scope } from "./scope.ts";

/** The text of one schema among several. */
export interface SchemaText {
  /** The JSON text. */
  readonly text: string;
  /** A name for it in error messages, such as its file's. */
  readonly source?: string;
}

/**
 * Parses schemas that use each other's named types, given in any order, and returns them in that order.
 * Each name is defined once among them all.
 */
export function parseSchemas(texts: readonly SchemaText[], options: Omit<ParseOptions, "source"> = {}): Schema[] {
  const definers = new Map<string, JsonCursor>();
  const started = new Set<JsonCursor>();
  const parsed = new Map<JsonCursor, Schema>();
  const scope: Scope = { ...newScope(options), defineElsewhere: (fullname) => start(definers.get(fullname)) };

  function start(root: JsonCursor | undefined): void {
    if (root === undefined || started.has(root)) return;
    started.add(root);
    parsed.set(root, declareSchema(root, "", scope));
  }

  return withinRuntimeLimits(() => {
    const roots = texts.map(({ text, source }) =>
      readSchemaText(declarationText(text), scope.limits, { ...options, source })
    );
    for (const root of roots) for (const name of definedNames(root.json, "")) definers.set(name, root);
    roots.forEach(start);
    checkDefaults(scope);
    return roots.flatMap((root) => parsed.get(root) ?? []);
  });
}

/** The fullnames that a schema appears to define. It checks nothing: the parser does that later. */
export function definedNames(json: Json | undefined, enclosing: string, names: string[] = []): string[] {
  if (isJsonArray(json)) { for (const branch of json) definedNames(branch, enclosing, names); }
  if (!isJsonObject(json)) return names;
  const type = json.get("type");
  const name = json.get("name");
  if (type === "array" || type === "map") {
    definedNames(json.get(type === "array" ? "items" : "values"), enclosing, names);
  } else if (typeof name === "string") {
    const namespace = json.get("namespace");
    const fullname = qualify(name, typeof namespace === "string" ? namespace : enclosing);
    names.push(fullname);
    const fields = json.get("fields");
    for (const field of isJsonArray(fields) ? fields : []) {
      if (isJsonObject(field)) definedNames(field.get("type"), namespaceOf(fullname), names);
    }
  }
  return names;
}
