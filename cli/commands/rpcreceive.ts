import process from "node:process";
import { setTimeout as delay } from "node:timers/promises";
import type { Command } from "commander";
import { printable } from "../../conformance/printable.ts";
import { messageOf } from "../../conformance/run_error.ts";
import { parseAddress } from "../../src/rpc/address.ts";
import { createServer, type Handler } from "../../src/rpc/mod.ts";
import { EXIT_FAILURE } from "../errors.ts";
import { loadProtocol } from "../input/declarations.ts";
import { jsonPrinter } from "../json_encoding.ts";
import { addCallArguments, type CallCommandOptions, givenDatum, messageNamed } from "../rpc_arguments.ts";

/** avro-tools stays up for this long after its call. */
const LINGER = 1000;

/** `rpcreceive`: serves one call, prints its request and gives a fixed response. */
export function define(command: Command): void {
  addCallArguments(command, "where to listen, as http, avro (SASL), tcp or netty://HOST:PORT (0: any)", "the response")
    .description("serve one RPC message, and print its parameters as JSON")
    .action(receive);
}

async function receive(url: string, path: string, name: string, options: CallCommandOptions): Promise<void> {
  const { limits } = options;
  const protocol = await loadProtocol(path, { limits });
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
  const server = createServer(protocol, handlers, { limits, onError: warn });
  print(`Port: ${parseAddress(await server.listen(url)).port}`);
  await called;
  await delay(LINGER);
  await server.close();
}

function print(line: string): void {
  process.stdout.write(`${printable(line)}\n`);
}

function warn(error: unknown): void {
  process.stderr.write(`warning: ${printable(messageOf(error))}\n`);
}
