// What the statistics plugin costs: `rpc_stats.ts [ROUNDS]`. The servers share a process, and so do the clients.
import process from "node:process";
import { createStats } from "../../src/extensions/rpc_stats/mod.ts";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { type Client, createClient, createServer } from "../../src/rpc/mod.ts";
import { ADDER, answerParent, RUNTIME, startChild } from "./rpc_process.ts";

const WARM_UP_ROUNDS = 50;
const IN_FLIGHT = 64;
const CALLS_IN_A_TURN = 16 * IN_FLIGHT;
const TARGET_PERCENT = 5;
const protocol = parseProtocol(JSON.stringify(ADDER));
const stats = createStats();

/** The first is the base. The second is its twin, whose cost shows what noise is left. */
const CONTENDERS = [
  { name: "Nowhere", onServer: false, onClient: false },
  { name: "Nowhere (control)", onServer: false, onClient: false },
  { name: "On the server", onServer: true, onClient: false },
  { name: "On both sides", onServer: true, onClient: true },
];

async function serve(line: string): Promise<string | number> {
  if (line === "calls") return stats.snapshot()[0]?.calls ?? 0;
  const plugins = line === "true" ? [stats] : [];
  const server = createServer(protocol, { add: ({ arg1, arg2 }) => (arg1 as number) + (arg2 as number) }, { plugins });
  return await server.listen("netty://127.0.0.1:0");
}

async function millisecondsOfTurn(client: Client): Promise<number> {
  const start = performance.now();
  let left = CALLS_IN_A_TURN;
  await Promise.all(Array.from({ length: IN_FLIGHT }, async (_, arg1) => {
    while (left-- > 0) if (await client.call("add", { arg1, arg2: 1 }) !== arg1 + 1) throw new Error("a wrong sum");
  }));
  return performance.now() - start;
}

/** The median, between the ranks that hold it with 95% confidence whatever the distribution. */
function medianAndInterval(numbers: readonly number[]): [median: number, low: number, high: number] {
  const sorted = numbers.toSorted((one, other) => one - other);
  const reach = Math.ceil(0.98 * Math.sqrt(sorted.length));
  const at = (offset: number): number => sorted[(sorted.length >> 1) + offset] as number;
  return [at(0), at(-reach), at(reach)];
}

async function compare(rounds: number): Promise<never> {
  if (!(rounds >= 20)) throw new Error("give 20 rounds or more");
  const child = startChild(import.meta.url);
  const rows = [];
  for (const { name, onServer, onClient } of CONTENDERS) {
    const client = createClient(protocol, await child.ask(String(onServer)), { plugins: onClient ? [stats] : [] });
    rows.push({ name, client, times: [] as number[] });
  }
  // Turns of a few milliseconds, in a new order each round, meet the same load from the rest of the machine.
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    const waiting = [...rows];
    while (waiting.length > 0) {
      for (const { client, times } of waiting.splice(Math.floor(Math.random() * waiting.length), 1)) {
        const time = await millisecondsOfTurn(client);
        if (round >= 0) times.push(time);
      }
    }
  }
  const counted = Number(await child.ask("calls"));
  if (counted !== 2 * (WARM_UP_ROUNDS + rounds) * CALLS_IN_A_TURN) throw new Error(`the plugin counted ${counted}`);
  console.log(`${RUNTIME}, ${rounds} rounds\n`);
  console.log(
    `| Plugin | Calls a second | Throughput lost (95% interval) | Under ${TARGET_PERCENT}% |\n|---|---|---|---|`,
  );
  const base = rows[0]?.times ?? [];
  for (const { name, times } of rows) {
    const rate = Math.round(CALLS_IN_A_TURN / medianAndInterval(times)[0] * 1000);
    const [lost, low, high] = medianAndInterval(times.map((time, round) => 100 * (1 - (base[round] as number) / time)));
    const verdict = high < TARGET_PERCENT ? "yes" : low >= TARGET_PERCENT ? "no" : "undecided: give more rounds";
    const cost = `${lost.toFixed(1)}% (${low.toFixed(1)} to ${high.toFixed(1)}) | ${verdict}`;
    console.log(`| ${name} | ${rate} | ${times === base ? "|" : cost} |`);
  }
  await child.stop();
  process.exit(0);
}

await (process.argv[2] === "serve" ? answerParent(serve) : compare(Number(process.argv[2] ?? 1000)));
