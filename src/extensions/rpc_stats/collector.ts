import type { Call, Outcome } from "../../rpc/mod.ts";
import { type Distribution, Histogram } from "./histogram.ts";
import { Sampler, type Timing } from "./sampler.ts";

/** What to measure with, and how much to keep. */
export interface StatsOptions {
  /**
   * The ascending upper bounds of the buckets of latency, in milliseconds. One for greater values is added. By default
   * 0.001, 0.002, 0.005, 0.01 and on to 50,000. Narrower buckets make percentiles closer.
   */
  readonly latencyBuckets?: readonly number[];
  /** The same for the sizes of requests and responses, in bytes. By default the powers of two from 4 to 64 MiB. */
  readonly sizeBuckets?: readonly number[];
  /** Gives the time in milliseconds. The default is `performance.now`. */
  readonly clock?: () => number;
  /** Past this many calls of one message in a second, only a sample is timed; 1,000 by default. May be `Infinity`. */
  readonly maxTimedPerSecond?: number;
  /** How many recent values each histogram keeps; 20 by default. */
  readonly recent?: number;
  /** How many messages each side counts by name; 1,000 by default. Further ones count with the unknown. */
  readonly maxMessages?: number;
}

/** The calls of one message on one side. */
export interface MessageStats {
  /** Which end counted them. */
  readonly side: Call["side"];
  /** The message's name; empty for all that are not in this side's protocol, or came after `maxMessages`. */
  readonly name: string;
  /** The calls that have started. Pings are not calls. */
  readonly calls: number;
  /** Those that have not ended. */
  readonly inFlight: number;
  /** Those that ended in anything but success. */
  readonly errors: number;
  /** Those that have ended, by their outcome. */
  readonly outcomes: Readonly<Record<Outcome, number>>;
  /**
   * The milliseconds of the whole call on a client, and on a server from the decoded request to the encoded response.
   * Past `maxTimedPerSecond` they are estimated from a sample.
   */
  readonly latency: Distribution;
  /** The bytes of the requests, without handshake and framing. */
  readonly requestSize: Distribution;
  /** The bytes of the responses, likewise. */
  readonly responseSize: Distribution;
}

/** From a microsecond to 50 seconds, in steps of 1, 2 and 5. */
const LATENCY_BUCKETS = [0.001, 0.01, 0.1, 1, 10, 100, 1000, 10_000].flatMap((unit) => [unit, 2 * unit, 5 * unit]);
/** The powers of two from 4 bytes to 64 MiB, the default limit of a message. */
const SIZE_BUCKETS = Array.from({ length: 25 }, (_, index) => 4 << index);

interface Tally {
  calls: number;
  ended: number;
  readonly sampler: Sampler;
  readonly failed: Record<Exclude<Outcome, "success">, number>;
  readonly latency: Histogram;
  readonly requestSize: Histogram;
  readonly responseSize: Histogram;
}

/** What a call's end needs from its start. Most calls are not timed under load, and those allocate nothing. */
type Started = Tally | (Timing & { readonly tally: Tally });

/** The hooks of the plugin, and what they have counted. */
export interface Collector {
  /** Counts a call's start. */
  request(call: Call): Started;
  /** Counts its end. */
  end(call: Call, started: Started): void;
  /** A copy of the figures so far, by side and then by name. */
  snapshot(): MessageStats[];
}

/** Starts counting. */
export function createCollector(options: StatsOptions): Collector {
  const latencyBounds = checkedBounds("latencyBuckets", options.latencyBuckets ?? LATENCY_BUCKETS);
  const sizeBounds = checkedBounds("sizeBuckets", options.sizeBuckets ?? SIZE_BUCKETS);
  const recent = checkedCount("recent", options.recent ?? 20);
  const maxMessages = checkedCount("maxMessages", options.maxMessages ?? 1000);
  const { maxTimedPerSecond = 1000 } = options;
  if (!(maxTimedPerSecond > 0)) throw new TypeError("maxTimedPerSecond must be more than 0");
  const clock = options.clock ?? performance.now.bind(performance);
  const sides = { client: new Map<string, Tally>(), server: new Map<string, Tally>() };

  function tallyOf({ side, message }: Call): Tally {
    const tallies = side === "server" ? sides.server : sides.client;
    // Only a name from this side's protocol is ever a key, so a peer cannot add one.
    const name = message?.name ?? "";
    return tallies.get(name) ?? firstTally(tallies, name);
  }

  function firstTally(tallies: Map<string, Tally>, name: string): Tally {
    const key = tallies.size - Number(tallies.has("")) < maxMessages ? name : "";
    const tally = tallies.get(key) ?? {
      calls: 0,
      ended: 0,
      sampler: new Sampler(clock, maxTimedPerSecond),
      failed: { "declared-error": 0, "system-error": 0, failure: 0 },
      latency: new Histogram(latencyBounds, recent),
      requestSize: new Histogram(sizeBounds, recent),
      responseSize: new Histogram(sizeBounds, recent),
    };
    tallies.set(key, tally);
    return tally;
  }

  return {
    request(call): Started {
      const tally = tallyOf(call);
      tally.calls++;
      const timing = tally.sampler.next();
      return timing === undefined ? tally : { tally, start: timing.start, weight: timing.weight };
    },
    end(call, started): void {
      const isTimed = "tally" in started;
      const tally = isTimed ? started.tally : started;
      tally.ended++;
      // A replaced clock may be set back.
      if (isTimed) tally.latency.add(Math.max(clock() - started.start, 0), started.weight);
      if (call.requestSize > 0) tally.requestSize.add(call.requestSize);
      if (call.responseSize !== undefined) tally.responseSize.add(call.responseSize);
      if (call.outcome !== "success") tally.failed[call.outcome ?? "failure"]++;
    },
    snapshot: () =>
      (["client", "server"] as const).flatMap((side) =>
        [...sides[side].keys()].sort().map((name) => summary(side, name, sides[side].get(name) as Tally))
      ),
  };
}

function summary(side: Call["side"], name: string, tally: Tally): MessageStats {
  const errors = Object.values(tally.failed).reduce((sum, count) => sum + count);
  return {
    side,
    name,
    calls: tally.calls,
    inFlight: tally.calls - tally.ended,
    errors,
    outcomes: { success: tally.ended - errors, ...tally.failed },
    latency: tally.latency.snapshot(),
    requestSize: tally.requestSize.snapshot(),
    responseSize: tally.responseSize.snapshot(),
  };
}

function checkedBounds(option: string, bounds: readonly number[]): Float64Array {
  const ascends = bounds.every((bound, index) => Number.isFinite(bound) && bound > (bounds[index - 1] ?? -Infinity));
  if (!ascends) throw new TypeError(`${option} must be finite numbers in ascending order`);
  return Float64Array.from([...bounds, Infinity]);
}

function checkedCount(option: string, count: number): number {
  if (Number.isInteger(count) && count >= 0) return count;
  throw new TypeError(`${option} must be a whole number, 0 or more`);
}
