import { quote } from "../errors.ts";
import { stringifyJson } from "../json/stringify.ts";
import { readValue } from "./literals.ts";
import type { Located, Member } from "./located.ts";
import type { Tokens } from "./tokens.ts";

/** One `@name(value)`. */
export interface Annotation {
  readonly name: string;
  readonly value: Located;
  readonly offset: number;
}

/** What stands before a definition. */
export interface Preamble {
  readonly doc: Located | undefined;
  readonly annotations: readonly Annotation[];
}

const RULE = "idl.annotation.property";

const DOC = { doc: "write a comment /** like this */ before the definition" };
const NAMED = { ...DOC, type: "the keyword gives the type", name: "write the name after the keyword" };
const UNNAMED = {
  ...DOC,
  type: "write the type itself, or use @logicalType",
  name: "write the field's name after its type",
  namespace: "put it before a protocol, record, error, enum or fixed",
  aliases: "put it after the type, directly before the field's name",
};

/** For each thing that can be annotated, the attributes that have a syntax of their own, and how to write them. */
const RESERVED = {
  protocol: {
    ...DOC,
    protocol: "write the name after the keyword",
    types: "define the types between the braces",
    messages: "define the messages between the braces",
  },
  message: {
    ...DOC,
    request: "list the parameters in the parentheses",
    response: "write the response's type before the message's name",
    errors: "write throws and the errors after the parameters",
    "one-way": "write oneway after the parameters",
  },
  field: {
    ...DOC,
    type: "write the type before the field's name",
    name: "write the field's name after its type",
    default: "write = and the value after the field's name",
  },
  record: { ...NAMED, fields: "list the fields between the braces" },
  enum: {
    ...NAMED,
    symbols: "list the symbols between the braces",
    default: "write = SYMBOL; after the closing brace",
  },
  fixed: { ...NAMED, size: "write the size after the name, as in fixed Hash(16);" },
  array: { ...UNNAMED, items: "write array<T>" },
  map: { ...UNNAMED, values: "write map<T>" },
  primitive: UNNAMED,
  union: UNNAMED,
  reference: UNNAMED,
  symbol: {},
};

/** Something that can be annotated. */
export type Target = keyof typeof RESERVED;

/** Reads the annotations that come next, if any. */
export function readAnnotations(tokens: Tokens): Annotation[] {
  const annotations: Annotation[] = [];
  for (let at = tokens.accept("@"); at !== undefined; at = tokens.accept("@")) {
    const name = tokens.identifier("the name of an annotation", RULE).json;
    tokens.expect("(", RULE);
    annotations.push({ name, value: readValue(tokens, RULE), offset: at.offset });
    if (tokens.next.text === ",") throw tokens.unexpected('")" (several values go in an array: [1, 2])', RULE);
    tokens.expect(")", RULE);
  }
  return annotations;
}

/** Reads the doc comment and annotations of a definition. The doc may also follow the annotations. @rule idl.doc */
export function readPreamble(tokens: Tokens): Preamble {
  const doc = tokens.doc();
  const annotations = readAnnotations(tokens);
  return { doc: doc ?? tokens.doc(), annotations };
}

/**
 * The members that the syntax gave, and then one for each annotation. Those that are special in IDL are just as
 * special in JSON, so they need no more than that.
 * @rule idl.annotation.property
 * @rule idl.annotation.namespace
 * @rule idl.annotation.aliases
 * @rule idl.type.logical-annotation
 */
export function annotate(target: Target, own: Member[], annotations: readonly Annotation[], tokens: Tokens): Member[] {
  const members = new Map(own);
  refuseReserved(target, annotations, tokens);
  for (const { name, value, offset } of annotations) {
    const earlier = members.get(name);
    if (earlier !== undefined && stringifyJson(earlier.json) !== stringifyJson(value.json)) {
      throw tokens.source.error(offset, `the property ${quote(name)} already has another value`, RULE);
    }
    members.set(name, value);
  }
  return [...members];
}

/** Rejects an annotation that would set an attribute with a syntax of its own. */
export function refuseReserved(target: Target, annotations: readonly Annotation[], tokens: Tokens): void {
  const reserved: Readonly<Record<string, string>> = RESERVED[target];
  const misused = annotations.find(({ name }) => Object.hasOwn(reserved, name));
  if (misused === undefined) return;
  throw tokens.source.error(misused.offset, `@${misused.name} is reserved here: ${reserved[misused.name]}`, RULE);
}

/** Warns of annotations that are legal where JSON has no place for a property. */
export function dropAnnotations(
  target: Target,
  annotations: readonly Annotation[],
  advice: string,
  tokens: Tokens,
): void {
  refuseReserved(target, annotations, tokens);
  for (const { name, offset } of annotations) {
    tokens.source.warn(offset, `${quote(`@${name}`)} is dropped, because a ${target} has no properties: ${advice}`);
  }
}
