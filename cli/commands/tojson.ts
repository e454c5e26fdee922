import type { Command } from "commander";
import { objectsOf } from "../../src/container/objects.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { withContainer } from "../input/container.ts";
import { addReaderSchemaOptions, readerSchemaOf, type ReaderSchemaOptions } from "../input/schema_options.ts";
import { addJsonOptions, type JsonOptions } from "../json_encoding.ts";
import { JsonLines } from "../output/json_lines.ts";

type Options = ReaderSchemaOptions & JsonOptions & { pretty?: boolean; head?: string | true };

const DEFAULT_HEAD = 10;

/** `tojson`: prints a container's records. */
export function define(command: Command): void {
  command
    .description("print the records of a container as JSON, one to a line")
    .usage("[options] INPUT")
    .argument("[input]", "a container, or - for stdin")
    .option("--pretty", "lay each record out over several lines")
    .option("--head [n]", `only the first n records (${DEFAULT_HEAD} without a number)`);
  addJsonOptions(addReaderSchemaOptions(command)).action(tojson);
}

async function tojson(operand: string | undefined, options: Options): Promise<void> {
  const [path, most] = pathAndCount(operand, options.head);
  const readerSchema = await readerSchemaOf(options);
  const reading = { limits: options.limits, readerSchema };
  await withContainer(path, reading, async (header, blocks) => {
    const lines = new JsonLines(header.schema, readerSchema, options);
    if (most === 0) return;
    for await (const block of blocks) {
      await lines.print(await objectsOf(block, header, lines.read, reading), most);
      if (lines.count === most) return;
    }
  });
}

/** In `--head FILE`, the parser takes the file for the option's value. */
function pathAndCount(operand: string | undefined, head: Options["head"]): [string, number] {
  if (typeof head === "string" && !/^\+?\d+$/.test(head)) {
    if (operand === undefined) return [head, DEFAULT_HEAD];
    throw new CommandError(`--head takes a whole number, 0 or more, not ${head}`, EXIT_CANNOT_RUN);
  }
  if (operand === undefined) throw new CommandError("give a container to read, or - for stdin", EXIT_CANNOT_RUN);
  return [operand, head === undefined ? Infinity : head === true ? DEFAULT_HEAD : Number(head)];
}
