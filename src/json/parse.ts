import { DecodeError, type ErrorClass, type Place, quote } from "../errors.ts";
import { limitError, type LimitOptions, type Limits, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { JsonCursor } from "./cursor.ts";
import type { Json } from "./json.ts";
import { locatorOf, placesIn } from "./places.ts";
import { visitJson } from "./visit.ts";

/** How to read one JSON text, and how to report its faults. */
export interface JsonTextOptions {
  readonly limits: Limits;
  /** A schema nests up to `maxSchemaDepth`. Data may take two levels for each of `maxDepth`, for union wrappers. */
  readonly holds: "schema" | "data";
  readonly error: ErrorClass;
  readonly rule: string;
  /** The rule that a repeated key breaks, given the object's depth. Without one, the last value wins. */
  readonly duplicateKeyRule?: (depth: number) => string;
  readonly source?: string;
}

/** Parses JSON text, keeping every digit of its numbers and the order of its keys. */
export function parseJson(text: string, options?: LimitOptions): Json {
  return readJsonText(text, { limits: limitsOf(options), holds: "data", error: DecodeError, rule: "json.syntax" }).json;
}

/** Parses strict JSON into a cursor whose parts can tell their line and column. */
export function readJsonText(text: string, options: JsonTextOptions): JsonCursor {
  const { limits, source } = options;
  if (text.length > limits.maxLength) throw limitError("the length of the text", "maxLength", limits, { source });
  const json = withinRuntimeLimits(() => build(text, options));
  return new JsonCursor(json, locatorOf(text, source));
}

function build(text: string, options: JsonTextOptions): Json {
  const { limits, holds } = options;
  const deepest = holds === "schema" ? limits.maxSchemaDepth : 2 * limits.maxDepth + 1;
  const place = (offset: number): Place => placeInText(text, offset, options.source);
  const open: (Json[] | Map<string, Json>)[] = [];
  let root: Json = null;
  let key = "";

  function add(json: Json, offset: number): void {
    const parent = open.at(-1);
    if (parent === undefined) root = json;
    else if ((parent instanceof Map ? parent.set(key, json).size : parent.push(json)) > limits.maxItems) {
      throw limitError("the number of items", "maxItems", limits, place(offset));
    }
  }
  function begin(container: Json[] | Map<string, Json>, offset: number): void {
    add(container, offset);
    if (open.push(container) <= deepest) return;
    throw limitError("the nesting", holds === "schema" ? "maxSchemaDepth" : "maxDepth", limits, place(offset));
  }

  visitJson(text, {
    begin: (container, offset) => begin(container === "array" ? [] : new Map(), offset),
    key(name, offset): void {
      key = name;
      const parent = open.at(-1);
      if (options.duplicateKeyRule && parent instanceof Map && parent.has(name)) {
        const rule = options.duplicateKeyRule(open.length);
        throw new options.error(`the key ${quote(name)} appears twice in one object`, rule, place(offset));
      }
    },
    scalar: add,
    end: () => void open.pop(),
  }, (reason, offset) => new options.error(`invalid JSON: ${reason}`, options.rule, place(offset)));
  return root;
}

/** The line and column of one offset in a text. */
export function placeInText(text: string, offset: number, source?: string): Place {
  return placesIn(text, source)(offset);
}
