import { AvroError } from "../../src/errors.ts";
import type { JsonCursor } from "../../src/json/cursor.ts";
import { withinRuntimeLimits } from "../../src/limits.ts";
import { parseProtocol, type Protocol } from "../../src/protocol/mod.ts";
import { parseProtocolIn } from "../../src/protocol/parse.ts";
import { declareSchema } from "../../src/schema/declaration.ts";
import { declareRoot, newScope, type ParseOptions, readSchemaText } from "../../src/schema/parse.ts";
import { definedNames, type SchemaText } from "../../src/schema/parse_together.ts";
import { orLeftOut, type Recovering } from "../../src/schema/recovery.ts";
import type { Schema } from "../../src/schema/schema.ts";
import type { Scope } from "../../src/schema/scope.ts";

/**
 * Parses one of several schema files, and takes each name that it lacks from the first other file that defines it.
 * Files that it does not need stay out, so two versions of one type can be given side by side.
 */
export function parseAmong(
  file: SchemaText,
  files: readonly SchemaText[],
  { limits, lenient, onFault }: ParseOptions & Recovering,
): Schema {
  const scope = scopeAmong(files.filter((other) => other !== file), { ...newScope({ limits, lenient }), onFault });
  return declareRoot(readSchemaText(file.text, scope.limits, { source: file.source, lenient }), scope);
}

/** The same for a protocol. What it takes joins its `types`, because Java wants a message's errors defined there. */
export function parseProtocolAmong(file: SchemaText, files: readonly SchemaText[], options: ParseOptions): Protocol {
  const { limits, lenient } = options;
  try {
    return parseProtocol(file.text, { limits, lenient, source: file.source });
  } catch (error) {
    if (!(error instanceof AvroError) || error.rule !== "names.defined-before-use") throw error;
  }
  const scope = scopeAmong(files, { ...newScope({ limits, lenient }), allowsErrors: true });
  const protocol = parseProtocolIn(scope, file.text, file.source);
  return { ...protocol, types: [...scope.names.values()] };
}

/** A scope that takes the names it lacks from these files. */
export function scopeAmong(files: readonly SchemaText[], alone: Scope): Scope {
  const started = new Set<SchemaText>();
  const scope: Scope = { ...alone, defineElsewhere };
  const { lenient } = scope;
  const rootOf = ({ text, source }: SchemaText): JsonCursor => readSchemaText(text, scope.limits, { source, lenient });

  function defineElsewhere(fullname: string): void {
    const definer = files.find((other) => !started.has(other) && namesIn(other, rootOf).has(fullname));
    if (definer === undefined) return;
    started.add(definer);
    const root = rootOf(definer);
    orLeftOut(root, scope, () => declareSchema(root, "", scope));
  }
  return scope;
}

const knownNames = new WeakMap<SchemaText, Set<string>>();

/** A file that is not JSON defines nothing; its fault is reported when its own turn comes. */
function namesIn(file: SchemaText, rootOf: (file: SchemaText) => JsonCursor): Set<string> {
  try {
    const names = knownNames.get(file) ?? withinRuntimeLimits(() => new Set(definedNames(rootOf(file).json, "")));
    knownNames.set(file, names);
    return names;
  } catch (error) {
    if (error instanceof AvroError) return new Set();
    throw error;
  }
}
