import { quote, type SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { limitError, type Limits } from "../limits.ts";
import { asString, invalid, required } from "./attributes.ts";
import { isValidName, qualify, simpleName } from "./names.ts";
import { type Recovering, report } from "./recovery.ts";
import { type Field, isPrimitiveName, type NamedSchema } from "./schema.ts";

/** What the declarations of one schema, protocol or set of files share while they are parsed. */
export interface Scope extends Recovering {
  readonly limits: Limits;
  /** Lets invalid names and defaults through. */
  readonly lenient: boolean;
  /** Tells a well-formed name, where that is not what the specification says. */
  readonly isName?: (name: string) => boolean;
  /** Lets a record be declared with the type `error`. */
  readonly allowsErrors: boolean;
  /** The types defined so far, by fullname. */
  readonly names: Map<string, NamedSchema>;
  /** Defaults wait until all is parsed, because one may be a value of a record whose fields are still to come. */
  readonly uncheckedDefaults: [Field, JsonCursor][];
  /** The work so far that the size of the text does not bound. */
  readonly expansion: { size: number };
  /** Called for a name that is not yet defined, so that another source can define it. */
  readonly defineElsewhere?: (fullname: string) => void;
}

/** Checks the name of a field or a symbol. @rule names.syntax */
export function checkedName(at: JsonCursor, rule: string, scope: Scope): string {
  const name = asString(at, rule);
  if (!scope.lenient && !isName(name, scope)) report(invalidName(at, name), at, scope);
  return name;
}

function isName(name: string, scope: Scope): boolean {
  return (scope.isName ?? isValidName)(name);
}

function invalidName(at: JsonCursor, name: string): SchemaError {
  const reason = `${quote(name)} is not a name: use letters, digits and _, and start with a letter or _`;
  return invalid(at, reason, "names.syntax");
}

/** Counts work toward `maxSchemaExpansion`. `what` and `at` are for the error. */
export function expand(size: number, what: string, at: JsonCursor, scope: Scope): void {
  if ((scope.expansion.size += size) <= scope.limits.maxSchemaExpansion) return;
  throw limitError(what, "maxSchemaExpansion", scope.limits, at.place());
}

const LONG_NAMESPACE = 256;
const CHARACTERS_PER_UNIT = 16;

/** Each name repeats its enclosing namespace at no cost in input, so a very long one is counted. */
function inherit(name: string, enclosing: string, at: JsonCursor, scope: Scope): string {
  const fullname = qualify(name, enclosing);
  const excess = Math.max(0, fullname.length - name.length - LONG_NAMESPACE);
  expand(excess / CHARACTERS_PER_UNIT, "the repetition of a very long namespace", at, scope);
  return fullname;
}

/**
 * Works out the fullname that a definition gives with its attributes `nameKey` and `namespace`.
 * @rule names.fullname.dotted
 * @rule names.fullname.namespace
 * @rule names.fullname.inherited
 * @rule names.namespace.syntax
 */
export function declaredFullname(
  definition: JsonCursor,
  nameKey: string,
  rule: string,
  enclosing: string,
  scope: Scope,
): string {
  const nameAt = required(definition, nameKey, rule);
  const name = asString(nameAt, rule);
  const namespaceAt = name.includes(".") ? undefined : definition.member("namespace");
  const inherits = namespaceAt === undefined || namespaceAt.json === null;
  const fullname = inherits
    ? inherit(name, enclosing, nameAt, scope)
    : qualify(name, asString(namespaceAt, "names.namespace.syntax"));
  if (scope.lenient) return fullname;
  if (!isName(simpleName(fullname), scope)) report(invalidName(nameAt, simpleName(fullname)), nameAt, scope);
  if (!fullname.split(".").slice(0, -1).every((part) => isName(part, scope))) {
    const reason = `the namespace of ${quote(fullname)} is not a sequence of names with dots between`;
    const at = namespaceAt ?? nameAt;
    report(invalid(at, reason, "names.namespace.syntax"), at, scope);
  }
  return fullname;
}

/**
 * Makes a type known by its name.
 * @rule names.unique
 * @rule names.primitive-reserved
 * @rule names.complex-reusable
 */
export function define<T extends NamedSchema>(schema: T, definition: JsonCursor, scope: Scope): T {
  if (isPrimitiveName(scope.lenient ? schema.name : simpleName(schema.name))) {
    throw invalid(definition, `${quote(schema.name)} takes the name of a primitive type`, "names.primitive-reserved");
  }
  if (scope.names.has(schema.name)) {
    throw invalid(definition, `${quote(schema.name)} is defined twice`, "names.unique");
  }
  scope.names.set(schema.name, schema);
  return schema;
}

/**
 * Finds the type that a name refers to. The specification has no way to reach the null namespace from inside
 * another, so that is tried second.
 * @rule names.reference
 * @rule names.defined-before-use
 * @rule names.case-sensitive
 */
export function lookUp(name: string, at: JsonCursor, enclosing: string, scope: Scope): NamedSchema {
  const fullname = inherit(name, enclosing, at, scope);
  for (const candidate of [fullname, name]) {
    if (!scope.names.has(candidate)) scope.defineElsewhere?.(candidate);
    const schema = scope.names.get(candidate);
    if (schema !== undefined) return schema;
  }
  throw invalid(at, `no type named ${quote(fullname)} is defined before this use`, "names.defined-before-use");
}
