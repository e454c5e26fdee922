import { isJsonArray, isJsonObject, type Json } from "../../src/json/json.ts";
import { stringifyJson } from "../../src/json/stringify.ts";
import { withinRuntimeLimits } from "../../src/limits.ts";

/** JSON laid out as avro-tools does it: a member to a line, ` : ` after a key, and arrays run in. */
export function prettyJson(json: Json): string {
  return withinRuntimeLimits(() => layOut(json, "\n"));
}

function layOut(json: Json, margin: string): string {
  if (isJsonArray(json)) {
    return json.length === 0 ? "[ ]" : `[ ${json.map((item) => layOut(item, margin)).join(", ")} ]`;
  }
  if (!isJsonObject(json)) return stringifyJson(json);
  const inner = `${margin}  `;
  const members = Array.from(json, ([key, value]) => `${inner}${JSON.stringify(key)} : ${layOut(value, inner)}`);
  return members.length === 0 ? "{ }" : `{${members.join(",")}${margin}}`;
}
