import type { Duplex } from "node:stream";
import { BinaryReader } from "../encoding/binary_reader.ts";
import { DecodeError, quote } from "../errors.ts";
import type { Wire } from "./address.ts";
import { PING } from "./call_format.ts";
import type { ClientHandshakes, Offer } from "./client_handshake.ts";
import { errorText, HandshakeError, TransportError } from "./errors.ts";
import { type Frame, FrameReader } from "./framing.ts";
import { prefixed } from "./handshake.ts";
import type { EndpointLimits } from "./limits.ts";
import { Outbox } from "./outbox.ts";
import type { PendingCall, Transport } from "./pending_call.ts";
import type { Handshake } from "./plugin.ts";
import { ANONYMOUS_START, expectComplete, readSasl, writeSasl } from "./sasl.ts";
import { after, type Timer } from "./timers.ts";

/** avsc reads the upper half of an id as a scope and ignores other scopes, so ids keep to the lower half. */
const LAST_ID = 0xffff;

/** How to reach a server over a stateful transport. */
export interface Route extends Wire {
  /** Names the server in error messages. */
  readonly peer: string;
  open(): Duplex;
}

/**
 * One connection of a client, which many calls share. The handshake travels with a ping, so that no call waits
 * for another's handler and none is ever sent twice.
 */
export class ClientConnection {
  /** Whether the connection is of no more use. */
  closed = false;
  readonly #route: Route;
  readonly #handshakes: ClientHandshakes;
  readonly #limits: EndpointLimits;
  readonly #sendElsewhere: Transport["send"];
  readonly #stream: Duplex;
  readonly #frames: FrameReader;
  readonly #outbox: Outbox;
  readonly #connectTimer: Timer;
  readonly #unsent = new Set<PendingCall>();
  /** By id. An abandoned call keeps its id until its response comes, or another call could be given that response. */
  readonly #unanswered = new Map<number, PendingCall>();
  readonly #unwrittenOneWays = new Set<PendingCall>();
  #abandoned = 0;
  #lastSentId = 0;
  #lastAnsweredId = 0;
  #negotiating: boolean;
  #offer: Offer | undefined;
  #handshake: Handshake | undefined;

  /** `sendElsewhere` takes the calls that were still unsent when the client itself gave this connection up. */
  constructor(route: Route, handshakes: ClientHandshakes, limits: EndpointLimits, sendElsewhere: Transport["send"]) {
    const offer = handshakes.offer(false);
    this.#route = route;
    this.#sendElsewhere = sendElsewhere;
    this.#handshakes = handshakes;
    this.#limits = limits;
    this.#stream = route.open();
    this.#frames = new FrameReader(route.framing, limits);
    this.#outbox = new Outbox(this.#stream, route.framing);
    this.#negotiating = route.sasl;
    this.#connectTimer = after(
      limits.connectTimeout,
      () => this.close(`no handshake came within the limit connectTimeout = ${limits.connectTimeout}`),
    );
    const onClosed = (): void => this.close("the server closed it");
    this.#stream.on("data", (chunk: Uint8Array) => this.#read(chunk)).on("end", onClosed).on("close", onClosed);
    this.#stream.on("error", (error) => this.close(errorText(error), error));
    if (route.sasl) this.#stream.write(writeSasl(ANONYMOUS_START));
    this.#sendOffer(offer);
  }

  /** Sends a call as soon as the handshake and the limit on calls in flight allow. */
  send(pending: PendingCall): void {
    pending.onAbandoned = this.#onAbandoned;
    if (this.#unsent.size === 0 && this.#hasRoom()) this.#write(pending);
    else this.#unsent.add(pending);
  }

  /** Ends the connection and fails all its calls. */
  close(reason: string, cause?: unknown): void {
    const message = `the connection to ${this.#route.peer} ended: ${reason}`;
    this.#failAll((pending) => new TransportError(message, pending.sent, { cause }));
  }

  #failAll(errorFor: (pending: PendingCall) => unknown): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.#connectTimer);
    this.#stream.destroy();
    for (const calls of [this.#unanswered, this.#unwrittenOneWays, this.#unsent]) {
      for (const pending of calls.values()) pending.fail(errorFor(pending));
      calls.clear();
    }
  }

  #hasRoom(): boolean {
    return this.#handshake !== undefined && this.#unanswered.size < Math.min(this.#limits.maxCallsInFlight, LAST_ID);
  }

  /** START does not wait for COMPLETE, which a server may hold back until it responds. @rule rpc.sasl.piggyback */
  #sendOffer(offer: Offer): void {
    this.#offer = offer;
    this.#outbox.add({ id: 0, message: prefixed(offer.bytes, PING) });
  }

  /** @rule rpc.call.one-way */
  #write(pending: PendingCall): void {
    const { name, message } = pending.call;
    const oneWay = message?.oneWay ?? false;
    if (message !== undefined && oneWay !== (this.#handshake?.remoteProtocol?.messages.get(name)?.oneWay ?? false)) {
      // Whether a response would come cannot be told, and a wrong guess could hand it to another call.
      const reason = `only the ${oneWay ? "client" : "server"}'s protocol has ${quote(name)} as a one-way message`;
      return pending.fail(new HandshakeError(reason, "rpc.call.one-way"));
    }
    pending.sent = true;
    if (oneWay) {
      this.#unwrittenOneWays.add(pending);
      return this.#outbox.add({ id: 0, message: pending.request }, () => {
        this.#unwrittenOneWays.delete(pending);
        pending.delivered();
        this.#closeIfStuck();
      });
    }
    do this.#lastSentId = this.#lastSentId % LAST_ID + 1; while (this.#unanswered.has(this.#lastSentId));
    this.#unanswered.set(this.#lastSentId, pending);
    this.#outbox.add({ id: this.#lastSentId, message: pending.request });
  }

  #read(chunk: Uint8Array): void {
    try {
      this.#frames.input.push(chunk);
      if (this.#negotiating) {
        const answer = readSasl(this.#frames.input, this.#limits);
        if (answer === undefined) return;
        expectComplete(answer);
        this.#negotiating = false;
      }
      for (let frame; !this.closed && (frame = this.#frames.next()) !== undefined;) this.#receive(frame);
    } catch (error) {
      if (this.#handshake === undefined) this.#failAll(() => error);
      else this.close(errorText(error), error);
    }
    for (const pending of this.#unsent) {
      if (!this.#hasRoom()) break;
      this.#unsent.delete(pending);
      this.#write(pending);
    }
    this.#closeIfStuck();
  }

  /**
   * @rule rpc.handshake.stateful
   * @rule rpc.transport.correspondence
   */
  #receive({ id, message }: Frame): void {
    const reader = new BinaryReader(message, this.#limits.data);
    if (this.#handshake === undefined) {
      this.#handshake = this.#handshakes.conclude(this.#offer as Offer, reader);
      if (this.#handshake === undefined) this.#sendOffer(this.#handshakes.offer(true));
      else clearTimeout(this.#connectTimer);
      return;
    }
    const inOrder = this.#route.framing === "standard";
    if (inOrder) id = this.#lastAnsweredId = this.#lastAnsweredId % LAST_ID + 1;
    const pending = this.#unanswered.get(id);
    if (pending === undefined) {
      if (inOrder) throw new DecodeError("a response came that no call waits for", "rpc.transport.correspondence");
      return;
    }
    this.#unanswered.delete(id);
    if (pending.settled) this.#abandoned--;
    else pending.receive(reader, this.#handshake);
  }

  readonly #onAbandoned = (pending: PendingCall): void => {
    if (this.#unsent.delete(pending) || !this.#isUnanswered(pending)) return;
    this.#abandoned++;
    this.#closeIfStuck();
  };

  #isUnanswered(pending: PendingCall): boolean {
    return pending.sent && !pending.call.message?.oneWay && pending.call.responseSize === undefined;
  }

  /** Gives up a connection where nobody waits for a response, and abandoned calls stand in the way of the next. */
  #closeIfStuck(): void {
    if (this.#abandoned === 0 || this.#abandoned < this.#unanswered.size || this.#unwrittenOneWays.size > 0) return;
    if (this.#route.framing === "netty" && this.#hasRoom()) return;
    const unsent = [...this.#unsent];
    this.#unsent.clear();
    this.close("the server left its calls unanswered");
    unsent.forEach(this.#sendElsewhere);
  }
}
