/** Data and schemas that nest exactly as deep as the default limits allow, with what each should come to. */
import { Branch, DEFAULT_LIMITS, parseSchema, type Schema, type UnionSchema, type Value } from "../../mod.ts";
import { fromHex } from "../hex.ts";

const { maxDepth, maxSchemaDepth } = DEFAULT_LIMITS;

/** What stands at one level. */
export type Kind = "record" | "array" | "map";

/** The union at each level: none, one with null, one with no other branch, or one whose value needs a `Branch`. */
export type Unions = "no" | "bare" | "lone" | "labelled";

/** For each kind, what comes before and after its one part: in JSON, and in binary as hex. */
const SPELLINGS = {
  record: { json: ['{"f":', "}"], hex: ["", ""] },
  array: { json: ["[", "]"], hex: ["02", "00"] },
  map: { json: ['{"k":', "}"], hex: ["02026b", "00"] },
};

/** The JSON of a schema around the JSON of its one part. `rest` goes after a record's field's type. */
export function schemaAround(kind: Kind, name: string, part: string, rest: string = ""): string {
  if (kind === "record") return `{"name":"${name}","type":"record","fields":[{"name":"f","type":${part}${rest}}]}`;
  return `{"type":"${kind}","${kind === "array" ? "items" : "values"}":${part}}`;
}

/** One datum in each of its forms. */
export interface DeepDatum {
  readonly schema: Schema;
  readonly value: Value;
  readonly bytes: Uint8Array;
  readonly json: string;
  readonly plainJson: string;
}

/**
 * A datum of `maxDepth` levels of one kind around the int 0. Records that are defined side by side, and use each other
 * by name, keep the schema's JSON within its own limit.
 */
export function deepDatum(kind: Kind, union: Unions): DeepDatum {
  const definitions = [schemaAround("record", "Other", '"int"')];
  let [type, label, json, plainJson, hex] = ['"int"', "int", "0", "0", "00"];
  let value: Value = 0;
  for (let level = 1; level <= maxDepth; level++) {
    if (union !== "no") {
      const isLabelled = union === "labelled" && label.startsWith("R");
      type = `[${type}${union === "lone" ? "" : isLabelled ? ',"Other"' : ',"null"'}]`;
      if (isLabelled) [value, plainJson] = [new Branch(label, value), `{"${label}":${plainJson}}`];
      [json, hex] = [`{"${label}":${json}}`, `00${hex}`];
    }
    const here = level % 300 === 0 ? "record" : kind;
    label = here === "record" ? `R${level}` : here;
    type = schemaAround(here, label, type);
    if (here === "record") type = `"${definitions.push(type) && label}"`;
    value = here === "record" ? { f: value } : here === "array" ? [value] : new Map([["k", value]]);
    const spelling = SPELLINGS[here];
    [json, plainJson, hex] = [spelling.json.join(json), spelling.json.join(plainJson), spelling.hex.join(hex)];
  }
  const schema = (parseSchema(`[${definitions.join()}]`) as UnionSchema).branches.at(-1) as Schema;
  return { schema, value, bytes: fromHex(hex), json, plainJson };
}

/** A schema in canonical form that takes `levels` of JSON, all of one kind but for what is left over, and a default. */
export function deepSchema(
  kind: Kind,
  hasUnions: boolean,
  levels: number = maxSchemaDepth,
): { text: string; fallback: string; idl: string } {
  let [text, fallback, idl] = ['"int"', "0", "int"];
  for (let left = levels; left > 0;) {
    const here = kind === "record" && left < 4 ? "array" : kind;
    left -= here === "record" ? 3 : 1;
    if (hasUnions && left-- > 0) [text, idl] = [`[${text},"null"]`, `union{${idl},null}`];
    [text, fallback, idl] = [
      schemaAround(here, `R${left}`, text),
      SPELLINGS[here].json.join(fallback),
      `${here}<${idl}>`,
    ];
  }
  return { text, fallback, idl };
}
