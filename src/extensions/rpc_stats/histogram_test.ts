import assert from "node:assert/strict";
import fc from "fast-check";
import { Histogram } from "./histogram.ts";

function distributionOf(values: number[], bounds = [10, 20, 50], recent = 3) {
  const histogram = new Histogram(Float64Array.of(...bounds, Infinity), recent);
  for (const value of values) histogram.add(value);
  return histogram.snapshot();
}

Deno.test("a value on a bound counts in that bucket, and one past the last in its own", () => {
  const { buckets, count, sum, min, max, mean } = distributionOf([0, 10, 11, 50, 129]);
  assert.deepEqual(buckets.map(({ upTo, count }) => [upTo, count]), [[10, 2], [20, 1], [50, 1], [Infinity, 1]]);
  assert.deepEqual([count, sum, min, max, mean], [5, 200, 0, 129, 40]);
});

Deno.test("a small spread around a large mean keeps its standard deviation", () => {
  assert.equal(distributionOf([1e12 + 1, 1e12 + 3, 1e12 + 5]).standardDeviation, 2);
  assert.equal(distributionOf([7]).standardDeviation, 0);
});

Deno.test("only the latest values are kept, oldest first", () => {
  const recent = (length: number, kept = 3) => distributionOf(Array.from({ length }, (_, n) => n), [], kept).recent;
  assert.deepEqual([recent(2), recent(3), recent(7), recent(7, 0)], [[0, 1], [0, 1, 2], [4, 5, 6], []]);
});

Deno.test("no values give no figures", () => {
  const { min, max, mean, standardDeviation, percentile } = distributionOf([]);
  assert.deepEqual([min, max, mean, standardDeviation, percentile(50)], [NaN, NaN, NaN, NaN, NaN]);
  assert.throws(() => percentile(101), RangeError);
});

Deno.test("percentiles are interpolated, and exact at the ends and for equal values", () => {
  const { percentile } = distributionOf([2, 10, 12, 13, 14, 15, 60, 80]);
  assert.deepEqual([0, 12.5, 50, 100].map(percentile), [2, 6, 15, 80]);
  assert.equal(distributionOf([13, 13, 13]).percentile(99), 13);
});

Deno.test("a percentile lies in the bucket of the true value", () => {
  const bounds = [10, 20, 50];
  const property = fc.property(fc.array(fc.nat(70), { minLength: 1 }), fc.nat(100), (values, percent) => {
    const truth = values.toSorted((a, b) => a - b)[Math.max(Math.ceil(percent * values.length / 100) - 1, 0)]!;
    const [low, high] = [bounds.findLast((bound) => bound < truth) ?? 0, bounds.find((bound) => bound >= truth) ?? 70];
    const estimate = distributionOf(values, bounds).percentile(percent);
    return estimate >= low && estimate <= high;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
