// Calls a second on one loopback connection, beside avsc with TCP_NODELAY. Each server has a process of its own.
import { once } from "node:events";
import net from "node:net";
import process from "node:process";
import avsc from "avsc";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { createClient, createServer } from "../../src/rpc/mod.ts";
import { ADDER, answerParent, RUNTIME, startChild } from "./rpc_process.ts";

const ROUNDS = 11;
const ROUND_MILLISECONDS = 300;
const WARM_UP_MILLISECONDS = 1500;
const protocol = parseProtocol(JSON.stringify(ADDER));
const service = avsc.Service.forProtocol(ADDER);

/** Keeps that many calls in flight until `more` says no. Each library is called in its own style, and checked. */
type Load = (inFlight: number, more: () => boolean) => Promise<unknown>;
type Callback = (error: unknown, sum?: number) => void;

async function serve(kind: string): Promise<string> {
  if (kind !== "avsc") {
    const server = createServer(protocol, { add: ({ arg1, arg2 }) => (arg1 as number) + (arg2 as number) });
    return server.listen(`${kind}://127.0.0.1:0`);
  }
  const server = service.createServer();
  server.onMessage("add", ({ arg1, arg2 }: { arg1: number; arg2: number }, done: Callback) => done(null, arg1 + arg2));
  const listener = net.createServer((socket) => server.createChannel(socket.setNoDelay(true)));
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return `netty://127.0.0.1:${(listener.address() as net.AddressInfo).port}`;
}

function ourLoad(url: string): Load {
  const client = createClient(protocol, url);
  return (inFlight, more) =>
    Promise.all(Array.from({ length: inFlight }, async (_, arg1) => {
      while (more()) if (await client.call("add", { arg1, arg2: 1 }) !== arg1 + 1) throw new Error("a wrong sum");
    }));
}

function avscLoad(url: string): Load {
  const transport = net.connect(Number(new URL(url).port), "127.0.0.1").setNoDelay(true);
  // Without a timeout, like our client: avsc would otherwise start a timer for each call.
  const client = service.createClient({ buffering: true, timeout: 0, transport });
  return (inFlight, more) =>
    Promise.all(Array.from({ length: inFlight }, (_, arg1) =>
      new Promise<void>((resolve, reject) => {
        const next: Callback = (error, sum) => {
          if (error || sum !== arg1 + 1) reject(error ?? new Error("a wrong sum"));
          else if (more()) client.emitMessage("add", { arg1, arg2: 1 }, {}, next);
          else resolve();
        };
        next(null, arg1 + 1);
      })));
}

async function callsPerSecond(load: Load, inFlight: number, milliseconds: number): Promise<number> {
  const start = performance.now();
  let calls = 0;
  await load(inFlight, () => performance.now() - start < milliseconds && ++calls > 0);
  return calls / (performance.now() - start) * 1000;
}

function median(numbers: number[]): number {
  return numbers.toSorted((one, other) => one - other)[numbers.length >> 1] as number;
}

async function compare(): Promise<never> {
  const contenders = [];
  for (const kind of ["avsc", "netty", "tcp"]) {
    const child = startChild(import.meta.url);
    contenders.push({ kind, child, load: (kind === "avsc" ? avscLoad : ourLoad)(await child.ask(kind)) });
  }
  console.log(
    `${RUNTIME}\n\n| In flight | Client and server | Calls a second | Times avsc (range) |\n|---|---|---|---|`,
  );
  for (const inFlight of [64, 1]) {
    for (const { load } of contenders) await callsPerSecond(load, inFlight, WARM_UP_MILLISECONDS);
    const rows = contenders.map((contender) => ({ ...contender, rates: [] as number[] }));
    // Short rounds take turns, so that a busy machine slows all alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const { load, rates } of rows) rates.push(await callsPerSecond(load, inFlight, ROUND_MILLISECONDS));
    }
    for (const { kind, rates } of rows) {
      const ratios = rates.map((rate, round) => rate / (rows[0]?.rates[round] as number));
      const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(2));
      const [name, times] = kind === "avsc" ? [kind, "1"] : [`ours, ${kind}://`, `${middle} (${least} to ${most})`];
      console.log(`| ${inFlight} | ${name} | ${Math.round(median(rates))} | ${times} |`);
    }
  }
  await Promise.all(contenders.map(({ child }) => child.stop()));
  process.exit(0);
}

await (process.argv[2] === "serve" ? answerParent(serve) : compare());
