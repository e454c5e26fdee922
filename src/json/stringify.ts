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
  /** An array's keys are numbers. */
  readonly entries: Iterator<[number | string, Json]>;
  readonly closer: "]" | "}";
  isEmpty: boolean;
}

/** A string that grows by small pieces takes many times its size, so they are joined this many at a time. */
const PIECES_PER_JOIN = 4096;
const DEEPEST = 2 ** 20;

/** It keeps a stack of its own, and no text is copied again for each level around it. */
function write(root: Json, step: string): string {
  const open: Open[] = [];
  const pieces: string[] = [];
  const margin = (): string => step === "" ? "" : `\n${step.repeat(open.length)}`;
  const colon = step === "" ? ":" : ": ";

  function begin(json: Json): string {
    if (json instanceof JsonNumber) return json.text;
    if (!isJsonArray(json) && !isJsonObject(json)) return JSON.stringify(json);
    // Nothing else would end a value that holds itself.
    if (open.length === DEEPEST) throw new RangeError(`the JSON has more than ${DEEPEST} levels`);
    open.push({ entries: json.entries(), closer: isJsonArray(json) ? "]" : "}", isEmpty: true });
    return isJsonArray(json) ? "[" : "{";
  }

  let text = begin(root);
  for (let inner = open.at(-1); inner !== undefined; inner = open.at(-1)) {
    const entry = inner.entries.next();
    if (entry.done) {
      open.pop();
      pieces.push(inner.isEmpty ? inner.closer : margin() + inner.closer);
    } else {
      const [key, json] = entry.value;
      const lead = (inner.isEmpty ? "" : ",") + margin() + (typeof key === "string" ? JSON.stringify(key) + colon : "");
      inner.isEmpty = false;
      pieces.push(lead + begin(json));
    }
    if (pieces.length === PIECES_PER_JOIN) text += pieces.splice(0).join("");
  }
  return text + pieces.join("");
}
