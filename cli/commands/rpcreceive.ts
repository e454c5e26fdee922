import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import { type Command, InvalidArgumentError, Option } from "commander";
import { printable } from "../../conformance/printable.ts";
import { messageOf } from "../../conformance/run_error.ts";
import { createStats } from "../../src/extensions/rpc_stats/mod.ts";
import { createServer, type Handler } from "../../src/rpc/mod.ts";
import { EXIT_FAILURE } from "../errors.ts";
import { loadProtocol } from "../input/declarations.ts";
import { count } from "../input/numbers.ts";
import { jsonPrinter } from "../json_encoding.ts";
import { log } from "../progress.ts";
import { addCallArguments, type CallCommandOptions, givenDatum, messageNamed } from "../rpc_arguments.ts";
import { listenWatched, type Watched } from "../rpc_watch.ts";

/** avro-tools stays up for this long after its call. */
const LINGER = 1000;

interface ReceiveOptions extends CallCommandOptions {
  readonly stats?: boolean;
  readonly statsPort?: number;
}

/** `rpcreceive`: serves one call, prints its request and gives a fixed response. */
export function define(command: Command): void {
  addCallArguments(command, "where to listen, as http, avro (SASL), tcp or netty://HOST:PORT (0: any)", "the response")
    .description("serve one RPC message, and print its parameters as JSON")
    .option("--stats", "serve a page of statistics on loopback, and take calls until interrupted")
    .addOption(new Option("--stats-port <port>", "the same, at this port").argParser(port).implies({ stats: true }))
    .action(receive);
}

async function receive(url: string, path: string, name: string, options: ReceiveOptions): Promise<void> {
  const { limits } = options;
  const protocol = await loadProtocol(path, options);
  const message = messageNamed(protocol, name);
  const response = await givenDatum(message, "response", options);
  let onCall = (): void => {};
  const called = new Promise<void>((resolve) => onCall = resolve);
  const handler: Handler = (parameters, call) => {
    onCall();
    if (call.name !== name) {
      process.exitCode = EXIT_FAILURE;
      print(`Expected message '${name}' but received '${call.name}'.`);
      throw new Error("unexpected message");
    }
    print(`${name}\t${jsonPrinter(message.request, options)(parameters)}`);
    return response;
  };
  const handlers = Object.fromEntries([...protocol.messages.keys()].map((each) => [each, handler]));
  const stats = options.stats ? createStats() : undefined;
  const server = createServer(protocol, handlers, { limits, onError: warn, plugins: stats ? [stats] : [] });
  let watched: Watched | undefined;
  try {
    const page = await stats?.listen(`http://127.0.0.1:${options.statsPort ?? 0}`);
    watched = await listenWatched(server, url, log);
    const done = stats ? interrupted() : called.then(() => delay(LINGER));
    print(`Port: ${watched.port}`);
    if (page !== undefined) print(`Stats: ${page}`);
    await done;
  } finally {
    await Promise.all([server.close(), stats?.close()]);
    watched?.close();
  }
}

function interrupted(): Promise<unknown> {
  return new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
}

function port(text: string): number {
  if (count(text) <= 65_535) return count(text);
  throw new InvalidArgumentError("A port is at most 65535.");
}

function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

function warn(error: unknown): void {
  process.stderr.write(`warning: ${printable(messageOf(error))}\n`);
}
