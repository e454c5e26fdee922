/** Bytes, whole or in chunks of any size. A Web `ReadableStream` and a Node stream both serve. */
export type ByteSource = Uint8Array | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

type Step = { readonly done?: boolean; readonly value?: unknown };

/** What all kinds of source can do. */
interface Opened {
  next(): Step | Promise<Step>;
  release(): unknown;
}

/** The chunks of a source. Unlike an iterator, it can be closed before its first read and during any. */
export class Chunks {
  readonly #source: Opened;
  #hasEnded = false;
  #isClosed = false;
  /** Ends the read that is under way, or that failed. */
  #interrupt: ((step: Step) => void) | undefined;

  constructor(source: ByteSource) {
    this.#source = open(source);
  }

  /** The next chunk, or `undefined` once the source has ended or is closed. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#hasEnded || this.#isClosed) return undefined;
    const { done = false, value } = await new Promise<Step>((resolve, reject) => {
      this.#interrupt = resolve;
      Promise.resolve(this.#source.next()).then(resolve, reject);
    });
    this.#interrupt = undefined;
    this.#hasEnded = done;
    if (done) return undefined;
    if (value instanceof Uint8Array) return value;
    throw new TypeError("the input must give bytes, as Uint8Array");
  }

  /** Lets go of the source, which cancels a stream. */
  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const released = Promise.resolve(this.#source.release());
    if (this.#interrupt === undefined) return void await released;
    // A generator returns only after the read that it is in, which may be never; and a failure is known already.
    released.catch(() => {});
    this.#interrupt({ done: true });
  }
}

function open(source: ByteSource): Opened {
  if (source instanceof Uint8Array) return open([source]);
  if (source instanceof ReadableStream) return openStream(source.getReader());
  const chunks = Object(source) as Partial<AsyncIterable<unknown> & Iterable<unknown> & { destroy(): void }>;
  const iterator = chunks[Symbol.asyncIterator]?.() ?? chunks[Symbol.iterator]?.();
  if (iterator === undefined) throw new TypeError("the input must be a Uint8Array, or a stream or iterable of them");
  // A Node stream's iterator destroys it only between two reads.
  return { next: () => iterator.next(), release: () => chunks.destroy ? chunks.destroy() : iterator.return?.() };
}

function openStream(reader: ReadableStreamDefaultReader<Uint8Array>): Opened {
  function release(): Promise<void> {
    const cancelled = reader.cancel();
    reader.releaseLock();
    return cancelled;
  }
  return { next: () => reader.read(), release };
}
