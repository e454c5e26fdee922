/** The one place where the commands turn values into JSON and back. */
import type { Command } from "commander";
import { decodeJson } from "../src/encoding/json_decode.ts";
import { JsonValueWriter } from "../src/encoding/json_encode.ts";
import { stringifyJson } from "../src/json/stringify.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../src/limits.ts";
import type { Schema } from "../src/schema/schema.ts";
import type { Value } from "../src/schema/value.ts";
import { limitsOption } from "./input/limits.ts";
import { prettyJson } from "./output/pretty.ts";

/** The options that {@link addJsonOptions} declares. */
export type JsonOptions = LimitOptions;

/** Declares the options of every command that reads or writes JSON data. */
export function addJsonOptions(command: Command): Command {
  return command.addOption(limitsOption());
}

/** A function that gives the JSON text of a value. */
export function jsonPrinter(schema: Schema, options: JsonOptions & { pretty?: boolean }): (value: Value) => string {
  const writer = new JsonValueWriter(limitsOf(options));
  return (value) => {
    writer.restart();
    const json = withinRuntimeLimits(() => writer.toJson(schema, value));
    return options.pretty ? prettyJson(json) : stringifyJson(json);
  };
}

/** A function that gives the value of a JSON text. */
export function jsonParser(schema: Schema, { limits }: JsonOptions): (text: string) => Value {
  return (text) => decodeJson(schema, text, { limits });
}
