import { SchemaError } from "../errors.ts";
import { readJsonText } from "../json/parse.ts";
import { declarationText } from "../schema/arguments.ts";
import { newScope, type ParseOptions } from "../schema/parse.ts";
import type { Scope } from "../schema/scope.ts";
import { declareProtocol } from "./declaration.ts";
import type { Protocol } from "./protocol.ts";

/** Parses a protocol, from JSON text or the object that it spells. Throws a `SchemaError` if it is invalid. */
export function parseProtocol(json: string | object, options: ParseOptions = {}): Protocol {
  return parseProtocolIn(newScope(options), declarationText(json), options.source);
}

/** Parses a protocol's text in a scope that the caller has set up. */
export function parseProtocolIn(scope: Scope, text: string, source: string | undefined): Protocol {
  const root = readJsonText(text, {
    limits: scope.limits,
    holds: "schema",
    error: SchemaError,
    rule: "protocol.form",
    duplicateKeyRule: scope.lenient ? undefined : duplicateKeyRule,
    source,
  });
  return declareProtocol(root, scope);
}

/** The object directly inside a protocol is `messages`. @rule protocol.message-unique */
function duplicateKeyRule(depth: number): string {
  return depth === 2 ? "protocol.message-unique" : "protocol.form";
}
