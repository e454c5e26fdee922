import { toHex } from "../hex.ts";
import { hashOfText } from "../protocol/hash.ts";
import type { Protocol } from "../protocol/protocol.ts";
import type { Endpoint } from "./endpoint.ts";
import { type HandshakeRequest, type HashedProtocol, parsePeerProtocol, sameHash } from "./handshake.ts";

/** The protocols of a server's recent clients. @rule rpc.handshake.cache */
export class ProtocolCache {
  readonly #endpoint: Endpoint;
  /** By hash, the least recently used first. */
  readonly #entries = new Map<string, HashedProtocol>();

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  /**
   * The protocol of the client that sent this handshake, if it can be told. A text is filed under the hash that it
   * really has, never the one that the client claims, so no client can speak for another.
   */
  protocolOf({ clientHash, clientProtocol: text }: HandshakeRequest): Protocol | undefined {
    if (text === null) return this.#find(clientHash)?.protocol;
    const hash = hashOfText(text);
    const known = this.#find(hash);
    if (known?.text === text) return known.protocol;
    const { limits } = this.#endpoint;
    const protocol = parsePeerProtocol(text, "the client's protocol", limits);
    // MD5 collisions can be made: a second text with a known hash serves its own sender, and displaces nothing.
    if (known === undefined) this.#entries.set(toHex(hash), { protocol, text, hash });
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= limits.maxCachedProtocols) break;
      this.#entries.delete(oldest);
    }
    return protocol;
  }

  #find(hash: Uint8Array): HashedProtocol | undefined {
    if (sameHash(hash, this.#endpoint.local.hash)) return this.#endpoint.local;
    const key = toHex(hash);
    const entry = this.#entries.get(key);
    if (entry !== undefined && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry;
  }
}
