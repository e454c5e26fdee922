/** The start of a call that is timed. */
export interface Timing {
  /** What the clock read. */
  readonly start: number;
  /** How many calls this one stands for: itself, and those passed over since the last. */
  readonly weight: number;
}

/** How long the rate of calls is watched before the sampling follows it, in milliseconds. */
const WINDOW = 100;

/** Picks the calls to time: all of them up to a rate, and a random sample past it. The clock is most of a call's cost. */
export class Sampler {
  readonly #clock: () => number;
  readonly #mostPerSecond: number;
  #meanGap = 1;
  #gap = 1;
  #passed = 0;
  #windowStart = NaN;
  #windowCalls = 0;

  constructor(clock: () => number, mostPerSecond: number) {
    this.#clock = clock;
    this.#mostPerSecond = mostPerSecond;
  }

  /** Notes a call, and starts timing it if its turn has come. */
  next(): Timing | undefined {
    if (++this.#passed < this.#gap) return undefined;
    const timing = { start: this.#clock(), weight: this.#passed };
    this.#followRate(timing);
    this.#passed = 0;
    // A fixed gap could keep hitting the same place in a batch of calls.
    this.#gap = 1 + Math.floor(Math.random() * (2 * this.#meanGap - 1));
    return timing;
  }

  #followRate({ start, weight }: Timing): void {
    this.#windowCalls += weight;
    const elapsed = start - this.#windowStart;
    if (elapsed >= 0 && elapsed < WINDOW) return;
    // The first call, or a clock that was set back, only starts a window.
    if (elapsed >= WINDOW) {
      this.#meanGap = Math.max(1, Math.ceil(1000 * this.#windowCalls / elapsed / this.#mostPerSecond));
    }
    this.#windowStart = start;
    this.#windowCalls = 0;
  }
}
