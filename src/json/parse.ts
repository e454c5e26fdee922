// By way of `imports` in package.json, which gives bundlers its ES modules: they cannot follow its main file.
import { createScanner, parseTree, printParseErrorCode, visit } from "#jsonc-parser";
import { DecodeError, type ErrorClass, type Place, quote } from "../errors.ts";
import { limitError, type LimitOptions, type Limits, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { JsonCursor } from "./cursor.ts";
import { type Json, JsonNumber } from "./json.ts";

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
  return new JsonCursor(json, (path) => placeInText(text, offsetOf(text, path), source));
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

  visit(text, {
    onObjectBegin: (offset) => begin(new Map(), offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name, offset): void {
      key = name;
      const parent = open.at(-1);
      if (options.duplicateKeyRule && parent instanceof Map && parent.has(name)) {
        const rule = options.duplicateKeyRule(open.length);
        throw new options.error(`the key ${quote(name)} appears twice in one object`, rule, place(offset));
      }
    },
    onLiteralValue(value: string | number | boolean | null, offset, length): void {
      add(typeof value === "number" ? numberAt(offset, length) : value, offset);
    },
    onError(code, offset): void {
      throw syntaxError(printParseErrorCode(code), offset);
    },
  }, { disallowComments: true });
  return root;

  function numberAt(offset: number, length: number): JsonNumber {
    return new JsonNumber(text.slice(offset, offset + length));
  }
  function syntaxError(code: string, offset: number): Error {
    return new options.error(`invalid JSON: ${explainSyntax(code, text, offset)}`, options.rule, place(offset));
  }
}

function explainSyntax(code: string, text: string, offset: number): string {
  if (code === "InvalidCommentToken") return "JSON has no comments";
  if (code === "InvalidCharacter") return "a control character in a string must be escaped";
  if (code === "EndOfFileExpected") return "more text follows the value";
  if (/[}\]]/.test(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(",")) {
    return "JSON allows no trailing comma";
  }
  const problem = code.replace(/\B[A-Z]/g, " $&").toLowerCase();
  if (offset >= text.length) return `${problem}, but the text ends`;
  const scanner = createScanner(text.slice(offset));
  scanner.scan();
  return `${problem}, found ${quote(text.slice(offset, offset + scanner.getTokenLength()))}`;
}

/** The offset of the value at `path`, or of its nearest ancestor in the text. Of repeated keys, the last counts. */
function offsetOf(text: string, path: readonly (string | number)[]): number {
  let node = parseTree(text);
  for (const key of path) {
    const child = typeof key === "number"
      ? node?.children?.[key]
      : node?.children?.findLast((member) => member.children?.[0]?.value === key)?.children?.[1];
    if (child === undefined) break;
    node = child;
  }
  return node?.offset ?? 0;
}

/** The line and column of an offset in a text, with any of the three line endings. */
export function placeInText(text: string, offset: number, source?: string): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { source, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
