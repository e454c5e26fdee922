import { quote } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { isJsonObject, jsonInteger } from "../json/json.ts";
import { aliasesOf, asArray, asString, docOf, invalid, otherAttributes, required, unexpected } from "./attributes.ts";
import { namespaceOf } from "./names.ts";
import { orLeftOut, report } from "./recovery.ts";
import {
  type EnumSchema,
  type Field,
  type FixedSchema,
  isNamed,
  PRIMITIVE_NAMES,
  type RecordSchema,
  type Schema,
  typeName,
  type UnionSchema,
} from "./schema.ts";
import { checkedName, declaredFullname, define, lookUp, type Scope } from "./scope.ts";

const NAMED_ATTRIBUTES = ["type", "name", "namespace", "aliases"];
const LARGEST_FIXED = 2 ** 31 - 1;

/** Parses a schema in any of its three forms, inside the namespace `enclosing`. @rule schema.form */
export function declareSchema(at: JsonCursor, enclosing: string, scope: Scope): Schema {
  if (typeof at.json === "string") return declareByName(at.json, at, enclosing, scope);
  if (isJsonObject(at.json)) return declareObject(at, enclosing, scope);
  const branches = at.items();
  if (branches === undefined) throw unexpected(at, "a schema: a string, an object or an array", "schema.form");
  return declareUnion(branches, enclosing, scope);
}

/** @rule schema.primitive */
function declareByName(name: string, at: JsonCursor, enclosing: string, scope: Scope): Schema {
  // The codec compares `type` all the time, and a constant compares faster than equal text from the input.
  const type = PRIMITIVE_NAMES.find((primitive) => primitive === name);
  if (type !== undefined) return { type, attributes: otherAttributes(at, ["type"]) };
  return lookUp(name, at, enclosing, scope);
}

/**
 * @rule schema.type-attribute
 * @rule schema.array.items
 * @rule schema.map.values
 * @rule schema.primitive-object
 */
function declareObject(at: JsonCursor, enclosing: string, scope: Scope): Schema {
  const type = asString(required(at, "type", "schema.type-attribute"), "schema.type-attribute");
  if (type === "record" || (type === "error" && scope.allowsErrors)) {
    return declareRecord(at, type === "error", enclosing, scope);
  }
  switch (type) {
    case "enum":
      return declareEnum(at, enclosing, scope);
    case "array": {
      const items = declareSchema(required(at, "items", "schema.array.items"), enclosing, scope);
      return { type: "array", items, attributes: otherAttributes(at, ["type", "items"]) };
    }
    case "map": {
      const values = declareSchema(required(at, "values", "schema.map.values"), enclosing, scope);
      return { type: "map", values, attributes: otherAttributes(at, ["type", "values"]) };
    }
    case "fixed":
      return declareFixed(at, enclosing, scope);
    default:
      return declareByName(type, at, enclosing, scope);
  }
}

/**
 * The record is defined before its fields are parsed, so that they can refer to it.
 * @rule schema.record.name
 * @rule schema.record.fields
 * @rule schema.record.recursive
 */
function declareRecord(at: JsonCursor, isError: boolean, enclosing: string, scope: Scope): RecordSchema {
  const record = {
    type: "record" as const,
    name: declaredFullname(at, "name", "schema.record.name", enclosing, scope),
    aliases: aliasesOf(at, scope),
    doc: docOf(at, "schema.doc", scope),
    attributes: otherAttributes(at, [...NAMED_ATTRIBUTES, "doc", "fields"]),
    fields: [] as Field[],
    isError,
  };
  define(record, at, scope);
  const fields = asArray(required(at, "fields", "schema.record.fields"), "schema.record.fields");
  record.fields = declareFields(fields, namespaceOf(record.name), scope);
  return record;
}

/**
 * Parses the fields of a record or the parameters of a message.
 * @rule names.field-unique
 * @rule names.scope
 */
export function declareFields(declarations: readonly JsonCursor[], enclosing: string, scope: Scope): Field[] {
  const fields = new Map<string, Field>();
  for (const at of declarations) {
    orLeftOut(at, scope, () => {
      const field = declareField(at, enclosing, scope);
      if (fields.has(field.name)) throw invalid(at, `two fields are named ${quote(field.name)}`, "names.field-unique");
      fields.set(field.name, field);
    });
  }
  return [...fields.values()];
}

/**
 * @rule schema.field.name
 * @rule schema.field.type
 */
function declareField(at: JsonCursor, enclosing: string, scope: Scope): Field {
  if (!isJsonObject(at.json)) throw unexpected(at, "a field: an object", "schema.record.fields");
  const defaultAt = at.member("default");
  const field: Field = {
    name: checkedName(required(at, "name", "schema.field.name"), "schema.field.name", scope),
    type: declareSchema(required(at, "type", "schema.field.type"), enclosing, scope),
    default: defaultAt?.json,
    order: declareOrder(at.member("order"), scope),
    aliases: aliasesOf(at, scope),
    doc: docOf(at, "schema.doc", scope),
    attributes: otherAttributes(at, ["name", "type", "default", "order", "aliases", "doc"]),
  };
  if (defaultAt !== undefined) scope.uncheckedDefaults.push([field, defaultAt]);
  return field;
}

/** @rule schema.field.order */
function declareOrder(at: JsonCursor | undefined, scope: Scope): Field["order"] {
  if (at === undefined) return "ascending";
  const order = scope.lenient && typeof at.json === "string" ? at.json.toLowerCase() : at.json;
  if (order === "ascending" || order === "descending" || order === "ignore") return order;
  report(unexpected(at, '"ascending", "descending" or "ignore"', "schema.field.order"), at, scope);
  return "ascending";
}

/**
 * @rule schema.enum.name
 * @rule schema.enum.symbols
 * @rule schema.enum.symbols-unique
 */
function declareEnum(at: JsonCursor, enclosing: string, scope: Scope): EnumSchema {
  const name = declaredFullname(at, "name", "schema.enum.name", enclosing, scope);
  const symbols = new Set<string>();
  for (const symbolAt of asArray(required(at, "symbols", "schema.enum.symbols"), "schema.enum.symbols")) {
    orLeftOut(symbolAt, scope, () => {
      const symbol = checkedName(symbolAt, "schema.enum.symbols", scope);
      if (symbols.has(symbol)) {
        throw invalid(symbolAt, `${quote(symbol)} is listed twice`, "schema.enum.symbols-unique");
      }
      symbols.add(symbol);
    });
  }
  const fallback = declareEnumDefault(at.member("default"), symbols, scope);
  // An invalid default that was let through stays among the attributes: it is written back but never used.
  const defined = [...NAMED_ATTRIBUTES, "doc", "symbols", ...fallback === undefined ? [] : ["default"]];
  const schema: EnumSchema = {
    type: "enum",
    name,
    aliases: aliasesOf(at, scope),
    doc: docOf(at, "schema.doc", scope),
    attributes: otherAttributes(at, defined),
    symbols: [...symbols],
    default: fallback,
  };
  return define(schema, at, scope);
}

/** @rule schema.enum.default */
function declareEnumDefault(at: JsonCursor | undefined, symbols: Set<string>, scope: Scope): string | undefined {
  if (typeof at?.json === "string" && symbols.has(at.json)) return at.json;
  if (at === undefined || scope.lenient) return undefined;
  report(unexpected(at, "one of the enum's symbols as its default", "schema.enum.default"), at, scope);
}

/**
 * @rule schema.union.unique
 * @rule schema.union.nested
 * @rule schema.union.branches
 */
function declareUnion(declarations: readonly JsonCursor[], enclosing: string, scope: Scope): UnionSchema {
  // A named type is its own key, so that a record named "map" can stand beside a map.
  const branches = new Map<Schema | string, Schema>();
  for (const at of declarations) {
    orLeftOut(at, scope, () => {
      const branch = declareSchema(at, enclosing, scope);
      if (branch.type === "union") throw invalid(at, "a union directly holds a union", "schema.union.nested");
      const key = isNamed(branch) ? branch : branch.type;
      if (branches.has(key)) throw invalid(at, `a union holds ${quote(typeName(branch))} twice`, "schema.union.unique");
      branches.set(key, branch);
    });
  }
  return { type: "union", branches: [...branches.values()] };
}

/** @rule schema.fixed.name */
function declareFixed(at: JsonCursor, enclosing: string, scope: Scope): FixedSchema {
  // The specification gives fixed no doc, so one that is not a string is only metadata.
  const doc = at.member("doc")?.json;
  const hasDoc = typeof doc === "string";
  const schema: FixedSchema = {
    type: "fixed",
    name: declaredFullname(at, "name", "schema.fixed.name", enclosing, scope),
    aliases: aliasesOf(at, scope),
    doc: hasDoc ? doc : undefined,
    attributes: otherAttributes(at, [...NAMED_ATTRIBUTES, "size", ...hasDoc ? ["doc"] : []]),
    size: declareSize(required(at, "size", "schema.fixed.size")),
  };
  return define(schema, at, scope);
}

/**
 * Parsing Canonical Form takes quotes and leading zeros off a size, so a valid schema can have them.
 * @rule schema.fixed.size
 * @rule canonical.integers
 */
function declareSize(at: JsonCursor): number {
  const size = typeof at.json === "string" && /^\d+$/.test(at.json) ? BigInt(at.json) : jsonInteger(at.json);
  if (size === undefined || size < 0 || size > LARGEST_FIXED) {
    throw unexpected(at, `a size: an integer from 0 to ${LARGEST_FIXED}`, "schema.fixed.size");
  }
  return Number(size);
}
