import { withinRuntimeLimits } from "../limits.ts";
import { isJsonArray, isJsonObject, type Json, JsonNumber } from "./json.ts";

/** How to lay JSON text out. */
export interface LayoutOptions {
  /** Spaces for each level. With 0, the default, the text is one line with no white space. */
  readonly indent?: number;
}

/** Writes JSON text, with each number as it was spelled. */
export function stringifyJson(json: Json, options?: LayoutOptions): string {
  const step = " ".repeat(options?.indent ?? 0);
  return withinRuntimeLimits(() => write(json, step, step === "" ? "" : "\n"));
}

function write(json: Json, step: string, margin: string): string {
  if (json instanceof JsonNumber) return json.text;
  const inner = margin + step;
  const parts: string[] = [];
  if (isJsonArray(json)) {
    for (const item of json) parts.push(write(item, step, inner));
    return parts.length === 0 ? "[]" : `[${inner}${parts.join(`,${inner}`)}${margin}]`;
  }
  if (isJsonObject(json)) {
    const colon = step === "" ? ":" : ": ";
    for (const [key, value] of json) parts.push(JSON.stringify(key) + colon + write(value, step, inner));
    return parts.length === 0 ? "{}" : `{${inner}${parts.join(`,${inner}`)}${margin}}`;
  }
  return JSON.stringify(json);
}
