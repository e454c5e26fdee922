import { toHex } from "../hex.ts";
import { fingerprint } from "../schema/fingerprint.ts";
import type { Schema } from "../schema/schema.ts";

/** Finds schemas by their CRC-64-AVRO fingerprint. */
export interface SchemaLookup {
  /** The schema with this fingerprint, whose bytes come lowest first. */
  find(fingerprint: Uint8Array): Schema | undefined;
}

/** The schemas that single objects may have been written with. @rule single-object.lookup */
export class SchemaStore implements SchemaLookup {
  readonly #schemas = new Map<string, Schema>();

  /** Starts with these schemas. */
  constructor(schemas: Iterable<Schema> = []) {
    for (const schema of schemas) this.add(schema);
  }

  /** Adds a schema. It replaces one that has the same Parsing Canonical Form. */
  add(schema: Schema): void {
    this.#schemas.set(toHex(fingerprintOf(schema)), schema);
  }

  /** The schema with this fingerprint, whose bytes come lowest first. */
  find(fingerprint: Uint8Array): Schema | undefined {
    return this.#schemas.get(toHex(fingerprint));
  }
}

const fingerprints = new WeakMap<Schema, Uint8Array>();

/** A schema's CRC-64-AVRO fingerprint, kept because it costs far more than encoding a datum. */
export function fingerprintOf(schema: Schema): Uint8Array {
  const known = fingerprints.get(schema) ?? fingerprint(schema);
  fingerprints.set(schema, known);
  return known;
}
