import type { Json } from "../json/json.ts";
import { type LayoutOptions, stringifyJson } from "../json/stringify.ts";
import { withinRuntimeLimits } from "../limits.ts";
import type { Protocol } from "../protocol/protocol.ts";
import { protocolToJson } from "../protocol/stringify.ts";
import type { NamedSchema, Schema } from "../schema/schema.ts";
import { schemaToJson } from "../schema/stringify.ts";

/** A parsed IDL file. */
export interface Idl {
  /** The protocol, with its imported types and messages; `undefined` for a schema file. */
  readonly protocol: Protocol | undefined;
  /** The main schema; `undefined` for a protocol, and for a file with no `schema` line. */
  readonly schema: Schema | undefined;
  /** Every named type that is defined or imported, in the order of the text. */
  readonly types: readonly NamedSchema[];
  /** What is legal but probably not meant, such as a doc comment that documents nothing. Each names its place. */
  readonly warnings: readonly string[];
}

/** Writes the protocol or the main schema as JSON text. A file with neither gives the array of its named types. */
export function stringifyIdl(idl: Idl, options?: LayoutOptions): string {
  return stringifyJson(idlToJson(idl), options);
}

/** What {@link stringifyIdl} writes, as JSON. */
export function idlToJson({ protocol, schema, types }: Idl): Json {
  return withinRuntimeLimits(() =>
    protocol ? protocolToJson(protocol) : schemaToJson(schema ?? { type: "union", branches: types }, "", new Set())
  );
}
