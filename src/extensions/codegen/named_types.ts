import type { Protocol } from "../../protocol/protocol.ts";
import { isNamed, type NamedSchema, type Schema } from "../../schema/schema.ts";
import { partsOf } from "../schema_parts.ts";

/** What code can be generated from. */
export type Declared = Schema | Protocol;

/** Tells a protocol from a schema. */
export function isProtocol(declared: Declared): declared is Protocol {
  return "messages" in declared;
}

/** The named types that a schema or protocol uses, in the order of their first use. */
export function namedTypesOf(root: Declared): NamedSchema[] {
  const found = new Set<NamedSchema>();
  const pending = (isProtocol(root) ? partsOfProtocol(root) : [root]).toReversed();
  for (let schema = pending.pop(); schema !== undefined; schema = pending.pop()) {
    if (isNamed(schema)) {
      if (found.has(schema)) continue;
      found.add(schema);
    }
    for (const part of partsOf(schema).toReversed()) pending.push(part);
  }
  return [...found];
}

function partsOfProtocol({ types, messages }: Protocol): readonly Schema[] {
  const used = [...messages.values()].flatMap((each) => [...partsOf(each.request), each.response, each.errors]);
  return [...types, ...used];
}
