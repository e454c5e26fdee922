import { md5 } from "@noble/hashes/legacy.js";
import type { Protocol } from "./protocol.ts";
import { stringifyProtocol } from "./stringify.ts";

/**
 * The MD5 that stands for a protocol in a handshake: that of the text which `stringifyProtocol` gives.
 * Protocols have no canonical form, so another implementation's hash of the same protocol may differ.
 */
export function protocolHash(protocol: Protocol): Uint8Array {
  return hashOfText(stringifyProtocol(protocol));
}

/** The MD5 of a protocol's JSON text. @rule rpc.handshake.hash */
export function hashOfText(text: string): Uint8Array {
  return md5(new TextEncoder().encode(text));
}
