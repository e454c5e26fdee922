import type { Value } from "../../mod.ts";

/** One schema and one datum, in our value types and in avsc's. */
export interface Workload {
  readonly name: string;
  readonly schema: object;
  readonly value: Value;
  /** The same datum with numbers for longs and objects for maps. */
  readonly avscValue: unknown;
}

function record(name: string, fields: Record<string, unknown>): object {
  return { type: "record", name, fields: Object.entries(fields).map(([name, type]) => ({ name, type })) };
}

function forAvsc(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (Array.isArray(value)) return value.map(forAvsc);
  if (typeof value !== "object" || value === null) return value;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [key, forAvsc(item)]));
}

function workload(name: string, schema: object, value: Value): Workload {
  return { name, schema, value, avscValue: forAvsc(value) };
}

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));

/** The data that every codec benchmark runs on. */
export const WORKLOADS: readonly Workload[] = [
  workload(
    "small record",
    record("Reading", { station: "string", time: "long", temperature: "int", humidity: "double", valid: "boolean" }),
    { station: "011990-99999", time: 1766188800000n, temperature: -11, humidity: 0.62, valid: true },
  ),
  workload(
    "nested record",
    record("Order", {
      id: "long",
      status: { type: "enum", name: "Status", symbols: ["NEW", "PAID", "SENT"] },
      customer: record("Customer", {
        name: "string",
        email: ["null", "string"],
        address: record("Address", { street: "string", city: "string", zip: "int" }),
      }),
      lines: {
        type: "array",
        items: record("Line", { sku: "string", count: "int", price: "double", note: ["null", "string"] }),
      },
      labels: { type: "map", values: "string" },
    }),
    {
      id: 90210417n,
      status: "PAID",
      customer: {
        name: "Customer 4711",
        email: "4711@example.org",
        address: { street: "12 Mill Lane", city: "Leeds", zip: 10115 },
      },
      lines: times(
        5,
        (index) => ({
          sku: `SKU-${1000 + index}`,
          count: index + 1,
          price: 9.99 * index,
          note: index % 2 ? "gift" : null,
        }),
      ),
      labels: new Map([["channel", "web"], ["region", "north"]]),
    },
  ),
  workload(
    "strings",
    record("Document", { title: "string", body: "string", words: { type: "array", items: "string" } }),
    {
      title: "Größenänderung – 概要",
      body: "A line of ordinary running text, as in a log or a comment. ".repeat(12),
      words: times(40, (index) => `word-${index}`.repeat(1 + index % 5)),
    },
  ),
  workload(
    "numeric arrays",
    record("Series", {
      counts: { type: "array", items: "int" },
      times: { type: "array", items: "long" },
      levels: { type: "array", items: "double" },
    }),
    {
      counts: times(200, (index) => (index * 7919) % 100_000 - 500),
      times: times(200, (index) => 1766188800000n + BigInt(index) * 1000n),
      levels: times(200, (index) => Math.sin(index)),
    },
  ),
];
