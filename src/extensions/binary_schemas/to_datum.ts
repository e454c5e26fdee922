// From the JSON that `stringifySchema` writes to a datum of the meta-schema. Names stay as that JSON has them, so the
// chapter on names decides what they mean. A writer passes over the properties that the compact records lack.
import { Branch, type Json, type JsonNumber, type JsonObject, type RecordValue, type Value } from "../../../mod.ts";
import { isPrimitiveName } from "../../schema/schema.ts";
import { jsonToValue } from "./json_value.ts";
import { fullname } from "./meta_schema.ts";

/** What the names of a form's records start with. */
export type Prefix = "Compact" | "";

/** A datum of `CompactType` or `Type`. */
export function typeDatum(json: Json, prefix: Prefix): Value {
  if (typeof json === "string") return { type: byName(json) };
  if (Array.isArray(json)) return { type: json.map((branch) => typeDatum(branch, prefix)) };
  return { type: definition(new Members(json), prefix) };
}

function byName(name: string): Branch {
  return isPrimitiveName(name) ? new Branch(fullname("Primitive"), name.toUpperCase()) : new Branch("string", name);
}

function definition(members: Members, prefix: Prefix): Branch {
  const type = members.take("type") as string;
  const as = (name: string, record: RecordValue): Branch =>
    new Branch(fullname(prefix + name), { ...record, attributes: members.rest() });
  switch (type) {
    case "record":
    case "error": {
      const fields = (members.take("fields") as Json[]).map((field) => fieldDatum(new Members(field), prefix));
      return as("Record", { ...naming(members), fields, isError: type === "error" });
    }
    case "enum": {
      const symbols = members.take("symbols") as string[];
      return as("Enum", { ...naming(members), symbols, default: members.takeString("default") });
    }
    case "array":
      return as("Array", { items: typeDatum(members.take("items") as Json, prefix) });
    case "map":
      return as("Map", { values: typeDatum(members.take("values") as Json, prefix) });
    case "fixed":
      return as("Fixed", { ...naming(members), size: Number((members.take("size") as JsonNumber).text) });
    default:
      return prefix === "Compact" ? byName(type) : as("AnnotatedPrimitive", { type: type.toUpperCase() });
  }
}

function fieldDatum(members: Members, prefix: Prefix): Value {
  const fallback = members.take("default");
  return {
    ...description(members),
    type: typeDatum(members.take("type") as Json, prefix),
    default: fallback === undefined ? null : jsonToValue(fallback),
    order: (members.takeString("order") ?? "ascending").toUpperCase(),
    attributes: members.rest(),
  };
}

function naming(members: Members): RecordValue {
  return { ...description(members), namespace: members.takeString("namespace") };
}

function description(members: Members): RecordValue {
  const aliases = members.take("aliases") as string[] | undefined;
  return { name: members.takeString("name"), doc: members.takeString("doc"), aliases: aliases ?? [] };
}

/** The members of an object that have no place in the datum yet. Those left at the end are custom attributes. */
class Members {
  readonly #left: Map<string, Json>;

  constructor(object: Json) {
    this.#left = new Map(object as JsonObject);
  }

  take(key: string): Json | undefined {
    const json = this.#left.get(key);
    this.#left.delete(key);
    return json;
  }

  /** A member of another type is left, since the `doc` of a fixed can be any metadata. */
  takeString(key: string): string | null {
    return typeof this.#left.get(key) === "string" ? this.take(key) as string : null;
  }

  rest(): Map<string, Value> {
    return new Map(Array.from(this.#left, ([key, json]) => [key, jsonToValue(json)]));
  }
}
