/** Legal spellings of schemas and data in JSON. */
import { type Json, JsonNumber, type Schema, type Value } from "../../mod.ts";
import { isJsonArray, isJsonObject, type JsonObject } from "../../src/json/json.ts";
import { namespaceOf, qualify } from "../../src/schema/names.ts";
import { isPrimitiveName, typeName } from "../../src/schema/schema.ts";
import { schemaToJson } from "../../src/schema/stringify.ts";
import { bareValue, branchIndex } from "../../src/schema/union_value.ts";
import type { RecordValue } from "../../src/schema/value.ts";
import { escapeUnit } from "../printable.ts";
import type { Quirk } from "./sketch.ts";

/**
 * A value in the JSON encoding, or as a default. Unlike the reference's writer it gives a float the digits of its
 * exact double, so that no answer depends on how a library rounds.
 */
export function datumJson(schema: Schema, value: Value, asDefault: boolean, quirks: readonly Quirk[] = []): Json {
  const inner = (type: Schema, item: Value): Json => datumJson(type, item, asDefault, quirks);
  switch (schema.type) {
    case "int":
    case "long":
      return new JsonNumber(value as number | bigint);
    case "float":
    case "double": {
      const number = value as number;
      if (asDefault && (!Number.isFinite(number) || number === 0)) return new JsonNumber("0.5");
      if (Object.is(number, -0)) return new JsonNumber("-0.0");
      // Written out, the digits of a huge number are an integer that the double only rounds to.
      const withExponent = quirks.includes("exponents") || Math.abs(number) > 2 ** 53;
      return new JsonNumber(withExponent ? number.toExponential().toUpperCase() : number);
    }
    case "bytes":
    case "fixed":
      return String.fromCharCode(...value as Uint8Array);
    case "array":
      return (value as Value[]).map((item) => inner(schema.items, item));
    case "map":
      return new Map([...value as Map<string, Value>].map(([key, item]) => [key, inner(schema.values, item)]));
    case "record": {
      const fields = quirks.includes("reversed members") ? schema.fields.toReversed() : schema.fields;
      return new Map(fields.map(({ name, type }) => [name, inner(type, (value as RecordValue)[name]!)]));
    }
    case "union": {
      const branch = schema.branches[branchIndex(schema, value)]!;
      const json = inner(branch, bareValue(value));
      return asDefault || branch.type === "null" ? json : new Map([[typeName(branch), json]]);
    }
    default:
      return value as null | boolean | string;
  }
}

/** JSON text on one line, with the white space and escapes asked for. */
export function spell(json: Json, quirks: readonly Quirk[]): string {
  const gap = quirks.includes("white space") ? " \t" : "";
  const list = (items: string[]): string => gap + items.join(`${gap},${gap}`) + gap;
  if (json instanceof JsonNumber) return json.text;
  if (isJsonArray(json)) return `[${list(json.map((item) => spell(item, quirks)))}]`;
  if (isJsonObject(json)) {
    return `{${list([...json].map(([key, item]) => `${spell(key, quirks)}${gap}:${gap}${spell(item, quirks)}`))}}`;
  }
  return typeof json === "string" && quirks.includes("escapes")
    ? `"${json.replace(/[^]/g, escapeUnit)}"`
    : JSON.stringify(json);
}

/** A schema as JSON text, spelled as the quirks say. */
export function schemaText(schema: Schema, quirks: readonly Quirk[]): string {
  const dotted = quirks.includes("dotted names");
  function finish(object: Map<string, Json>): Json {
    if (quirks.includes("docs") && object.has("name")) {
      object.set("doc", 'A "doc".').set("note", [new Map([["type", "x"]])]);
    }
    return quirks.includes("reversed attributes") ? new Map([...object].reverse()) : object;
  }
  function field(json: Json, enclosing: string): Json {
    const object = new Map(json as JsonObject);
    return finish(object.set("type", type(object.get("type")!, enclosing)));
  }
  function type(json: Json, enclosing: string): Json {
    if (isJsonArray(json)) return json.map((branch) => type(branch, enclosing));
    if (typeof json === "string") {
      if (isPrimitiveName(json)) return quirks.includes("primitives as objects") ? new Map([["type", json]]) : json;
      return dotted ? qualify(json, enclosing) : json;
    }
    const object = new Map(json as JsonObject);
    const name = object.get("name") as string | undefined;
    const fullname = name && qualify(name, object.get("namespace") as string | undefined ?? enclosing);
    const within = fullname === undefined ? enclosing : namespaceOf(fullname);
    if (dotted && fullname?.includes(".")) object.set("name", fullname).delete("namespace");
    for (const key of ["items", "values"]) if (object.has(key)) object.set(key, type(object.get(key)!, within));
    const fields = object.get("fields");
    if (isJsonArray(fields)) object.set("fields", fields.map((one) => field(one, within)));
    return finish(object);
  }
  return spell(type(schemaToJson(schema, "", new Set()), ""), []);
}
