import type { BinaryReader } from "../encoding/binary_reader.ts";
import type { Protocol } from "../protocol/protocol.ts";
import { readError, readMetadata } from "./call_format.ts";
import type { Endpoint } from "./endpoint.ts";
import { HandshakeError } from "./errors.ts";
import {
  type HandshakeResponse,
  type HashedProtocol,
  parsePeerProtocol,
  readHandshakeResponse,
  REFUSAL_KEY,
  writeHandshakeRequest,
} from "./handshake.ts";
import type { Handshake } from "./plugin.ts";

/** A client's half of one handshake. */
export interface Offer {
  readonly bytes: Uint8Array;
  readonly withText: boolean;
  /** The server's protocol as it was taken to be. Several offers can be under way at once over HTTP. */
  readonly assumed: HashedProtocol;
  readonly handshake: { -readonly [Key in keyof Handshake]: Handshake[Key] };
}

/** A client's handshakes with one server, with no I/O. It remembers that server's protocol. @rule rpc.handshake.cache */
export class ClientHandshakes {
  readonly #endpoint: Endpoint;
  #server: HashedProtocol | undefined;

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  /** The protocol that the server last said or confirmed that it has. */
  get serverProtocol(): Protocol | undefined {
    return this.#server?.protocol;
  }

  /**
   * Starts a handshake: with the hashes alone at first, and with the protocol's text after NONE.
   * @rule rpc.handshake.first-request
   * @rule rpc.handshake.server-hash
   * @rule rpc.handshake.retry
   */
  offer(withText: boolean): Offer {
    const { local, plugins } = this.#endpoint;
    const assumed = this.#server ?? local;
    const requestMetadata = new Map<string, Uint8Array>();
    const handshake = { match: undefined, remoteProtocol: undefined, requestMetadata, responseMetadata: new Map() };
    for (const plugin of plugins) plugin.connect?.(handshake);
    const bytes = writeHandshakeRequest({
      clientHash: local.hash,
      clientProtocol: withText ? local.text : null,
      serverHash: assumed.hash,
      meta: requestMetadata.size === 0 ? null : requestMetadata,
    });
    return { bytes, withText, assumed, handshake };
  }

  /**
   * Reads the server's answer to an offer. Gives the handshake if it succeeded, and `undefined` if the request must
   * go again with the text. That happens once: a server that has the text and still says NONE will always say so.
   * @rule rpc.handshake.server-protocol
   */
  conclude({ withText, assumed, handshake }: Offer, reader: BinaryReader): Handshake | undefined {
    const response = readHandshakeResponse(reader);
    const server = response.match === "BOTH" ? assumed : this.#protocolIn(response);
    this.#server = server ?? this.#server;
    if (response.match === "NONE") {
      if (!withText) return undefined;
      const refusal = response.meta?.get(REFUSAL_KEY);
      const why = refusal === undefined ? errorAfterNone(reader) : new TextDecoder().decode(refusal);
      throw new HandshakeError(`the server refused the handshake: ${why}`, "rpc.handshake.retry-match");
    }
    if (server === undefined) {
      throw new HandshakeError("the server answered CLIENT without its protocol and hash", "rpc.handshake.client");
    }
    handshake.match = response.match;
    handshake.remoteProtocol = server.protocol;
    handshake.responseMetadata = response.meta ?? handshake.responseMetadata;
    for (const plugin of this.#endpoint.plugins) plugin.connected?.(handshake);
    return handshake;
  }

  /** The hash is kept as it came: it is only ever sent back to the same server. */
  #protocolIn({ serverProtocol: text, serverHash: hash }: HandshakeResponse): HashedProtocol | undefined {
    if (text === null || hash === null) return undefined;
    const known = text === this.#server?.text ? this.#server.protocol : undefined;
    return { protocol: known ?? parsePeerProtocol(text, "the server's protocol", this.#endpoint.limits), text, hash };
  }
}

/** avsc gives its reason as a system error after the handshake. */
function errorAfterNone(reader: BinaryReader): string {
  try {
    readMetadata(reader);
    if (reader.readBoolean()) return readError(reader).message;
  } catch {
    // Nothing has to follow NONE.
  }
  return "it answered NONE although it was sent the protocol's text";
}
