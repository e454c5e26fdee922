import type { NamedSchema } from "./schema.ts";

/** Whether a simple name, field name or symbol is well formed. @rule names.syntax */
export function isValidName(name: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name);
}

/** The part of a fullname before its last dot; empty for the null namespace. */
export function namespaceOf(fullname: string): string {
  return fullname.slice(0, Math.max(fullname.lastIndexOf("."), 0));
}

/** The part of a fullname after its last dot. */
export function simpleName(fullname: string): string {
  return fullname.slice(fullname.lastIndexOf(".") + 1);
}

/**
 * Makes a fullname. A name with a dot is one already.
 * @rule names.fullname.dotted
 * @rule names.fullname.namespace
 */
export function qualify(name: string, namespace: string): string {
  return name.includes(".") || namespace === "" ? name : `${namespace}.${name}`;
}

/** A type's aliases as fullnames. A leading dot is the only way to name the null namespace. @rule aliases.relative */
export function qualifiedAliases(schema: NamedSchema): string[] {
  return schema.aliases.map((alias) => qualify(alias, namespaceOf(schema.name)).replace(/^\./, ""));
}
