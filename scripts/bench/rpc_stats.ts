// What the statistics plugin costs: `rpc_stats.ts [ROUNDS]`. The servers share a process, and so do the clients.
import process from "node:process";
import { createStats, type Stats } from "../../src/extensions/rpc_stats/mod.ts";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { type Client, createClient, createServer } from "../../src/rpc/mod.ts";
import { ADDER, answerParent, RUNTIME, startChild } from "./rpc_process.ts";

const WARM_UP_ROUNDS = 200;
const TARGET_PERCENT = 5;
const protocol = parseProtocol(JSON.stringify(ADDER));

/** A turn is shorter than the scheduler's time slice, so that the machine's other work disturbs few of them. */
const WORKLOADS = [
  { scheme: "netty", inFlight: 64, callsInTurn: 128 },
  { scheme: "netty", inFlight: 1, callsInTurn: 8 },
  { scheme: "http", inFlight: 4, callsInTurn: 4 },
];
type Workload = typeof WORKLOADS[number];

/** The first is the base. The second is its twin, whose loss shows what noise is left. */
const CONTENDERS: { name: string; server: Stats[]; client: Stats[] }[] = [
  { name: "None", server: [], client: [] },
  { name: "None (control)", server: [], client: [] },
  { name: "Server", server: [createStats()], client: [] },
  { name: "Server, every call timed", server: [createStats({ maxTimedPerSecond: Infinity })], client: [] },
  { name: "Server and client", server: [createStats()], client: [createStats()] },
];

/** Takes a contender's index, and then a scheme to listen on or the word `calls`. */
async function serve(line: string): Promise<string | number> {
  const [index, word] = line.split(" ");
  const plugins = CONTENDERS[Number(index)]?.server ?? [];
  if (word === "calls") return plugins[0]?.snapshot()[0]?.calls ?? 0;
  const server = createServer(protocol, { add: ({ arg1, arg2 }) => (arg1 as number) + (arg2 as number) }, { plugins });
  return await server.listen(`${word}://127.0.0.1:0`);
}

async function millisecondsOfTurn(client: Client, { inFlight, callsInTurn }: Workload): Promise<number> {
  const start = performance.now();
  let left = callsInTurn;
  await Promise.all(Array.from({ length: inFlight }, async (_, arg1) => {
    while (left-- > 0) if (await client.call("add", { arg1, arg2: 1 }) !== arg1 + 1) throw new Error("a wrong sum");
  }));
  return performance.now() - start;
}

/** The times of each contender's turns, which come in a new order each round. */
async function timesOf(workload: Workload, rounds: number): Promise<number[][]> {
  const child = startChild(import.meta.url);
  const rows = [];
  for (const [index, { client: plugins }] of CONTENDERS.entries()) {
    const url = await child.ask(`${index} ${workload.scheme}`);
    rows.push({ client: createClient(protocol, url, { plugins }), times: [] as number[] });
  }
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    const order = rows.map((row) => ({ row, lot: Math.random() })).sort((one, other) => one.lot - other.lot);
    for (const { row } of order) row.times.push(await millisecondsOfTurn(row.client, workload));
  }
  for (const [index, { name, server }] of CONTENDERS.entries()) {
    const made = server.length * (WARM_UP_ROUNDS + rounds) * workload.callsInTurn;
    if (Number(await child.ask(`${index} calls`)) !== made) throw new Error(`"${name}" did not count ${made} calls`);
  }
  await Promise.all(rows.map(({ client }) => client.close()));
  await child.stop();
  return rows.map(({ times }) => times.slice(WARM_UP_ROUNDS));
}

/** The median, and the ranks around it that hold it with 95% confidence whatever the distribution. */
function medianAndInterval(numbers: readonly number[]): [median: number, low: number, high: number] {
  const sorted = numbers.toSorted((one, other) => one - other);
  const reach = Math.ceil(0.98 * Math.sqrt(sorted.length));
  const at = (offset: number): number => sorted[(sorted.length >> 1) + offset] as number;
  return [at(0), at(-reach), at(reach)];
}

function loss(times: readonly number[], base: readonly number[]): string {
  const [lost, low, high] = medianAndInterval(times.map((time, round) => 100 * (1 - (base[round] as number) / time)));
  const verdict = high < TARGET_PERCENT ? "yes" : low >= TARGET_PERCENT ? "no" : "undecided";
  return `${lost.toFixed(1)}% (${low.toFixed(1)} to ${high.toFixed(1)}) | ${verdict}`;
}

async function compare(rounds: number): Promise<never> {
  if (!(Number.isInteger(rounds) && rounds >= 20)) throw new Error("give 20 rounds or more");
  console.log(`${RUNTIME}, ${rounds} rounds\n`);
  console.log(`| Calls | Plugin | Calls a second | Throughput lost (95% interval) | Under ${TARGET_PERCENT}% |`);
  console.log("|---|---|---|---|---|");
  for (const workload of WORKLOADS) {
    const all = await timesOf(workload, rounds);
    for (const [index, times] of all.entries()) {
      const calls = `${workload.scheme}://, ${workload.inFlight} in flight`;
      const rate = Math.round(workload.callsInTurn / medianAndInterval(times)[0] * 1000);
      console.log(`| ${calls} | ${CONTENDERS[index]?.name} | ${rate} | ${index ? loss(times, all[0] ?? []) : "|"} |`);
    }
  }
  process.exit(0);
}

await (process.argv[2] === "serve" ? answerParent(serve) : compare(Number(process.argv[2] ?? 2000)));
