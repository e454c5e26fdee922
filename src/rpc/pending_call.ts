import type { BinaryReader } from "../encoding/binary_reader.ts";
import { DecodeError } from "../errors.ts";
import type { Value } from "../schema/value.ts";
import { PING, readError, readMetadata, readResponse, writeRequest } from "./call_format.ts";
import type { CallRecord } from "./call_record.ts";
import { checkLimit, type EndpointLimits } from "./limits.ts";
import type { Handshake } from "./plugin.ts";

/** A client's call, or its ping, from its start until its promise settles. It settles once, whatever comes later. */
export class PendingCall {
  readonly call: CallRecord;
  /** The request, without handshake and framing. */
  request: Uint8Array = PING;
  /** Whether the request may have reached the server. */
  sent = false;
  settled = false;
  /** Stops the call's timer and its watch on a signal. */
  onSettled: (() => void) | undefined;
  /** Tells the transport that the caller has stopped waiting. */
  onAbandoned: ((pending: PendingCall) => void) | undefined;
  readonly #resolve: (response: Value) => void;
  readonly #reject: (error: unknown) => void;

  constructor(call: CallRecord, resolve: (response: Value) => void, reject: (error: unknown) => void) {
    this.call = call;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  /** Runs the first hooks and encodes the request. The call is settled afterwards if either failed. */
  start(limits: EndpointLimits): void {
    const { call } = this;
    if (call.message === undefined) return;
    call.runHooks("request");
    if (call.outcome !== undefined) return this.#settle();
    try {
      this.request = writeRequest(call.requestEntries, call.message, call.parameters ?? {}, limits.data);
      call.requestSize = this.request.length;
      checkLimit("a message size", call.requestSize, "maxMessageSize", limits);
    } catch (error) {
      this.fail(error);
    }
  }

  /** Settles the call with the response that `reader` stands at. */
  receive(reader: BinaryReader, handshake: Handshake): void {
    if (this.settled) return;
    const { call } = this;
    call.handshake = handshake;
    call.responseSize = reader.remaining;
    try {
      this.#read(reader, handshake);
    } catch (error) {
      return this.fail(error);
    }
    if (call.message !== undefined) call.runHooks("response");
    this.#settle();
  }

  /** Servers differ on what an empty response is, so any answer will do for a ping. @rule rpc.call.ping */
  #read(reader: BinaryReader, { remoteProtocol }: Handshake): void {
    const { call } = this;
    if (call.message === undefined || (call.message.oneWay && reader.remaining === 0)) return call.succeed(null);
    if (reader.remaining === 0) throw new DecodeError("the server sent no response to the call", "rpc.call.response");
    const servers = remoteProtocol?.messages.get(call.name);
    call.responseEntries = readMetadata(reader);
    if (reader.readBoolean()) call.fail(readError(reader, servers, call.message));
    else call.succeed(readResponse(reader, servers, call.message));
  }

  /** Settles a one-way call whose request has left. */
  delivered(): void {
    if (this.settled) return;
    this.call.succeed(null);
    this.#settle();
  }

  /** Settles the call without a response. */
  fail(error: unknown): void {
    if (this.settled) return;
    this.call.fail(error, "failure");
    this.#settle();
  }

  /** Fails the call from the caller's side, while the transport may still hold it. */
  abandon(error: unknown): void {
    if (this.settled) return;
    this.fail(error);
    this.onAbandoned?.(this);
  }

  #settle(): void {
    // A hook may have aborted its own call.
    if (this.settled) return;
    this.settled = true;
    this.request = PING;
    this.onSettled?.();
    const { outcome, response, error } = this.call;
    this.call.end();
    if (outcome === "success") this.#resolve(response as Value);
    else this.#reject(error);
  }
}

/** Carries a client's calls to one server. */
export interface Transport {
  /** Sends a call, connecting first if need be, and sees to it that the call settles. */
  send(pending: PendingCall): void;
  /** Fails what is pending and lets go of all connections. */
  close(): void;
}
