import { BinaryReader } from "../encoding/binary_reader.ts";
import { quote, ResolutionError } from "../errors.ts";
import type { Message } from "../protocol/protocol.ts";
import type { RecordValue, Value } from "../schema/value.ts";
import { EMPTY_RESPONSE, readMetadata, readParameters, writeError, writeResponse } from "./call_format.ts";
import { type Caller, CallRecord } from "./call_record.ts";
import type { Endpoint } from "./endpoint.ts";
import { errorText } from "./errors.ts";
import { prefixed, readHandshakeRequest } from "./handshake.ts";
import { checkLimit } from "./limits.ts";
import type { Call, Handshake } from "./plugin.ts";
import { ProtocolCache } from "./protocol_cache.ts";
import { answerHandshake } from "./server_handshake.ts";

/** Carries out one message. It returns the response (nothing stands for null), or throws. */
export type Handler =
  | ((parameters: RecordValue, call: Call) => Value | void | PromiseLike<Value | void>)
  // This form admits a response typed by an interface or a class, while calling a handler still gives a `Value`.
  | ((parameters: RecordValue, call: Call) => void);

/** The handlers of a protocol, by the names of its messages. */
export type Handlers = Readonly<Record<string, Handler>>;

/** What a connection remembers. A stateless transport starts a new one for each request. */
export interface Session {
  readonly caller: Caller;
  /** The handshake that succeeded. */
  handshake?: Handshake;
  /** Whether a handshake was refused for good, after which the connection should close. */
  refused?: boolean;
}

/** Takes the response to one request, or `undefined` where none is to be sent. */
export type Reply = (response: Uint8Array | undefined) => void;

/** The server's side of RPC with no I/O: messages in, messages out. */
export class Responder {
  readonly endpoint: Endpoint;
  readonly #cache: ProtocolCache;
  readonly #handlers = new Map<string, Handler>();

  constructor(endpoint: Endpoint, handlers: Handlers) {
    this.endpoint = endpoint;
    this.#cache = new ProtocolCache(endpoint);
    for (const name of endpoint.local.protocol.messages.keys()) {
      // A class's methods count, but not what every object inherits.
      const handler = name in Object.prototype && !Object.hasOwn(handlers, name) ? undefined : handlers[name];
      if (typeof handler === "function") this.#handlers.set(name, handler.bind(handlers));
    }
  }

  /**
   * Answers one request. Calls `reply` exactly once, at once unless a handler returns a promise. Tells whether that
   * will be with a response. Throws instead if the handshake cannot be read, since no response can then be made.
   * @rule rpc.handshake.required
   * @rule rpc.handshake.stateful
   */
  respond(request: Uint8Array, session: Session, reply: Reply): boolean {
    const reader = new BinaryReader(request, this.endpoint.limits.data);
    if (session.handshake !== undefined) return this.#call(reader, session, true, reply);
    const { bytes, established, refused } = answerHandshake(readHandshakeRequest(reader), this.#cache, this.endpoint);
    session.handshake = established;
    session.refused = refused;
    // avro-js and avro-tools send a handshake with nothing after it.
    if (established === undefined || reader.remaining === 0) reply(bytes);
    else this.#call(reader, session, false, (response) => reply(response && prefixed(bytes, response)));
    return true;
  }

  /**
   * @rule rpc.call.request
   * @rule rpc.call.ping
   * @rule rpc.call.one-way
   * @rule rpc.call.one-way-response
   */
  #call(reader: BinaryReader, session: Session, wasEstablished: boolean, reply: Reply): boolean {
    const handshake = session.handshake as Handshake;
    const call = new CallRecord("server", this.endpoint);
    call.handshake = handshake;
    call.caller = session.caller;
    call.requestSize = reader.remaining;
    let silent = false;
    try {
      call.requestEntries = readMetadata(reader);
      call.name = reader.readString();
      if (call.name !== "") {
        call.message = this.endpoint.local.protocol.messages.get(call.name);
        const clients = handshake.remoteProtocol?.messages.get(call.name);
        // The client's declaration decides, since it tells whether the client will wait for a response.
        silent = wasEstablished && ((clients ?? call.message)?.oneWay ?? false);
        call.parameters = parametersOf(call.name, reader, clients, call.message);
      }
    } catch (error) {
      call.fail(error);
    }
    if (call.name === "" && call.outcome === undefined) {
      reply(EMPTY_RESPONSE);
      return true;
    }
    call.runHooks("request");
    const running = call.outcome === undefined ? this.#run(call) : undefined;
    if (running === undefined) reply(this.#finish(call, silent));
    else running.then(() => reply(this.#finish(call, silent)));
    return !silent;
  }

  /** Runs the handler and notes its result. Gives a promise only if the handler does. */
  #run(call: CallRecord): Promise<void> | undefined {
    try {
      const handler = this.#handlers.get(call.name);
      if (handler === undefined) throw new Error(`the server has no handler for ${quote(call.name)}`);
      const result = handler(call.parameters as RecordValue, call);
      if (isThenable(result)) {
        return Promise.resolve(result).then((value) => call.succeed(value ?? null), (error) => call.fail(error));
      }
      call.succeed(result ?? null);
    } catch (error) {
      call.fail(error);
    }
  }

  #finish(call: CallRecord, silent: boolean): Uint8Array | undefined {
    if (!silent) call.runHooks("response");
    const response = silent ? undefined : this.#encode(call);
    call.responseSize = response?.length;
    if (call.outcome === "system-error") this.endpoint.report(call.error, call);
    call.end();
    return response;
  }

  /** A result that does not fit its schema or the limits becomes a system error. */
  #encode(call: CallRecord): Uint8Array {
    const { limits } = this.endpoint;
    try {
      const response = call.outcome === "success"
        ? writeResponse(call.responseEntries, call.message as Message, call.response as Value, limits.data)
        : writeError(call.responseEntries, call.message, call.error, limits.data);
      checkLimit("a message size", response.length, "maxMessageSize", limits);
      return response;
    } catch (cause) {
      call.fail(new Error(`the server cannot send its response: ${errorText(cause)}`, { cause }));
      return writeError(undefined, undefined, call.error);
    }
  }
}

function parametersOf(name: string, reader: BinaryReader, clients?: Message, servers?: Message): RecordValue {
  if (clients !== undefined && servers !== undefined) return readParameters(reader, clients, servers);
  const side = servers === undefined ? "server" : "client";
  throw new ResolutionError(`the ${side}'s protocol has no message ${quote(name)}`, "rpc.call.request");
}

function isThenable(result: unknown): result is PromiseLike<Value | void> {
  return typeof result === "object" && result !== null && "then" in result && typeof result.then === "function";
}
