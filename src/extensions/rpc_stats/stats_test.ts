import assert from "node:assert/strict";
import { DeclaredError } from "../../rpc/mod.ts";
import { calculator, Lab, TRANSPORTS } from "../../rpc/testing/fixtures.ts";
import { createStats, type Stats } from "./mod.ts";

const test = (name: string, body: (lab: Lab) => Promise<void>) => Deno.test(name, () => Lab.run(body));
const counts = (stats: Stats) =>
  stats.snapshot().map((row) => [row.side, row.name, row.calls, row.errors, row.inFlight]);
const NOTHING = { request: [], response: "null" };

for (const transport of TRANSPORTS) {
  test(`both sides count calls, outcomes, time and sizes over ${transport}`, async (lab) => {
    let now = 0;
    const stats = createStats({ clock: () => now });
    const { at } = await lab.serve(transport, { plugins: [stats] }, {
      add({ a }) {
        now += a as number;
        if (a === 2) throw new DeclaredError("Overflow", { limit: 1 });
        if (a === 6) throw new Error("no");
        return 1000;
      },
    });
    const client = lab.client(at, { plugins: [stats] });
    for (const a of [1, 2, 6]) await client.call("add", { a, b: 0 }).catch(() => {});
    assert.deepEqual(counts(stats), [["client", "add", 3, 2, 0], ["server", "add", 3, 2, 0]]);
    for (const { outcomes, latency, requestSize, responseSize } of stats.snapshot()) {
      assert.deepEqual(outcomes, { success: 1, "declared-error": 1, "system-error": 1, failure: 0 });
      assert.deepEqual([latency.recent, latency.mean], [[1, 2, 6], 3]);
      assert.deepEqual([requestSize.recent, responseSize.recent], [[7, 7, 7], [4, 4, 6]]);
    }
  });
}

test("a call is in flight until it ends on that side", async (lab) => {
  const stats = createStats();
  const client = lab.client((await lab.serve("netty", { plugins: [stats] })).at, { plugins: [stats] });
  const controller = new AbortController();
  const [aborted, answered] = [client.call("wait", {}, { signal: controller.signal }), client.call("wait")];
  await lab.gate.reached(2);
  controller.abort();
  await assert.rejects(aborted);
  assert.deepEqual(counts(stats), [["client", "wait", 2, 1, 1], ["server", "wait", 2, 0, 2]]);
  lab.gate.open();
  await answered;
  assert.deepEqual(counts(stats), [["client", "wait", 2, 1, 0], ["server", "wait", 2, 0, 0]]);
  assert.equal(stats.snapshot()[0]?.outcomes.failure, 1);
});

test("what was never sent has no size", async (lab) => {
  const stats = createStats();
  const client = lab.client((await lab.serve("tcp")).at, { plugins: [stats] });
  await assert.rejects(client.call("add", { a: "one", b: 2 }));
  await client.call("note");
  const sizes = stats.snapshot().map((row) => [row.name, row.requestSize.count, row.responseSize.count]);
  assert.deepEqual(sizes, [["add", 0, 0], ["note", 1, 0]]);
});

test("invented names share one row, and so do those past maxMessages", async (lab) => {
  const names = Array.from({ length: 200 }, (_, index) => `m${index}`);
  const stats = createStats({ maxMessages: 2 });
  const { at } = await lab.serve("memory", { plugins: [stats] });
  const client = lab.client(at, { plugins: [stats] }, calculator(Object.fromEntries(names.map((n) => [n, NOTHING]))));
  for (const name of names) await assert.rejects(client.call(name));
  await client.call("add", { a: 1, b: 2 });
  assert.deepEqual(counts(stats), [
    ["client", "", 199, 198, 0],
    ["client", "m0", 1, 1, 0],
    ["client", "m1", 1, 1, 0],
    ["server", "", 200, 200, 0],
    ["server", "add", 1, 0, 0],
  ]);
});

test("Prometheus text has escaped labels, seconds, and cumulative buckets as given", async (lab) => {
  const name = 'a"\\\nb';
  const times = [0, 0.0625, 10, 1510, 9, 3];
  const stats = createStats({ clock: () => times.shift()!, latencyBuckets: [0.07, 1000], sizeBuckets: [4] });
  const protocol = calculator({ [name]: NOTHING });
  const client = lab.client((await lab.serve("memory", { plugins: [stats] }, {}, protocol)).at, {}, protocol);
  for (let call = 0; call < 3; call++) await assert.rejects(client.call(name));
  const lines = stats.prometheus().replaceAll(String.raw`side="server",message="a\"\\\nb"`, "_").split("\n");
  assert.deepEqual(lines.filter((line) => /^avro_rpc_(calls|errors|latency|request)|^$/.test(line)), [
    "avro_rpc_calls_total{_} 3",
    'avro_rpc_errors_total{_,outcome="declared-error"} 0',
    'avro_rpc_errors_total{_,outcome="system-error"} 3',
    'avro_rpc_errors_total{_,outcome="failure"} 0',
    "avro_rpc_calls_in_flight{_} 0",
    'avro_rpc_latency_seconds_bucket{_,le="0.00007"} 2',
    'avro_rpc_latency_seconds_bucket{_,le="1"} 2',
    'avro_rpc_latency_seconds_bucket{_,le="+Inf"} 3',
    "avro_rpc_latency_seconds_sum{_} 1.5000625",
    "avro_rpc_latency_seconds_count{_} 3",
    'avro_rpc_request_bytes_bucket{_,le="4"} 0',
    'avro_rpc_request_bytes_bucket{_,le="+Inf"} 3',
    "avro_rpc_request_bytes_sum{_} 21",
    "avro_rpc_request_bytes_count{_} 3",
    "",
  ]);
});

Deno.test("the handler serves the page and, where that links to, the metrics", async () => {
  const { handle, prometheus } = createStats();
  for (const url of ["http://localhost/", "http://localhost/admin/rpc", "http://localhost/admin/rpc/?a=/metrics"]) {
    const page = await handle(new Request(url)).text();
    assert.match(page, /No calls yet/);
    const link = new URL(/<a href="(.*?)"/.exec(page)![1]!, url);
    assert.equal(link.pathname, url.includes("admin") ? "/admin/rpc/metrics" : "/metrics");
    const metrics = handle(new Request(link));
    assert.equal(metrics.headers.get("Content-Type"), "text/plain; version=0.0.4; charset=utf-8");
    assert.equal(await metrics.text(), prometheus());
  }
  assert.equal(handle(new Request("http://localhost/", { method: "POST" })).status, 405);
  assert.equal(handle(new Request("http://localhost/", { method: "HEAD" })).body, null);
});

Deno.test("options that make no sense are refused", () => {
  assert.throws(() => createStats({ latencyBuckets: [2, 2] }), /latencyBuckets must be .* ascending/);
  assert.throws(() => createStats({ sizeBuckets: [NaN] }), /sizeBuckets must be finite/);
  assert.throws(() => createStats({ maxTimedPerSecond: 0 }), /maxTimedPerSecond must be more than 0/);
  assert.throws(() => createStats({ recent: -1 }), /recent must be a whole number/);
});
