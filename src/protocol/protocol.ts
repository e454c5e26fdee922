import type { Annotated, NamedSchema, RecordSchema, Schema, UnionSchema } from "../schema/schema.ts";

/** A parsed protocol: an RPC interface. */
export interface Protocol extends Annotated {
  /** The fullname. */
  readonly name: string;
  /** Documentation. */
  readonly doc: string | undefined;
  /** The entries of `types`. A type that is defined inside another, or inside a message, is not listed. */
  readonly types: readonly NamedSchema[];
  /** The messages by name, in the order of their declaration. */
  readonly messages: ReadonlyMap<string, Message>;
}

/** A message of a protocol. */
export interface Message extends Annotated {
  /** The name. */
  readonly name: string;
  /** Documentation. */
  readonly doc: string | undefined;
  /** The parameters, as the fields of an anonymous record. Its name, such as `add()`, is for error messages only. */
  readonly request: RecordSchema;
  /** The schema of the response. */
  readonly response: Schema;
  /** The effective union: `string`, for system errors, and then the declared errors. */
  readonly errors: UnionSchema;
  /** Whether the caller expects no response. */
  readonly oneWay: boolean;
}
