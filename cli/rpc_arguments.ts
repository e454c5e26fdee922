/** What the RPC commands share: their options, and the message and the datum that they are given. */
import { type Command, Option } from "commander";
import { objectsOf } from "../src/container/objects.ts";
import { openHeader, readBlocks } from "../src/container/read.ts";
import { restate } from "../src/container/restate.ts";
import { AvroError, quote } from "../src/errors.ts";
import type { Message, Protocol } from "../src/protocol/mod.ts";
import { readDatum } from "../src/resolution/decode.ts";
import { DEFAULT_RPC_LIMITS } from "../src/rpc/mod.ts";
import type { Schema, Value } from "../src/schema/mod.ts";
import { CommandError, EXIT_CANNOT_RUN } from "./errors.ts";
import type { DeclarationOptions } from "./input/declarations.ts";
import { count } from "./input/numbers.ts";
import { addDeclarationOptions } from "./input/schema_options.ts";
import { sourceName, withInput } from "./input/source.ts";
import { addJsonOptions, type JsonOptions, jsonParser } from "./json_encoding.ts";

/** The options of `rpcsend` and `rpcreceive`. */
export interface CallCommandOptions extends JsonOptions, DeclarationOptions {
  readonly data?: string;
  readonly file?: string;
}

/** Gives a command the arguments and options that `rpcsend` and `rpcreceive` have in avro-tools. */
export function addCallArguments(command: Command, url: string, datum: string): Command {
  return addJsonOptions(addDeclarationOptions(command), DEFAULT_RPC_LIMITS)
    .argument("<url>", url)
    .argument("<protocol>", "the file of the protocol")
    .argument("<message>", "the name of the message")
    .addOption(singleDash("data", "json", `${datum}, in Avro's JSON encoding`).conflicts("file"))
    .addOption(singleDash("file", "container", `a container whose first object is ${datum}`));
}

/** avro-tools spells these with one dash, which Commander reads but does not let an option be declared with. */
function singleDash(name: string, value: string, description: string): Option {
  const option = new Option(`--${name} <${value}>`, description);
  option.short = `-${name}`;
  option.flags = `-${name}, ${option.flags}`;
  return option;
}

/** `--timeout`, for the commands that wait for a server. */
export function timeoutOption(): Option {
  return new Option("--timeout <ms>", "how long to wait for the server").default(60_000).argParser(count);
}

/** The message of that name. */
export function messageNamed(protocol: Protocol, name: string): Message {
  const message = protocol.messages.get(name);
  if (message !== undefined) return message;
  const names = [...protocol.messages.keys()].map(quote).join(", ") || "none";
  throw new CommandError(`the protocol ${protocol.name} has no message ${quote(name)}; it has ${names}`);
}

/** The parameters or the response of a message, from `-data` or `-file`. */
export async function givenDatum(
  message: Message,
  part: "request" | "response",
  options: CallCommandOptions,
): Promise<Value> {
  const { data, file, limits } = options;
  const schema = message[part];
  if (file !== undefined) return await firstObject(file, schema, part === "request", { limits });
  if (data === undefined) throw new CommandError(`give the ${part} with -data or -file`, EXIT_CANNOT_RUN);
  try {
    return jsonParser(schema, options)(data);
  } catch (error) {
    throw error instanceof AvroError ? restate(error, undefined, { place: { source: "-data" } }) : error;
  }
}

function firstObject(path: string, schema: Schema, isAnonymous: boolean, options: CallCommandOptions): Promise<Value> {
  return withInput(path, "container", async (input) => {
    const header = await openHeader(input, options);
    const written = header.schema;
    // Parameters have no name of their own, so a record of any name can hold them.
    const wanted = isAnonymous && written.type === "record" ? { ...schema, name: written.name } : schema;
    for await (const block of readBlocks(input, header, options)) {
      const values = await objectsOf(block, header, (reader) => readDatum(written, reader, wanted), options);
      for (const value of values) return value;
    }
    throw new CommandError(`${sourceName(path)} holds no object`);
  });
}
