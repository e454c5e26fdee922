// A browser has no MD5, and no hash that answers at once. Version 2 of this package needs Node 20.19.
import { md5 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { canonicalForm } from "./canonical_form.ts";
import type { Schema } from "./schema.ts";

/** The three algorithms that the specification recommends. */
export type FingerprintAlgorithm = "CRC-64-AVRO" | "MD5" | "SHA-256";

/**
 * The fingerprint of a schema's Parsing Canonical Form. The CRC is little-endian, as a single object holds it.
 * @rule fingerprint.md5
 * @rule fingerprint.sha-256
 * @rule fingerprint.canonical-input
 */
export function fingerprint(schema: Schema, algorithm: FingerprintAlgorithm = "CRC-64-AVRO"): Uint8Array {
  const text = new TextEncoder().encode(canonicalForm(schema));
  switch (algorithm) {
    case "CRC-64-AVRO": {
      const bytes = new Uint8Array(8);
      new DataView(bytes.buffer).setBigUint64(0, crc64(text), true);
      return bytes;
    }
    case "MD5":
      return md5(text);
    case "SHA-256":
      return sha256(text);
    default:
      throw new TypeError(`unknown fingerprint algorithm ${algorithm}: use CRC-64-AVRO, MD5 or SHA-256`);
  }
}

/** The fingerprint of no bytes, which is also the polynomial. */
const EMPTY = 0xc15d213aa4d7a795n;

/** The specification's table only caches these eight steps for each byte. @rule fingerprint.crc-64-avro */
function crc64(bytes: Uint8Array): bigint {
  let crc = EMPTY;
  for (const byte of bytes) {
    crc ^= BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = crc & 1n ? (crc >> 1n) ^ EMPTY : crc >> 1n;
  }
  return crc;
}
