import { parseProtocol } from "../../../protocol/parse.ts";
import type { Protocol } from "../../../protocol/protocol.ts";
import { parseSchema } from "../../../schema/parse.ts";
import type { NamedSchema, Schema } from "../../../schema/schema.ts";
import { type Declared, namedTypesOf } from "../named_types.ts";

/** Parses the text of a schema or protocol that a generated file holds. It is called on first need, and once. */
export type Source = () => Declared;

// The text was accepted when the file was generated, and no later check or limit may take that back.
const AS_ACCEPTED = { lenient: true, limits: { maxSchemaDepth: Infinity, maxSchemaExpansion: Infinity } };

/** Parses the schema that a file was generated from. */
export function schemaFrom(text: string): Schema {
  return parseSchema(text, AS_ACCEPTED);
}

/** Parses the protocol that a file was generated from. */
export function protocolFrom(text: string): Protocol {
  return parseProtocol(text, AS_ACCEPTED);
}

interface Declarations {
  readonly root: Declared;
  readonly types: ReadonlyMap<string, NamedSchema>;
}

const parsed = new WeakMap<Source, Declarations>();

/** What a source declares. */
export function declarationsOf(source: Source): Declarations {
  let declarations = parsed.get(source);
  if (declarations === undefined) {
    const root = source();
    declarations = { root, types: new Map(namedTypesOf(root).map((type) => [type.name, type])) };
    parsed.set(source, declarations);
  }
  return declarations;
}
