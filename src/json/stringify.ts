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
  return withinRuntimeLimits(() => write(json, step));
}

/** An array or object that is being written. */
interface Open {
  readonly values: readonly Json[];
  /** An array has none. */
  readonly keys: readonly string[] | undefined;
  written: number;
}

/** A string that grows by small pieces takes many times its size, so they are joined this many at a time. */
const PIECES_PER_JOIN = 4096;
/** Nothing else would end a value that holds itself. */
const DEEPEST = 2 ** 20;

/** It keeps a stack of its own, and no text is copied again for each level around it. */
function write(root: Json, step: string): string {
  const open: Open[] = [];
  const pieces = [begin(root, open)];
  const colon = step === "" ? ":" : ": ";
  let text = "";
  while (open.length > 0) {
    const inner = open[open.length - 1] as Open;
    const index = inner.written++;
    if (index === inner.values.length) {
      open.pop();
      pieces.push((index === 0 ? "" : margin(step, open.length)) + (inner.keys === undefined ? "]" : "}"));
    } else {
      const key = inner.keys === undefined ? "" : JSON.stringify(inner.keys[index]) + colon;
      if (index > 0) pieces.push(",");
      pieces.push(margin(step, open.length) + key + begin(inner.values[index] as Json, open));
    }
    if (pieces.length >= PIECES_PER_JOIN) text += pieces.splice(0).join("");
  }
  return text + pieces.join("");
}

/** The whole of a scalar, or the first character of an array or object, which is then open. */
function begin(json: Json, open: Open[]): string {
  if (json instanceof JsonNumber) return json.text;
  if (isJsonArray(json)) open.push({ values: json, keys: undefined, written: 0 });
  else if (isJsonObject(json)) open.push({ values: [...json.values()], keys: [...json.keys()], written: 0 });
  else return JSON.stringify(json);
  if (open.length > DEEPEST) throw new RangeError(`the JSON has more than ${DEEPEST} levels`);
  return isJsonArray(json) ? "[" : "{";
}

function margin(step: string, depth: number): string {
  return step === "" ? "" : `\n${step.repeat(depth)}`;
}
