import { DecodeError } from "../errors.ts";
import { ByteQueue, putUint32 } from "./byte_queue.ts";
import { checkLimit, DEFAULT_RPC_LIMITS, type RpcLimits } from "./limits.ts";

/**
 * `standard` is the specification's: buffers, then an empty one. `netty` is what Java's Netty transport and avsc
 * speak: an id, a count, and that many buffers.
 */
export type Framing = "standard" | "netty";

/** A message without its framing. */
export interface Frame {
  /** What pairs a response with its request. The standard framing has none: it reads as 0 and is not written. */
  readonly id: number;
  readonly message: Uint8Array;
}

type FramingLimits = Pick<RpcLimits, "maxMessageSize" | "maxBuffers">;

/** How many bytes a message takes once it is framed. */
function framedSize(framing: Framing, message: Uint8Array): number {
  return framing === "netty" ? message.length + 12 : message.length + (message.length === 0 ? 4 : 8);
}

/**
 * Frames messages, each as one buffer.
 * @rule rpc.framing.buffer
 * @rule rpc.framing.terminator
 */
export function writeFrames(framing: Framing, frames: readonly Frame[]): Uint8Array {
  const bytes = new Uint8Array(frames.reduce((size, { message }) => size + framedSize(framing, message), 0));
  let offset = 0;
  for (const { id, message } of frames) {
    const start = framing === "netty" ? putUint32(bytes, putUint32(bytes, offset, id), 1) : offset;
    bytes.set(message, putUint32(bytes, start, message.length));
    offset += framedSize(framing, message);
  }
  return bytes;
}

/** Finds messages in bytes that arrive in any pieces. A length is held to its limit before its data comes. */
export class FrameReader {
  /** Where to push the bytes that arrive. */
  readonly input: ByteQueue = new ByteQueue();
  readonly #framing: Framing;
  readonly #limits: FramingLimits;
  /** The whole buffers seen of the message that is still arriving, and the size of their data. */
  #buffers = 0;
  #size = 0;

  constructor(framing: Framing, limits: FramingLimits = DEFAULT_RPC_LIMITS) {
    this.#framing = framing;
    this.#limits = limits;
  }

  /**
   * The next message, if all of it has arrived.
   * @rule rpc.framing.buffer
   * @rule rpc.framing.terminator
   */
  next(): Frame | undefined {
    const { input } = this;
    const isNetty = this.#framing === "netty";
    const header = isNetty ? 8 : 0;
    const count = isNetty ? input.uint32(4) : Infinity;
    if (count === undefined) return undefined;
    if (isNetty) checkLimit("a buffer count", count, "maxBuffers", this.#limits);
    while (this.#buffers < count) {
      const offset = header + 4 * this.#buffers + this.#size;
      const length = input.uint32(offset);
      if (length === undefined) return undefined;
      if (length === 0 && !isNetty) break;
      checkLimit("a buffer count", this.#buffers + 1, "maxBuffers", this.#limits);
      checkLimit("a message size", this.#size + length, "maxMessageSize", this.#limits);
      if (offset + 4 + length > input.size) return undefined;
      this.#buffers++;
      this.#size += length;
    }
    const frame = { id: isNetty ? input.uint32(0) as number : 0, message: this.#join(header) };
    input.drop(header + 4 * this.#buffers + this.#size + (isNetty ? 0 : 4));
    this.#buffers = this.#size = 0;
    return frame;
  }

  /** @rule rpc.framing.transparent */
  #join(offset: number): Uint8Array {
    if (this.#buffers === 1) return this.input.view(offset + 4, this.#size);
    const message = new Uint8Array(this.#size);
    for (let filled = 0; filled < message.length;) {
      const length = this.input.uint32(offset) as number;
      message.set(this.input.view(offset + 4, length), filled);
      filled += length;
      offset += 4 + length;
    }
    return message;
  }
}

/** Reads an HTTP body, which is one framed message. @rule rpc.http.exchange */
export class BodyReader {
  readonly #frames: FrameReader;
  #message: Uint8Array | undefined;

  constructor(limits?: FramingLimits) {
    this.#frames = new FrameReader("standard", limits);
  }

  /** Takes the next piece of the body. */
  push(chunk: Uint8Array): void {
    this.#frames.input.push(chunk);
    this.#message ??= this.#frames.next()?.message;
    if (this.#message !== undefined && this.#frames.input.size > 4) throw overlongBody();
  }

  /** The message, once the body has ended. Java ends a call that has no parameters twice, which does no harm. */
  finish(): Uint8Array {
    const { input } = this.#frames;
    if (this.#message === undefined) {
      throw new DecodeError("the body ends before its message does", "rpc.framing.terminator");
    }
    if (input.size > 0 && input.uint32(0) !== 0) throw overlongBody();
    return this.#message;
  }
}

function overlongBody(): DecodeError {
  return new DecodeError("the body goes on after its message", "rpc.http.exchange");
}
