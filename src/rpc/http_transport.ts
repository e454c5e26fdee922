import http from "node:http";
import https from "node:https";
import { BinaryReader } from "../encoding/binary_reader.ts";
import type { Address } from "./address.ts";
import type { ClientHandshakes, Offer } from "./client_handshake.ts";
import { errorText, TransportError } from "./errors.ts";
import { BodyReader, writeFrames } from "./framing.ts";
import { prefixed } from "./handshake.ts";
import { CONTENT_TYPE } from "./http_exchange.ts";
import type { EndpointLimits } from "./limits.ts";
import type { PendingCall, Transport } from "./pending_call.ts";

/** What only a client over HTTP takes. */
export interface HttpOptions {
  /** Headers for every request, such as `authorization`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** For https, in PEM: the authorities to trust in place of the runtime's, and the client's own certificate. */
  readonly tls?: { readonly ca?: string; readonly cert?: string; readonly key?: string };
}

/** An unused connection is dropped before most servers would drop it, since a call that met that could not be resent. */
const KEEP_ALIVE_TIME = 4000;

/** Carries each call in an HTTP exchange of its own. @rule rpc.http.stateless */
export class HttpTransport implements Transport {
  readonly #url: URL;
  readonly #handshakes: ClientHandshakes;
  readonly #limits: EndpointLimits;
  readonly #headers: HttpOptions["headers"];
  readonly #module: typeof http | typeof https;
  readonly #agent: http.Agent;
  readonly #exchanges = new Map<PendingCall, http.ClientRequest>();

  constructor({ url }: Address, handshakes: ClientHandshakes, limits: EndpointLimits, { headers, tls }: HttpOptions) {
    this.#url = url;
    this.#handshakes = handshakes;
    this.#limits = limits;
    this.#headers = headers;
    this.#module = url.protocol === "https:" ? https : http;
    const maxSockets = limits.maxConnections;
    this.#agent = new this.#module.Agent({ ...tls, keepAlive: true, timeout: KEEP_ALIVE_TIME, maxSockets });
  }

  send(pending: PendingCall): void {
    pending.onAbandoned = (): void => this.#cut(pending);
    this.#attempt(pending, () => this.#post(pending, this.#handshakes.offer(false)));
  }

  close(): void {
    for (const pending of this.#exchanges.keys()) this.#fail(pending, "the client was closed");
    this.#agent.destroy();
  }

  /**
   * The length is always given, because Python's server cannot read a chunked body.
   * @rule rpc.http.method
   * @rule rpc.http.content-type
   * @rule rpc.handshake.stateless
   */
  #post(pending: PendingCall, offer: Offer): void {
    const body = writeFrames("standard", [{ id: 0, message: prefixed(offer.bytes, pending.request) }]);
    const headers = { ...this.#headers, "Content-Type": CONTENT_TYPE, "Content-Length": body.length };
    const request = this.#module.request(this.#url, { method: "POST", headers, agent: this.#agent });
    this.#exchanges.set(pending, request);
    const onError = (error: unknown): void => {
      if (this.#exchanges.get(pending) === request) this.#fail(pending, errorText(error), error);
    };
    request.on("error", onError).on("socket", (socket) => {
      // Deno silently posts a request again if it fails on a socket that counts as reused, and the call may have run.
      request.reusedSocket = false;
      if (!socket.connecting) pending.sent = true;
      else socket.once(this.#module === https ? "secureConnect" : "connect", () => pending.sent = true);
    }).on("upgrade", (_, socket) => {
      // With no listener, the runtime would drop the connection and report neither a response nor an error.
      socket.destroy();
      this.#fail(pending, "the status is 101, not 200");
    }).on("response", (response) => {
      pending.sent = true;
      this.#read(pending, offer, response.on("error", onError));
    }).end(body);
  }

  /** @rule rpc.http.status */
  #read(pending: PendingCall, offer: Offer, response: http.IncomingMessage): void {
    if (response.statusCode !== 200) return this.#fail(pending, `the status is ${response.statusCode}, not 200`);
    const body = new BodyReader(this.#limits);
    response.on("data", (chunk: Uint8Array) => this.#attempt(pending, () => body.push(chunk)));
    response.on("end", () =>
      this.#attempt(pending, () => {
        this.#exchanges.delete(pending);
        const reader = new BinaryReader(body.finish(), this.#limits.data);
        const handshake = this.#handshakes.conclude(offer, reader);
        if (handshake !== undefined) return pending.receive(reader, handshake);
        // After NONE the call has not run, so it may go again.
        pending.sent = false;
        this.#post(pending, this.#handshakes.offer(true));
      }));
  }

  #attempt(pending: PendingCall, step: () => void): void {
    try {
      if (!pending.settled) step();
    } catch (error) {
      pending.abandon(error);
    }
  }

  #fail(pending: PendingCall, reason: string, cause?: unknown): void {
    pending.abandon(
      new TransportError(`the request to ${this.#url.origin} failed: ${reason}`, pending.sent, { cause }),
    );
  }

  #cut(pending: PendingCall): void {
    const request = this.#exchanges.get(pending);
    this.#exchanges.delete(pending);
    request?.destroy();
  }
}
