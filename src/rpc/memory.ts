import { Duplex } from "node:stream";
import { setImmediate } from "node:timers";
import type { Wire } from "./address.ts";

/** In memory, calls carry ids, so that a slow one holds up no other. */
export const MEMORY_WIRE: Wire = { framing: "netty", sasl: false };

/** How each server takes a connection from its own process. It is kept here to stay out of the public interface. */
export const memoryServers: WeakMap<object, (stream: Duplex) => void> = new WeakMap();

/** One end of a connection in memory. */
class MemoryStream extends Duplex {
  peer: MemoryStream = this;
  /** Finishes the peer's write, once this end wants more. */
  #release: (() => void) | undefined;

  override _read(): void {
    const release = this.#release;
    this.#release = undefined;
    release?.();
  }

  override _write(chunk: Uint8Array, _encoding: string, done: (error?: Error) => void): void {
    // A turn of the event loop, as on a socket: a caller that only awaits calls must not starve timers.
    setImmediate(() => {
      if (this.peer.destroyed) return done(new Error("the other end is closed"));
      if (this.destroyed) return done();
      this.peer.#release = done;
      if (this.peer.push(chunk)) this.peer._read();
    });
  }

  override _final(done: () => void): void {
    this.peer.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this._read();
    this.peer.push(null);
    done(error);
  }
}

/** Two streams, each of which reads what the other writes. */
export function streamPair(): [Duplex, Duplex] {
  const [one, other] = [new MemoryStream(), new MemoryStream()];
  one.peer = other;
  other.peer = one;
  return [one, other];
}
