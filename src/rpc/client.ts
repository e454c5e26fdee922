import { connect } from "node:net";
import type { Duplex } from "node:stream";
import { quote } from "../errors.ts";
import type { Message, Protocol } from "../protocol/protocol.ts";
import type { DecodedValue, InputRecord, RecordValue, Value } from "../schema/value.ts";
import { abandonOnAbort } from "./abort.ts";
import { parseAddress } from "./address.ts";
import { CallRecord } from "./call_record.ts";
import { ClientConnection, type Route } from "./client_connection.ts";
import { ClientHandshakes } from "./client_handshake.ts";
import { endpointOf, type EndpointOptions } from "./endpoint.ts";
import { HandshakeError, TimeoutError, TransportError } from "./errors.ts";
import { type HttpOptions, HttpTransport } from "./http_transport.ts";
import type { EndpointLimits } from "./limits.ts";
import { MEMORY_WIRE, memoryServers, streamPair } from "./memory.ts";
import { PendingCall, type Transport } from "./pending_call.ts";
import type { Server } from "./server.ts";
import { after } from "./timers.ts";

/** How to make a client. */
export interface ClientOptions extends EndpointOptions, HttpOptions {
  /** The timeout of the calls that give none. By default they wait for as long as the connection lasts. */
  readonly timeout?: number;
}

/** How to make one call. */
export interface CallOptions {
  /** The milliseconds, connecting included, after which the call rejects with a `TimeoutError`. */
  readonly timeout?: number;
  /** Rejects the call with the signal's reason. A server that already has the request is not told. */
  readonly signal?: AbortSignal;
  /** The request's metadata. */
  readonly metadata?: ReadonlyMap<string, Uint8Array>;
}

/** Calls the messages of a protocol on one server. It connects when it is first used, and again after a loss. */
export interface Client {
  /** Calls a message, and gives its response. A one-way message gives null once it is sent. */
  call(message: string, parameters?: InputRecord, options?: CallOptions): Promise<DecodedValue>;
  /** Makes a round trip that runs no handler. */
  ping(options?: Omit<CallOptions, "metadata">): Promise<void>;
  /** Asks the server for its protocol. */
  serverProtocol(options?: Omit<CallOptions, "metadata">): Promise<Protocol>;
  /** Rejects the calls that are pending and closes the connections, for good. */
  close(): Promise<void>;
}

/** Makes a client of the server at a URL (`http`, `https`, `avro`, `tcp` or `netty`), or of one in this process. */
export function createClient(protocol: Protocol, server: string | URL | Server, options: ClientOptions = {}): Client {
  const endpoint = endpointOf(protocol, options);
  const handshakes = new ClientHandshakes(endpoint);
  const transport = transportTo(server, handshakes, endpoint.limits, options);
  let closed = false;

  function start(message: Message | undefined, parameters?: RecordValue, given?: CallOptions): Promise<Value> {
    return new Promise((resolve, reject) => {
      const timeout = given?.timeout ?? options.timeout ?? Infinity;
      if (!(timeout >= 0)) throw new TypeError("a timeout must be a number, 0 or more");
      const call = new CallRecord("client", endpoint);
      call.name = message?.name ?? "";
      call.message = message;
      call.parameters = parameters;
      call.requestEntries = given?.metadata && new Map(given.metadata);
      const pending = new PendingCall(call, resolve, reject);
      pending.start(endpoint.limits);
      if (given?.signal?.aborted) pending.fail(given.signal.reason);
      if (closed) pending.fail(new TransportError("the client is closed", false));
      if (pending.settled) return;
      if (timeout !== Infinity || given?.signal) watch(pending, timeout, given?.signal);
      transport.send(pending);
    });
  }

  return {
    call(name, parameters = {}, given): Promise<Value> {
      const message = protocol.messages.get(name);
      if (message !== undefined && name !== "") return start(message, parameters as RecordValue, given);
      return Promise.reject(new TypeError(`the protocol ${quote(protocol.name)} has no message ${quote(name)}`));
    },
    async ping(given): Promise<void> {
      await start(undefined, undefined, given);
    },
    async serverProtocol(given): Promise<Protocol> {
      await start(undefined, undefined, given).catch((error) => {
        // A server that refuses the client's protocol has often told its own.
        if (!(error instanceof HandshakeError && handshakes.serverProtocol)) throw error;
      });
      return handshakes.serverProtocol as Protocol;
    },
    close(): Promise<void> {
      closed = true;
      transport.close();
      return Promise.resolve();
    },
  };
}

function watch(pending: PendingCall, timeout: number, signal: AbortSignal | undefined): void {
  const timer = after(timeout, () => {
    const what = pending.call.message === undefined ? "the ping" : `the call of ${quote(pending.call.name)}`;
    pending.abandon(new TimeoutError(`${what} timed out after ${timeout} ms`, pending.sent));
  });
  const sharingSignal = signal && abandonOnAbort(signal, pending);
  pending.onSettled = (): void => {
    clearTimeout(timer);
    sharingSignal?.delete(pending);
  };
}

function transportTo(
  server: string | URL | Server,
  handshakes: ClientHandshakes,
  limits: EndpointLimits,
  options: HttpOptions,
): Transport {
  if (typeof server !== "string" && !(server instanceof URL)) return reconnecting(inMemory(server), handshakes, limits);
  const address = parseAddress(server);
  const { url, host, port, wire } = address;
  if (options.tls && url.protocol !== "https:") throw new TypeError("the option tls needs an https URL");
  if (wire === undefined) return new HttpTransport(address, handshakes, limits, options);
  const open = (): Duplex => connect({ host, port }).setNoDelay(true);
  return reconnecting({ ...wire, peer: `${url.protocol}//${url.host}`, open }, handshakes, limits);
}

function inMemory(server: Server): Route {
  const accept = memoryServers.get(server);
  if (accept === undefined) throw new TypeError("expected a URL, or a server that createServer made");
  function open(): Duplex {
    const [ours, theirs] = streamPair();
    accept?.(theirs);
    return ours;
  }
  return { ...MEMORY_WIRE, peer: "the server in memory", open };
}

function reconnecting(route: Route, handshakes: ClientHandshakes, limits: EndpointLimits): Transport {
  let connection: ClientConnection | undefined;
  function send(pending: PendingCall): void {
    try {
      if (connection?.closed !== false) connection = new ClientConnection(route, handshakes, limits, send);
      if (!pending.settled) connection.send(pending);
    } catch (error) {
      pending.fail(error);
    }
  }
  return { send, close: (): void => connection?.close("the client was closed") };
}
