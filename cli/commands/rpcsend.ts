import type { Command } from "commander";
import type { Message } from "../../src/protocol/mod.ts";
import { DeclaredError, SystemError } from "../../src/rpc/mod.ts";
import { Branch, type RecordValue } from "../../src/schema/mod.ts";
import { CommandError } from "../errors.ts";
import { loadProtocol } from "../input/declarations.ts";
import { jsonPrinter } from "../json_encoding.ts";
import { stdout } from "../output/output.ts";
import {
  addCallArguments,
  type CallCommandOptions,
  givenDatum,
  messageNamed,
  timeoutOption,
} from "../rpc_arguments.ts";
import { withClient } from "../rpc_scheme.ts";

type Options = CallCommandOptions & { timeout: number };

/** `rpcsend`: makes one call and prints its response. */
export function define(command: Command): void {
  addCallArguments(command, "the server, as http, https, avro (SASL), tcp or netty://HOST:PORT", "the parameters")
    .description("send one RPC message, and print the response as JSON")
    .addOption(timeoutOption())
    .action(send);
}

async function send(url: string, path: string, name: string, options: Options): Promise<void> {
  const { limits, timeout } = options;
  const protocol = await loadProtocol(path, options);
  const message = messageNamed(protocol, name);
  const parameters = await givenDatum(message, "request", options) as RecordValue;
  try {
    const response = await withClient(protocol, url, { limits, timeout }, (client) => client.call(name, parameters));
    await stdout.write(`${jsonPrinter(message.response, { ...options, pretty: true })(response)}\n`);
  } catch (error) {
    throw explained(error, message, options);
  }
}

function explained(error: unknown, { errors }: Message, options: Options): unknown {
  if (error instanceof SystemError) {
    return new CommandError(`the server answered with a system error: ${error.message}`);
  }
  if (!(error instanceof DeclaredError)) return error;
  const json = jsonPrinter(errors, options)(new Branch(error.type, error.value));
  return new CommandError(`the server answered with a declared error: ${json}`);
}
