import { type Command, Option } from "commander";
import { DecodeError } from "../../src/errors.ts";
import { dissectFramed } from "../../src/extensions/dissect/datum.ts";
import {
  dissectContainer,
  dissectDatum,
  type Dissection,
  dissectSingleObject,
  formatDissection,
} from "../../src/extensions/dissect/mod.ts";
import { fromHex } from "../../src/hex.ts";
import { placeInText } from "../../src/json/parse.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { SchemaStore } from "../../src/single_object/mod.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { schemaFromOptions } from "../input/declarations.ts";
import { CONFLUENT_PREFIX_SIZE, confluentId, framingHint, framingOf } from "../input/framing.ts";
import { limitsOption } from "../input/limits.ts";
import { count } from "../input/numbers.ts";
import { addSchemaOptions, type SchemaOptions } from "../input/schema_options.ts";
import { readAll, withInput } from "../input/source.ts";
import { textOf } from "../input/text.ts";
import { stdout } from "../output/output.ts";

const FRAMES = ["datum", "single-object", "container", "confluent"] as const;
type Frame = typeof FRAMES[number];

interface Options extends SchemaOptions {
  as?: Frame;
  hex?: boolean;
  maxRows?: number;
}

/** `dissect`: explains bytes. */
export function define(command: Command): void {
  addSchemaOptions(command)
    .description("show what each byte of a datum, single object or container means")
    .argument("<input>", "a file, or - for stdin; all but a container need a schema")
    .addOption(new Option("--as <frame>", "how the input is framed, if not as its first bytes suggest").choices(FRAMES))
    .option("--hex", "the input is text, with the bytes in hex")
    .option("--max-rows <n>", "the most rows to show, half from each end (default: 10000)", count)
    .addOption(limitsOption())
    .action(dissect);
}

async function dissect(path: string, options: Options): Promise<void> {
  const schema = await schemaFromOptions("schema", options.schema, options.schemaFile, options);
  await withInput(path, "any", async (input) => {
    const bytes = options.hex ? bytesOfHex(await textOf(input, options)) : await readAll(input);
    const [frame, dissection] = await bestDissection(bytes, schema, options);
    await stdout.write(`${formatDissection(dissection)}\n`);
    if (dissection.error === undefined) return;
    const hint = frame === "datum" ? framingHint(bytes, "datums") : undefined;
    throw hint === undefined ? dissection.error : new CommandError(`${dissection.error.message}\nhint: ${hint}`);
  });
}

/** A datum can start as a frame does, so the frame that the first bytes suggest gives way to a datum that is sound. */
async function bestDissection(
  bytes: Uint8Array,
  schema: Schema | undefined,
  options: Options,
): Promise<[Frame, Dissection]> {
  const framing = framingOf(bytes);
  const suggested = framing === "pre-1.3" ? "container" : FRAMES.find((frame) => frame === framing) ?? "datum";
  const frame = options.as ?? suggested;
  const dissection = await dissectAs(frame, bytes, schema, options);
  if (dissection.error === undefined || frame === "datum" || options.as !== undefined || schema === undefined) {
    return [frame, dissection];
  }
  const asDatum = dissectDatum(schema, bytes, options);
  return asDatum.error === undefined || frame === "confluent" ? ["datum", asDatum] : [frame, dissection];
}

async function dissectAs(
  frame: Frame,
  bytes: Uint8Array,
  schema: Schema | undefined,
  options: Options,
): Promise<Dissection> {
  if (frame === "container") return await dissectContainer(bytes, options);
  if (schema === undefined) {
    const hint = framingHint(bytes, "datums");
    const reason = "the input is not a container, so give its schema, with --schema or --schema-file";
    throw new CommandError(hint === undefined ? reason : `${reason}\nhint: ${hint}`, EXIT_CANNOT_RUN);
  }
  if (frame === "datum") return dissectDatum(schema, bytes, options);
  if (frame === "single-object") return dissectSingleObject(new SchemaStore([schema]), bytes, options);
  return dissectFramed(bytes, options, (reader, rows) => {
    if (bytes[0] !== 0 || bytes.length < CONFLUENT_PREFIX_SIZE) {
      throw new DecodeError("Confluent's prefix is a zero byte and four bytes of schema id", undefined, { offset: 0 });
    }
    reader.offset = CONFLUENT_PREFIX_SIZE;
    rows.add("prefix", `Confluent's, with schema id ${confluentId(bytes)}`);
    return schema;
  });
}

function bytesOfHex(text: string): Uint8Array {
  const bad = /[^\s,:]/.exec(text.replace(/(0x)?[0-9a-f]{2}/gi, (pair) => " ".repeat(pair.length)));
  if (bad === null) return fromHex(text.replace(/0x/gi, ""));
  throw new DecodeError("expected a pair of hex digits", undefined, placeInText(text, bad.index));
}
