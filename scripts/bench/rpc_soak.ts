// A million calls (or the number given) through a proxy that cuts connections at random bytes. Some calls are
// aborted or time out, and some are answered late. Exits with 1 if a call is left unsettled, gets another's
// response or runs twice, or if either process grows.
import { once } from "node:events";
import net from "node:net";
import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { type Client, createClient, createServer, TimeoutError, TransportError } from "../../src/rpc/mod.ts";
import { ADDER, answerParent, RUNTIME, startChild } from "./rpc_process.ts";

const CALLS = Number(process.argv[2] ?? 1_000_000);
const STAGES = 10;
const CALLERS = 32;
/** HTTP is many times slower, so it gets fewer callers and with that a smaller share. */
const TRANSPORTS = { netty: CALLERS, tcp: CALLERS, avro: CALLERS, http: 2 };
const STALL_MILLISECONDS = 30_000;
/** Less than one small object for each 20 calls of a million. */
const ALLOWED_GROWTH = 2 * 2 ** 20;
const protocol = parseProtocol(JSON.stringify(ADDER));

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

async function liveBytes(): Promise<number> {
  // Closed sockets are let go of over several turns of the event loop.
  for (let turn = 0; turn < 3; turn++) await delay(20, collectGarbage());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function serve(): Promise<never> {
  let runs = new Uint8Array(0);
  const server = createServer(protocol, {
    add({ arg1, arg2 }): number | Promise<number> {
      const [number, sum] = [arg1 as number, (arg1 as number) + (arg2 as number)];
      runs[number] = (runs[number] as number) + 1;
      return number % 499 === 0 ? delay(3, sum) : sum;
    },
  });
  return answerParent(async (line) => {
    const [verb, ...words] = line.split(" ");
    if (verb === "listen") return await server.listen(`${words[0]}://127.0.0.1:0`);
    if (verb === "expect") return (runs = new Uint8Array(Number(words[0]))).length;
    if (verb === "ran") return words.filter((number) => runs[Number(number)]).length;
    return verb === "twice" ? runs.filter((count) => count > 1).length : await liveBytes();
  });
}

const budgets = fc.sample(fc.noBias(fc.integer({ min: 1, max: 100_000 })), { seed: 1, numRuns: 1000 });
const counts = { started: 0, answered: 0, lost: 0, abandoned: 0, cuts: 0 };
const faults = { unsettled: 0, wrongResponses: 0, otherErrors: 0, ranTwice: 0, ranThoughReportedUnsent: 0 };
let reportedUnsent: number[] = [];
let connections = 0;

/** Passes bytes on in both directions, and cuts each connection after a random number of them. */
async function cuttingProxy(target: string): Promise<string> {
  const url = new URL(target);
  const port = Number(url.port);
  const proxy = net.createServer((front) => {
    const back = net.connect(port, "127.0.0.1");
    const number = connections++;
    // One connection in four is cut early, within its handshake or soon after.
    let left = (budgets[number % budgets.length] as number) % (number % 4 === 0 ? 200 : Infinity);
    for (const [from, to] of [[front, back], [back, front]] as const) {
      from.setNoDelay(true).on("error", () => {}).on("close", () => to.destroy()).on("data", (chunk: Uint8Array) => {
        if (left < 0) return;
        if (chunk.length <= left) to.write(chunk);
        else to.write(chunk.subarray(0, left), () => to.destroy(void counts.cuts++));
        left -= chunk.length;
      });
    }
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  url.port = String((proxy.address() as net.AddressInfo).port);
  return url.href;
}

async function call(client: Client, number: number): Promise<void> {
  const controller = number % 1009 === 0 ? new AbortController() : undefined;
  if (controller) setTimeout(() => controller.abort(), 0);
  const options = { signal: controller?.signal, timeout: number % 998 === 0 ? 1 : undefined };
  try {
    if (await client.call("add", { arg1: number, arg2: 1 }, options) === number + 1) counts.answered++;
    else faults.wrongResponses++;
  } catch (error) {
    if (error instanceof TransportError && !error.mayHaveRun) reportedUnsent.push(number);
    if (error instanceof TimeoutError || error === controller?.signal.reason) counts.abandoned++;
    else if (error instanceof TransportError) counts.lost++;
    else if (faults.otherErrors++ === 0) console.error(error);
  }
}

async function runUpTo(end: number, callers: readonly Client[]): Promise<void> {
  let waiting = 0;
  let stall: ReturnType<typeof setTimeout> | undefined;
  const stalled = new Promise((resolve) => stall = setTimeout(resolve, STALL_MILLISECONDS + CALLS / STAGES));
  const finished = Promise.all(callers.map(async (client) => {
    for (waiting++; counts.started < end;) await call(client, counts.started++);
    waiting--;
  }));
  await Promise.race([finished, stalled]);
  clearTimeout(stall);
  faults.unsettled += waiting;
}

async function soak(): Promise<never> {
  const child = startChild(import.meta.url);
  await child.ask(`expect ${CALLS}`);
  const callers: Client[] = [];
  for (const [transport, count] of Object.entries(TRANSPORTS)) {
    const url = await cuttingProxy(await child.ask(`listen ${transport}`));
    callers.push(...Array(count).fill(createClient(protocol, url)));
  }
  const sizes = { client: [] as number[], server: [] as number[] };
  for (let stage = 1; stage <= STAGES && faults.unsettled === 0; stage++) {
    await runUpTo(Math.round(CALLS * stage / STAGES), callers);
    faults.ranThoughReportedUnsent += Number(await child.ask(["ran", ...reportedUnsent].join(" ")));
    reportedUnsent = [];
    sizes.client.push(await liveBytes());
    sizes.server.push(Number(await child.ask("memory")));
  }
  faults.ranTwice = Number(await child.ask("twice"));
  await child.stop();
  console.log(RUNTIME, counts, faults);
  // The first stages are left out: the compiler is still adding code.
  const grown = Object.entries(sizes).filter(([side, bytes]) => {
    console.log(`${side}, live MiB after each stage: ${bytes.map((size) => (size / 2 ** 20).toFixed(1)).join(" ")}`);
    return (bytes.at(-1) as number) - (bytes[1] as number) > ALLOWED_GROWTH;
  });
  const passed = grown.length === 0 && counts.cuts > 0 && Object.values(faults).every((count) => count === 0);
  console.log(passed ? "passed" : "FAILED");
  process.exit(passed ? 0 : 1);
}

await (process.argv[2] === "serve" ? serve() : soak());
