/** Prometheus's text format, version 0.0.4. */
import type { MessageStats } from "./collector.ts";
import type { Distribution } from "./histogram.ts";

/** One line of a metric: what follows its name, a label besides the side and the message, and the value. */
type Sample = readonly [suffix: string, label: string, value: number];

interface Metric {
  readonly name: string;
  readonly type: "counter" | "gauge" | "histogram";
  readonly help: string;
  samples(stats: MessageStats): Sample[];
}

const ERRORS = ["declared-error", "system-error", "failure"] as const;

const METRICS: readonly Metric[] = [
  { name: "calls_total", type: "counter", help: "Calls started.", samples: ({ calls }) => [["", "", calls]] },
  {
    name: "errors_total",
    type: "counter",
    help: "Calls that did not succeed.",
    samples: ({ outcomes }) => ERRORS.map((outcome) => ["", `,outcome="${outcome}"`, outcomes[outcome]]),
  },
  { name: "calls_in_flight", type: "gauge", help: "Calls not yet ended.", samples: (row) => [["", "", row.inFlight]] },
  { name: "latency_seconds", type: "histogram", help: "Time of a call.", samples: (row) => spread(row.latency, 1000) },
  { name: "request_bytes", type: "histogram", help: "Size of a request.", samples: (row) => spread(row.requestSize) },
  {
    name: "response_bytes",
    type: "histogram",
    help: "Size of a response.",
    samples: (row) => spread(row.responseSize),
  },
];

/** Writes the figures for Prometheus to scrape. */
export function prometheusText(messages: readonly MessageStats[]): string {
  return METRICS.flatMap(({ name, type, help, samples }) => [
    `# HELP avro_rpc_${name} ${help}\n# TYPE avro_rpc_${name} ${type}\n`,
    ...messages.flatMap((stats) => {
      const labels = `side="${stats.side}",message="${stats.name.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
      return samples(stats).map(([suffix, label, value]) => `avro_rpc_${name}${suffix}{${labels}${label}} ${value}\n`);
    }),
  ]).join("");
}

/** Prometheus's buckets are cumulative, and it wants seconds: `perUnit` of our units make one of its. */
function spread({ buckets, sum, count }: Distribution, perUnit = 1): Sample[] {
  let total = 0;
  const cumulative = buckets.map((bucket): Sample => {
    // Rounding takes off what the division adds, as in 0.00007000000000000001.
    const bound = bucket.upTo === Infinity ? "+Inf" : Number((bucket.upTo / perUnit).toPrecision(15));
    return ["_bucket", `,le="${bound}"`, total += bucket.count];
  });
  return [...cumulative, ["_sum", "", sum / perUnit], ["_count", "", count]];
}
