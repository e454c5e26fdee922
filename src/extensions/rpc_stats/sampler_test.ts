import assert from "node:assert/strict";
import { createCollector } from "./collector.ts";

const call = { side: "server", message: { name: "add" }, requestSize: 7, responseSize: 3, outcome: "success" };

/** A collector on a clock of its own, and a way to make calls at a rate. Gives how many of them were timed. */
function bench(options) {
  let now = 0;
  let readings = 0;
  const collector = createCollector({ ...options, clock: () => (readings++, now) });
  function makeCalls(count, perSecond) {
    let timed = 0;
    for (let made = 0; made < count; made++) {
      const before = readings;
      const started = collector.request(call);
      now += 1000 / perSecond;
      collector.end(call, started);
      if (readings > before) timed++;
    }
    return timed;
  }
  return { makeCalls, figures: () => collector.snapshot()[0] };
}

Deno.test("every call is timed up to the rate, and at any rate if the cap is lifted", () => {
  assert.equal(bench().makeCalls(5000, 900), 5000);
  assert.equal(bench({ maxTimedPerSecond: Infinity }).makeCalls(100_000, 100_000), 100_000);
});

Deno.test("past the rate a sample is timed, and weighted so that counts and means hold", () => {
  const { makeCalls, figures } = bench();
  makeCalls(20_000, 100_000);
  const timedInOneSecond = makeCalls(100_000, 100_000);
  assert.ok(timedInOneSecond > 800 && timedInOneSecond < 1200, String(timedInOneSecond));
  const { latency, requestSize, calls } = figures();
  assert.deepEqual([calls, requestSize.count], [120_000, 120_000]);
  assert.ok(calls - latency.count < 250);
  assert.ok(Math.abs(latency.mean - 0.01) < 1e-9 && Math.abs(latency.sum - latency.count * 0.01) < 1e-6);
});

Deno.test("when the calls slow down, each is timed again", () => {
  const { makeCalls } = bench();
  makeCalls(50_000, 100_000);
  makeCalls(500, 10);
  assert.equal(makeCalls(100, 10), 100);
});
