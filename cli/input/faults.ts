/** Lists the faults of schemas and protocols, less those that may only be the echo of another. */
import { AvroError, type SchemaError } from "../../src/errors.ts";
import type { JsonCursor } from "../../src/json/cursor.ts";
import { isJsonArray, isJsonObject, type Json } from "../../src/json/json.ts";
import type { LimitOptions } from "../../src/limits.ts";
import { parseProtocolIn } from "../../src/protocol/parse.ts";
import { simpleName } from "../../src/schema/names.ts";
import { newScope } from "../../src/schema/parse.ts";
import type { SchemaText } from "../../src/schema/parse_together.ts";
import type { FaultListener } from "../../src/schema/recovery.ts";
import { isPrimitiveName } from "../../src/schema/schema.ts";
import { isProtocol } from "./declarations.ts";
import { parseAmong, scopeAmong } from "./shared_names.ts";

const MOST_FAULTS = 100;

/**
 * The faults of each file, in the order of the text. Schemas may use the named types of other schemas among them, and
 * protocols too may use those `onPath`.
 */
export function faultsOf(
  given: readonly SchemaText[],
  { limits }: LimitOptions,
  onPath: readonly SchemaText[] = [],
): AvroError[][] {
  const files = [...given, ...onPath];
  const protocols = new Set(files.filter(({ text }) => isProtocol(text)));
  const schemas = files.filter((file) => !protocols.has(file));
  // A file is parsed again for each that uses it, so its faults are kept by their messages.
  const faults = new Map(files.map(({ source }) => [source, new Map<string, AvroError>()]));
  const faultsIn = (source: string | undefined): Map<string, AvroError> => faults.get(source) as Map<string, AvroError>;
  for (const file of files) {
    const losses = new Losses();
    const onFault: FaultListener = (error, part, isLeftOut) => {
      const known = faultsIn(error.place.source);
      // A file's first fault is always listed, so that it does not pass for valid when what it needs of another is lost.
      if (known.size === 0 || !losses.mayExplain(error, part)) known.set(error.message, error);
      if (isLeftOut) losses.add(part.json);
    };
    try {
      if (protocols.has(file)) {
        const scope = scopeAmong(onPath, { ...newScope({ limits }), allowsErrors: true, onFault });
        parseProtocolIn(scope, file.text, file.source);
      } else parseAmong(file, schemas, { limits, onFault });
    } catch (error) {
      if (!(error instanceof AvroError)) throw error;
      faultsIn(file.source).set(error.message, error);
    }
  }
  return files.map(({ source }) => [...faultsIn(source).values()].sort(byPlace).slice(0, MOST_FAULTS));
}

function byPlace({ place: one }: AvroError, { place: other }: AvroError): number {
  return (one.line ?? 0) - (other.line ?? 0) || (one.column ?? 0) - (other.column ?? 0);
}

/** The parts that one run of the parser has left out. */
class Losses {
  readonly #parts = new Set<Json>();
  /** The simple names of the types that they seem to define. */
  readonly #names = new Set<string>();

  add(part: Json): void {
    const pending = [part];
    for (const json of pending) {
      if (this.#parts.has(json)) continue;
      this.#parts.add(json);
      if (isJsonArray(json) || isJsonObject(json)) { for (const inner of json.values()) pending.push(inner); }
      const name = isJsonObject(json) && isDefinition(json) && json.get("name");
      if (typeof name === "string") this.#names.add(simpleName(name));
    }
  }

  /** Whether a fault may exist only because of an earlier one. */
  mayExplain({ rule, reason }: SchemaError, part: JsonCursor): boolean {
    if (rule === "names.defined-before-use") return this.#names.has(simpleName(/"(.*)"/.exec(reason)?.[1] ?? ""));
    // The fault is in a name that has no namespace of its own, so it inherits an invalid one.
    if (rule === "names.namespace.syntax" && part.json === part.parent?.member("name")?.json) {
      return !String(part.json).includes(".");
    }
    return this.#parts.size > 0 && /^defaults\./.test(rule ?? "") &&
      !isSelfContained(part.parent?.member("type")?.json);
  }
}

function isDefinition(object: ReadonlyMap<string, Json>): boolean {
  const isNamedKind = ["record", "error", "enum", "fixed"].includes(object.get("type") as string);
  return isNamedKind || ["fields", "symbols", "size"].some((key) => object.has(key));
}

/** Whether a type is made of primitives alone, so that nothing can have been left out of it. */
function isSelfContained(type: Json | undefined): boolean {
  if (isJsonArray(type)) return type.every((branch) => !isJsonArray(branch) && isSelfContained(branch));
  if (!isJsonObject(type)) return typeof type === "string" && isPrimitiveName(type);
  const kind = type.get("type");
  if (kind === "array" || kind === "map") return isSelfContained(type.get(kind === "array" ? "items" : "values"));
  return typeof kind === "string" && isPrimitiveName(kind);
}
