// From a decoded datum of the meta-schema to the JSON of a schema, which `parseSchema` then checks like any other.
import {
  type Branch,
  type Json,
  JsonNumber,
  type LimitOptions,
  type RecordValue,
  SchemaError,
  type Value,
} from "../../../mod.ts";
import { quote } from "../../errors.ts";
import { valueToJson } from "./json_value.ts";
import { fullname } from "./meta_schema.ts";

type Member = [key: string, json: Json | undefined];

/** The JSON for a datum of `CompactType` or `Type`. */
export function typeJson(datum: Value | undefined, options: LimitOptions): Json {
  const { type } = datum as { type: Value[] | Branch };
  if (Array.isArray(type)) return type.map((branch) => typeJson(branch, options));
  if (type.name === "string") return type.value as string;
  if (type.name === fullname("Primitive")) return (type.value as string).toLowerCase();
  const record = type.value as RecordValue;
  return objectOf(ownMembers(record, options), record, options);
}

/** The records of both forms are told apart by the one field that makes each what it is. */
function ownMembers(record: RecordValue, options: LimitOptions): Member[] {
  const { fields, symbols, items, values, size } = record;
  if (fields !== undefined) {
    const objects = (fields as RecordValue[]).map((field) => fieldJson(field, options));
    return [["type", record.isError ? "error" : "record"], ["fields", objects]];
  }
  if (symbols !== undefined) return [["type", "enum"], ["symbols", symbols as string[]], optional(record, "default")];
  if (items !== undefined) return [["type", "array"], ["items", typeJson(items, options)]];
  if (values !== undefined) return [["type", "map"], ["values", typeJson(values, options)]];
  if (size !== undefined) return [["type", "fixed"], ["size", new JsonNumber(size as number)]];
  return [["type", (record.type as string).toLowerCase()]];
}

function fieldJson(field: RecordValue, options: LimitOptions): Json {
  const members: Member[] = [
    ["type", typeJson(field.type, options)],
    ["default", field.default ? valueToJson(field.default, options) : undefined],
    ["order", (field.order as string | undefined)?.toLowerCase()],
  ];
  return objectOf(members, field, options);
}

function optional(record: RecordValue, key: string): Member {
  return [key, (record[key] ?? undefined) as Json | undefined];
}

/** Adds the members that several kinds share, and the custom attributes. */
function objectOf(own: readonly Member[], record: RecordValue, options: LimitOptions): Json {
  const hasAliases = (record.aliases as string[] | undefined)?.length;
  const shared = ["name", "namespace", "doc", ...hasAliases ? ["aliases"] : []].map((key) => optional(record, key));
  const object = new Map<string, Json>();
  for (const [key, json] of [...shared, ...own]) if (json !== undefined) object.set(key, json);
  for (const [key, value] of record.attributes as Map<string, Value> | undefined ?? []) {
    if (object.has(key)) {
      throw new SchemaError(`the custom attribute ${quote(key)} repeats a defined one`, "schema.metadata");
    }
    object.set(key, valueToJson(value, options));
  }
  return object;
}
