import { once } from "node:events";
import net from "node:net";
import type { Duplex } from "node:stream";
import type { Protocol } from "../protocol/protocol.ts";
import { parseAddress, type Wire } from "./address.ts";
import { endpointOf, type EndpointOptions } from "./endpoint.ts";
import { answerHttp, type HttpAnswer, refusal } from "./http_exchange.ts";
import { httpListener } from "./http_listener.ts";
import { MEMORY_WIRE, memoryServers } from "./memory.ts";
import { type Handlers, Responder, type Session } from "./responder.ts";
import { type OpenConnection, ServerConnection } from "./server_connection.ts";
import { after } from "./timers.ts";

/** How to make a server. */
export type ServerOptions = EndpointOptions;

/** Serves the messages of a protocol, on any number of transports at once. */
export interface Server {
  /**
   * Listens at a URL with the scheme `http`, `avro`, `tcp` or `netty`, by default over HTTP on loopback.
   * Port 0 takes a free port. Gives the URL with the port that was taken.
   */
  listen(url?: string | URL): Promise<string>;
  /** Answers one HTTP request, for use in any server that speaks Request and Response. It needs no `this`. */
  handle(request: Request): Promise<Response>;
  /** Stops listening, answers the requests that have arrived, and closes. Cuts what is left after `closeTimeout`. */
  close(): Promise<void>;
}

/**
 * Makes a server. A message that has no handler is answered with a system error. The handlers may be the methods of a
 * class, and may give their parameters a type of their own.
 */
export function createServer(
  protocol: Protocol,
  handlers: Handlers | object,
  options?: ServerOptions,
): Server {
  const responder = new Responder(endpointOf(protocol, options), handlers as Handlers);
  const { limits, report } = responder.endpoint;
  const listeners = new Set<net.Server>();
  const connections = new Map<Duplex, OpenConnection>();
  const exchanges = new Set<Promise<HttpAnswer>>();
  const running = new Set<Session>();
  let closed: Promise<void> | undefined;

  /** When all places are taken, the oldest connection whose peer has closed gives up its own. */
  function makeRoom(): boolean {
    if (connections.size < limits.maxConnections) return true;
    for (const [stream, { isAbandoned }] of connections) {
      if (isAbandoned) return connections.delete(stream.destroy());
    }
    return false;
  }

  function admit(stream: Duplex, open: () => OpenConnection): void {
    if (closed !== undefined || !makeRoom()) return void stream.destroy();
    connections.set(stream, open());
    stream.on("close", () => connections.delete(stream));
  }

  function accept(stream: Duplex, wire: Wire): void {
    admit(stream, () => new ServerConnection(stream, wire, responder));
  }

  async function listen(at: string | URL = "http://127.0.0.1:0"): Promise<string> {
    const { url, host, port, wire } = parseAddress(at);
    if (url.protocol === "https:") throw new TypeError("to serve https, give `handle` to a server that speaks TLS");
    const listener = wire === undefined
      ? httpListener(responder, admit)
      : net.createServer({ allowHalfOpen: true }, (socket) => accept(socket.setNoDelay(true), wire));
    await once(listener.listen(port, host), "listening");
    if (closed !== undefined) {
      listener.close();
      throw new TypeError("the server is closed");
    }
    listeners.add(listener.on("error", report));
    url.port = String((listener.address() as net.AddressInfo).port);
    return url.href;
  }

  async function handle(request: Request): Promise<Response> {
    const exchange = closed === undefined
      ? answerHttp(responder, request.method, request.body ?? [], request, running)
      : Promise.resolve(refusal(503, "the server is closed"));
    exchanges.add(exchange);
    const { body, ...head } = await exchange;
    exchanges.delete(exchange);
    return new Response(body as Uint8Array<ArrayBuffer>, head);
  }

  async function close(): Promise<void> {
    // An HTTP server's own `close` would also cut the connections whose last response is still being written.
    for (const listener of listeners) net.Server.prototype.close.call(listener);
    const ended = [...connections.keys()].map((stream) => new Promise((resolve) => stream.once("close", resolve)));
    for (const connection of connections.values()) connection.finish();
    await new Promise<void>((resolve) => {
      const timer = after(limits.closeTimeout, resolve);
      Promise.all([...ended, ...exchanges]).then(() => resolve(clearTimeout(timer)));
    });
    for (const stream of connections.keys()) stream.destroy();
    for (const listener of listeners) listener.close();
    await Promise.all(ended);
  }

  const server: Server = { listen, handle, close: () => closed ??= close() };
  memoryServers.set(server, (stream) => accept(stream, MEMORY_WIRE));
  return server;
}
