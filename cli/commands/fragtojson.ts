import type { Command } from "commander";
import { resolve } from "../../src/resolution/resolve.ts";
import { datumsOf } from "../input/datums.ts";
import { framingHint, framingOf } from "../input/framing.ts";
import {
  addFragmentArguments,
  addReaderSchemaOptions,
  fragmentArguments,
  readerSchemaOf,
  type ReaderSchemaOptions,
  type SchemaOptions,
} from "../input/schema_options.ts";
import { withInput } from "../input/source.ts";
import { addJsonOptions, type JsonOptions } from "../json_encoding.ts";
import { JsonLines } from "../output/json_lines.ts";
import { log } from "../progress.ts";

type Options = SchemaOptions & ReaderSchemaOptions & JsonOptions & { pretty: boolean };

/** `fragtojson`: prints raw binary datums. */
export function define(command: Command): void {
  addFragmentArguments(command, "the binary datums")
    .description("print raw binary datums as JSON")
    .option("--no-pretty", "put each datum on one line");
  addJsonOptions(addReaderSchemaOptions(command)).action(fragtojson);
}

async function fragtojson(operands: string[], options: Options): Promise<void> {
  const [schema, path] = await fragmentArguments(operands, options);
  const readerSchema = await readerSchemaOf(options);
  if (readerSchema !== undefined) resolve(schema, readerSchema);
  const lines = new JsonLines(schema, readerSchema, options);
  await withInput(path, "datums", async (input) => {
    const [framing, hint] = [framingOf(input.bytes), framingHint(input.bytes, "datums")];
    for await (const reads of datumsOf(input, schema, lines.read, options)) await lines.print(reads);
    // A frame that is read as data shows as more datums than the one that was meant.
    if (framing !== undefined && lines.count > 1) log(`hint: if the output is not what you expect, ${hint}`);
  });
}
