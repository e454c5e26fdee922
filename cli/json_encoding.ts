/** The one place where the commands turn values into JSON and back. */
import { type Command, Option } from "commander";
import { JsonEncodingDialect, readJsonValue } from "../src/encoding/json_decode.ts";
import { JsonValueWriter } from "../src/encoding/json_encode.ts";
import { DecodeError } from "../src/errors.ts";
import { PlainDialect } from "../src/extensions/plain_json/decode.ts";
import { PlainJsonWriter } from "../src/extensions/plain_json/encode.ts";
import { stringifyJson } from "../src/json/stringify.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../src/limits.ts";
import type { Schema } from "../src/schema/schema.ts";
import type { Value } from "../src/schema/value.ts";
import { faultOf } from "./errors.ts";
import { limitsOption } from "./input/limits.ts";
import { withLooseNumbers } from "./input/loose_numbers.ts";
import { prettyJson } from "./output/pretty.ts";

/** The options that {@link addJsonOptions} declares. */
export interface JsonOptions extends LimitOptions {
  readonly plain?: boolean;
  readonly readable?: boolean;
}

/** Declares the options of every command that reads or writes JSON data. */
export function addJsonOptions(command: Command, otherLimits?: object): Command {
  return command
    .option("--plain", "use Plain JSON: most unions have no wrapper, and an absent field takes its default")
    .addOption(
      new Option("--readable", "use Plain JSON with dates, times and decimals as text").implies({ plain: true }),
    )
    .addOption(limitsOption(otherLimits));
}

/** A function that gives the JSON text of a value. */
export function jsonPrinter(schema: Schema, options: JsonOptions & { pretty?: boolean }): (value: Value) => string {
  const writer = options.plain ? new PlainJsonWriter(options) : new JsonValueWriter(limitsOf(options));
  return (value) => {
    writer.restart();
    const json = withinRuntimeLimits(() => writer.toJson(schema, value));
    return options.pretty ? prettyJson(json) : stringifyJson(json);
  };
}

/** A function that gives the value of a JSON text. Its errors name the flag, if any, that the text calls for. */
export function jsonParser(schema: Schema, options: JsonOptions): (text: string) => Value {
  return (text) => {
    try {
      return parse(schema, text, options);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const advice = adviceFor(error, schema, text, options);
      throw advice === undefined ? error : new DecodeError(`${error.reason}; ${advice}`, error.rule, error.place);
    }
  };
}

function parse(schema: Schema, text: string, { limits, plain, readable }: JsonOptions): Value {
  const dialect = plain ? new PlainDialect({ limits, readable }) : new JsonEncodingDialect(limitsOf({ limits }));
  return readJsonValue(withLooseNumbers(dialect), schema, text, {});
}

const ENCODINGS: readonly [advice: string, options: JsonOptions][] = [
  ["it is the standard JSON encoding: leave out --plain and --readable", {}],
  ["try --plain", { plain: true }],
  ["try --readable", { plain: true, readable: true }],
];

/** Tries the other encodings, so that advice is no guess. */
function adviceFor(error: DecodeError, schema: Schema, text: string, options: JsonOptions): string | undefined {
  const { limits } = options;
  const faults = ENCODINGS.map(([, encoding]) => faultOf(() => parse(schema, text, { ...encoding, limits })));
  const fitting = ENCODINGS[faults.indexOf(undefined)];
  if (fitting !== undefined) return fitting[0];
  // The text has a second fault. A bare value still calls for the flag, unless Plain JSON refuses that value too.
  const isBare = !options.plain && (error.rule === "json.union.wrapper" || error.rule === "json.union.name");
  return isBare && faults[1]?.place.path !== error.place.path ? "try --plain" : undefined;
}
