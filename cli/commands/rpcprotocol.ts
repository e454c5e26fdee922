import type { Command } from "commander";
import { parseProtocol } from "../../src/protocol/mod.ts";
import { protocolToJson } from "../../src/protocol/stringify.ts";
import { type ClientOptions, createClient, DEFAULT_RPC_LIMITS } from "../../src/rpc/mod.ts";
import { limitsOption } from "../input/limits.ts";
import { stdout } from "../output/output.ts";
import { prettyJson } from "../output/pretty.ts";
import { timeoutOption } from "../rpc_arguments.ts";

/** `rpcprotocol`: prints the protocol of a server. */
export function define(command: Command): void {
  command
    .description("print the protocol of an RPC server")
    .argument("<url>", "the server, as http, https, avro (SASL), tcp or netty://HOST:PORT")
    .addOption(timeoutOption())
    .addOption(limitsOption(DEFAULT_RPC_LIMITS))
    .action(printProtocol);
}

async function printProtocol(url: string, { limits, timeout }: ClientOptions): Promise<void> {
  // A protocol with no messages suits every server, and its hash is a wrong guess, which draws out the server's text.
  const client = createClient(parseProtocol('{"protocol": "Empty"}'), url, { limits, timeout });
  try {
    await stdout.write(`${prettyJson(protocolToJson(await client.serverProtocol()))}\n`);
  } finally {
    await client.close();
  }
}
