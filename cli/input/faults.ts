/**
 * Finds more than the first fault of a schema or protocol. The parser stops at one, so the part at fault is blanked out
 * of the text, which keeps every line and column, and the parser runs again.
 */
import { findNodeAtOffset, getLocation, type Node, parseTree } from "jsonc-parser";
import { restate } from "../../src/container/restate.ts";
import { AvroError, formatPath, SchemaError } from "../../src/errors.ts";
import type { LimitOptions } from "../../src/limits.ts";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { simpleName } from "../../src/schema/names.ts";
import type { SchemaText } from "../../src/schema/parse_together.ts";
import { isPrimitiveName } from "../../src/schema/schema.ts";
import { isProtocol } from "./declarations.ts";
import { parseAmong } from "./shared_names.ts";

const MOST_FAULTS = 100;

/** Attributes that nothing else depends on. */
const DISPENSABLE = new Set(["default", "order", "doc", "aliases", "one-way", "errors"]);

/** One file, as mended so far. */
class Draft {
  readonly original: SchemaText;
  readonly faults: AvroError[] = [];
  readonly isProtocol: boolean;
  /** What the parser sees; nothing once a fault could not be mended. */
  current: SchemaText | undefined;
  /** The offsets at which a name or a definition was changed or lost. Later faults may be the echo of that. */
  readonly scars: number[] = [];

  constructor(file: SchemaText) {
    this.original = this.current = file;
    this.isProtocol = isProtocol(file.text);
  }
}

/** The faults of each file, in the order of the text. Schemas may use the named types of other schemas among them. */
export function faultsOf(files: readonly SchemaText[], { limits }: LimitOptions): AvroError[][] {
  const drafts = files.map((file) => new Draft(file));
  for (const draft of drafts) {
    while (draft.current !== undefined) {
      const { text, source } = draft.current;
      try {
        if (draft.isProtocol) parseProtocol(text, { limits, source });
        else parseAmong(draft.current, drafts.flatMap((each) => !each.isProtocol && each.current || []), { limits });
        break;
      } catch (error) {
        if (!(error instanceof AvroError)) throw error;
        const others = drafts.filter((each) => each.current !== undefined);
        record(error, [draft, ...others].find((each) => each.original.source === error.place.source) ?? draft, drafts);
      }
    }
  }
  const byPlace = ({ place: one }: AvroError, { place: other }: AvroError): number =>
    (one.line ?? 0) - (other.line ?? 0) || (one.column ?? 0) - (other.column ?? 0);
  return drafts.map((draft) => draft.faults.sort(byPlace));
}

function record(error: AvroError, draft: Draft, drafts: readonly Draft[]): void {
  const { text, source } = draft.current as SchemaText;
  const { line, column = 1, path } = error.place;
  // A fault with no path is one of syntax, or a limit: there is no tree to mend.
  const offset = error instanceof SchemaError && line !== undefined && path !== undefined
    ? text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, 0) + column - 1
    : undefined;
  const tree = offset === undefined ? undefined : parseTree(text);
  const node = tree && findNodeAtOffset(tree, offset as number);
  // Blanking shifts the indexes of later items, so the path is taken from the text as it was.
  const place = node && { path: formatPath(pathAt(draft.original.text, node.offset)) };
  // A file's first fault is always listed, so that it does not pass for valid when what it needs of another is lost.
  if (node === undefined || draft.faults.length === 0 || !isEcho(error, node, draft, drafts)) {
    draft.faults.push(restate(error, undefined, { place: { source, ...place } }));
  }
  const mended = node && draft.faults.length < MOST_FAULTS ? mend(text, node, error, draft) : undefined;
  if (mended === undefined) draft.scars.push(0);
  draft.current = mended === undefined ? undefined : { text: mended, source };
}

function pathAt(text: string, offset: number): (string | number)[] {
  return getLocation(text, offset).path;
}

/** Whether a fault may exist only because of an earlier mend. */
function isEcho({ rule }: AvroError, node: Node, draft: Draft, drafts: readonly Draft[]): boolean {
  if (drafts.every(({ scars }) => scars.length === 0)) return false;
  if (rule === "names.defined-before-use") {
    const name = simpleName(String((node.type === "object" ? member(node, "type") : node)?.value));
    const defines = (text: string): boolean =>
      Array.from(text.matchAll(/"name"\s*:\s*"([^"]*)"/g)).some((match) => simpleName(match[1] ?? "") === name);
    return drafts.some(({ scars, original }) => scars.length > 0 && defines(original.text));
  }
  const owner = ancestorsOf(node).findLast((each) => keyOf(each) === "default")?.parent?.parent;
  if (owner === undefined) return false;
  const isEnum = rule === "schema.enum.default";
  const basis = member(owner, isEnum ? "symbols" : "type") ?? owner;
  const isInside = (offset: number): boolean => offset >= basis.offset && offset < basis.offset + basis.length;
  return draft.scars.some(isInside) || (!isEnum && !isSelfContained(basis));
}

/** Whether a type is made of primitives alone, so that no mend elsewhere can have changed it. */
function isSelfContained(type: Node | undefined): boolean {
  if (type?.type === "array") return (type.children ?? []).every(isSelfContained);
  if (type?.type !== "object") return isPrimitiveName(String(type?.value));
  return isSelfContained(member(type, "items") ?? member(type, "values") ?? member(type, "type"));
}

/** The text without the fault, at the same length; `undefined` if nothing would be left. */
function mend(text: string, node: Node, { rule }: AvroError, draft: Draft): string | undefined {
  const old = text.slice(node.offset, node.offset + node.length);
  if (node.type === "string" && (rule === "names.syntax" || rule === "names.namespace.syntax")) {
    const renamed = `"${`_${node.offset.toString(36)}`.padEnd(old.length - 2, "_").slice(0, old.length - 2)}"`;
    draft.scars.push(node.offset);
    if (renamed !== old) return text.slice(0, node.offset) + renamed + text.slice(node.offset + node.length);
  }
  const ancestors = ancestorsOf(node);
  const attribute = ancestors.findLast((each) => DISPENSABLE.has(keyOf(each) ?? "") && !isMessage(each));
  if (attribute !== undefined) return blank(text, attribute.parent as Node);
  const part = ancestors.find((each) => each.parent?.type === "array" || isMessage(each));
  if (part === undefined) return undefined;
  draft.scars.push(part.offset);
  return blank(text, isMessage(part) ? part.parent as Node : part);
}

/** Replaces an item or a member, and one comma beside it, with spaces. */
function blank(text: string, node: Node): string {
  const siblings = node.parent?.children ?? [];
  const index = siblings.indexOf(node);
  const [before, after] = [siblings[index - 1], siblings[index + 1]];
  const start = after === undefined && before !== undefined ? before.offset + before.length : node.offset;
  const end = after?.offset ?? node.offset + node.length;
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, " ") + text.slice(end);
}

/** A node and all that hold it, innermost first. */
function ancestorsOf(node: Node): Node[] {
  const ancestors = [];
  for (let each: Node | undefined = node; each !== undefined; each = each.parent) ancestors.push(each);
  return ancestors;
}

/** The key under which a value stands. */
function keyOf(node: Node | undefined): string | undefined {
  return node?.parent?.type === "property" ? node.parent.children?.[0]?.value : undefined;
}

function member(object: Node, key: string): Node | undefined {
  return object.children?.map((property) => property.children?.[1]).find((value) => keyOf(value) === key);
}

function isMessage(node: Node): boolean {
  return keyOf(node) !== undefined && keyOf(node.parent?.parent) === "messages";
}
