import { nextTick } from "node:process";
import type { Duplex } from "node:stream";
import { type Frame, type Framing, writeFrames } from "./framing.ts";

/** Past this many bytes a larger write gains nothing, and waiting would hide that the peer has stopped reading. */
const BATCH_SIZE = 2 ** 16;

/** Gathers the messages of one turn of the event loop into one write. A write costs far more than a small call. */
export class Outbox {
  readonly #stream: Duplex;
  readonly #framing: Framing;
  #frames: Frame[] = [];
  #size = 0;
  #onWritten: (() => void)[] | undefined;
  #scheduled = false;

  constructor(stream: Duplex, framing: Framing) {
    this.#stream = stream;
    this.#framing = framing;
  }

  /** Sends a message soon. `onWritten` is called once the system has taken it, and never if the stream fails. */
  add(frame: Frame, onWritten?: () => void): void {
    this.#frames.push(frame);
    this.#size += frame.message.length;
    if (onWritten !== undefined) (this.#onWritten ??= []).push(onWritten);
    if (this.#size >= BATCH_SIZE) return this.flush();
    if (this.#scheduled) return;
    this.#scheduled = true;
    nextTick(this.#flushAsScheduled);
  }

  readonly #flushAsScheduled = (): void => {
    this.#scheduled = false;
    this.flush();
  };

  /** Sends what has gathered, now. */
  flush(): void {
    if (this.#frames.length === 0) return;
    const bytes = writeFrames(this.#framing, this.#frames);
    const waiting = this.#onWritten;
    this.#frames = [];
    this.#size = 0;
    this.#onWritten = undefined;
    if (!this.#stream.writable) return;
    if (waiting === undefined) this.#stream.write(bytes);
    else this.#stream.write(bytes, (error) => error || this.#stream.destroyed || waiting.forEach((tell) => tell()));
  }
}
