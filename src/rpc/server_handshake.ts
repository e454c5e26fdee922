import type { Endpoint } from "./endpoint.ts";
import { errorText } from "./errors.ts";
import { type HandshakeRequest, REFUSAL_KEY, sameHash, writeHandshakeResponse } from "./handshake.ts";
import type { Handshake } from "./plugin.ts";
import type { ProtocolCache } from "./protocol_cache.ts";

/** A server's half of a handshake. */
export interface HandshakeAnswer {
  readonly bytes: Uint8Array;
  /** Present if the handshake succeeded. */
  readonly established?: Handshake;
  /** Whether it failed although it brought the protocol's text, so that the client has nothing more to try. */
  readonly refused: boolean;
}

/**
 * Answers a client's handshake.
 * @rule rpc.handshake.both
 * @rule rpc.handshake.client
 * @rule rpc.handshake.none
 * @rule rpc.handshake.retry-match
 * @rule rpc.handshake.meta
 */
export function answerHandshake(request: HandshakeRequest, cache: ProtocolCache, endpoint: Endpoint): HandshakeAnswer {
  const { local, plugins } = endpoint;
  try {
    const remoteProtocol = cache.protocolOf(request);
    const guessed = sameHash(request.serverHash, local.hash);
    const match = remoteProtocol === undefined ? "NONE" : guessed ? "BOTH" : "CLIENT";
    const requestMetadata = request.meta ?? new Map();
    const handshake: Handshake = { match, remoteProtocol, requestMetadata, responseMetadata: new Map() };
    for (const plugin of plugins) plugin.connect?.(handshake);
    if (match !== "NONE") { for (const plugin of plugins) plugin.connected?.(handshake); }
    // Java and Python fail on a NONE without the protocol, even when they had its hash right.
    const tellsProtocol = match !== "BOTH";
    const bytes = writeHandshakeResponse({
      match,
      serverProtocol: tellsProtocol ? local.text : null,
      serverHash: tellsProtocol ? local.hash : null,
      meta: handshake.responseMetadata.size === 0 ? null : handshake.responseMetadata,
    });
    return { bytes, established: match === "NONE" ? undefined : handshake, refused: false };
  } catch (error) {
    endpoint.report(error);
    const meta = new Map([[REFUSAL_KEY, new TextEncoder().encode(errorText(error))]]);
    return {
      bytes: writeHandshakeResponse({ match: "NONE", serverProtocol: null, serverHash: null, meta }),
      refused: request.clientProtocol !== null,
    };
  }
}
