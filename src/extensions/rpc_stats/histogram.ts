/** The values above the bound of the bucket before, up to and including this one's. */
export interface Bucket {
  /** The bound; `Infinity` for the last bucket. */
  readonly upTo: number;
  /** How many values. */
  readonly count: number;
}

/** What is known of a series of values. While there are none, the extremes, mean and percentiles are NaN. */
export interface Distribution {
  /** How many values. */
  readonly count: number;
  /** Their sum. */
  readonly sum: number;
  /** The least. */
  readonly min: number;
  /** The greatest. */
  readonly max: number;
  /** Their mean. */
  readonly mean: number;
  /** The standard deviation of the sample; 0 for one value. */
  readonly standardDeviation: number;
  /** All the buckets, in ascending order. */
  readonly buckets: readonly Bucket[];
  /** The latest values, oldest first. */
  readonly recent: readonly number[];
  /** Estimates a percentile, from 0 to 100. The estimate lies in the same bucket as the true value. */
  percentile(percent: number): number;
}

/** Sums up any number of values in constant memory. */
export class Histogram {
  readonly #bounds: Float64Array;
  readonly #counts: Float64Array;
  readonly #recent: Float64Array;
  #nextRecent = 0;
  #count = 0;
  #sum = 0;
  #min = Infinity;
  #max = -Infinity;
  #mean = 0;
  #squaredDeviations = 0;

  /** Takes ascending bounds, of which the last is `Infinity`, and how many recent values to keep. */
  constructor(bounds: Float64Array, recent: number) {
    this.#bounds = bounds;
    this.#counts = new Float64Array(bounds.length);
    this.#recent = new Float64Array(recent);
  }

  /** Takes in a value that counts `weight` times. It runs three times in every call, so it allocates nothing. */
  add(value: number, weight: number = 1): void {
    let bucket = 0;
    while (value > (this.#bounds[bucket] as number)) bucket++;
    (this.#counts[bucket] as number) += weight;
    if (value < this.#min) this.#min = value;
    if (value > this.#max) this.#max = value;
    this.#sum += weight * value;
    // Welford's method: a sum of squares would lose a small spread around a large mean.
    const deviation = value - this.#mean;
    this.#count += weight;
    this.#mean += weight * deviation / this.#count;
    this.#squaredDeviations += weight * deviation * (value - this.#mean);
    if (this.#recent.length === 0) return;
    this.#recent[this.#nextRecent] = value;
    if (++this.#nextRecent === this.#recent.length) this.#nextRecent = 0;
  }

  /** A copy of the present state. */
  snapshot(): Distribution {
    const count = this.#count;
    const known = (figure: number): number => count === 0 ? NaN : figure;
    const older = count < this.#recent.length ? [] : this.#recent.subarray(this.#nextRecent);
    const distribution: Distribution = {
      count,
      sum: this.#sum,
      min: known(this.#min),
      max: known(this.#max),
      mean: known(this.#mean),
      standardDeviation: known(Math.sqrt(this.#squaredDeviations / Math.max(count - 1, 1))),
      buckets: Array.from(this.#bounds, (upTo, index) => ({ upTo, count: this.#counts[index] as number })),
      recent: [...older, ...this.#recent.subarray(0, this.#nextRecent)],
      percentile: (percent) => percentileOf(distribution, percent),
    };
    return distribution;
  }
}

/** Takes the values of a bucket as evenly spread over the part of it that lies between the extremes. */
function percentileOf({ buckets, count, min, max }: Distribution, percent: number): number {
  if (!(percent >= 0 && percent <= 100)) throw new RangeError(`a percentile is from 0 to 100, not ${percent}`);
  let rank = percent * count / 100;
  let low = min;
  for (const bucket of buckets) {
    const high = Math.min(bucket.upTo, max);
    if (bucket.count > 0 && rank <= bucket.count) return low + (high - low) * (rank / bucket.count);
    rank -= bucket.count;
    low = Math.max(high, min);
  }
  return max;
}
