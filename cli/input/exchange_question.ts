/** Reads the schemas and the records that `exchange --schema-file` is asked about. */
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { GivenSchema, Question } from "../../interop/exchange/survival/run.ts";
import { ByteQueue } from "../../src/container/byte_queue.ts";
import { objectsOf } from "../../src/container/objects.ts";
import { openHeader, readBlocks } from "../../src/container/read.ts";
import { AvroError } from "../../src/errors.ts";
import { partsOf } from "../../src/extensions/schema_parts.ts";
import { readDatum } from "../../src/resolution/decode.ts";
import { resolve } from "../../src/resolution/resolve.ts";
import { parseSchema, type Schema, stringifySchema, type Value } from "../../src/schema/mod.ts";
import { CommandError, EXIT_CANNOT_RUN, faultOf } from "../errors.ts";
import type { JsonOptions } from "../json_encoding.ts";
import { log } from "../progress.ts";
import { withContainer } from "./container.ts";
import { type DeclarationOptions, loadSchemas } from "./declarations.ts";
import { framingOf, HEAD_SIZE } from "./framing.ts";
import { jsonValues } from "./json_values.ts";
import { fileError, readAll, sourceName, withInput } from "./source.ts";

/** The options that state the question. Of several files of a schema, the first is the main one. */
export interface QuestionOptions extends DeclarationOptions {
  schemaFile?: string[];
  readerSchemaFile?: string[];
  data?: string;
}

type Data = NonNullable<Question["data"]>;

const MOST_SAMPLED = 100;
const ENCODINGS: [name: string, options: JsonOptions][] = [
  ["Avro JSON", {}],
  ["Plain JSON", { plain: true }],
  ["readable Plain JSON", { plain: true, readable: true }],
];

/** The question, if there is a schema. A fault in the files is one of usage, since exit code 1 would mean damage. */
export async function questionOf(
  options: QuestionOptions,
): Promise<Question | undefined> {
  const { schemaFile, readerSchemaFile, data } = options;
  if (schemaFile === undefined) return undefined;
  try {
    const writer = await schemaIn(schemaFile, options);
    const reader = readerSchemaFile && await schemaIn(readerSchemaFile, options);
    return { writer, reader, data: data === undefined ? undefined : await recordsIn(data, writer.schema) };
  } catch (error) {
    if (error instanceof AvroError || error instanceof CommandError) {
      throw new CommandError(error.message, EXIT_CANNOT_RUN);
    }
    throw error;
  }
}

async function schemaIn(paths: string[], options: DeclarationOptions): Promise<GivenSchema> {
  const [main] = paths as [string];
  // A pipe can be read only once.
  const isFile = main !== "-" && statSync(main, { throwIfNoEntry: false })?.isFile() === true;
  if (isFile && paths.length === 1 && framingOf(headOf(main)) === "container") {
    return await withContainer(main, {}, ({ schema }) => Promise.resolve({ schema }));
  }
  const [schema, ...others] = await loadSchemas(paths, options) as [Schema, ...Schema[]];
  const used = namesIn(schema);
  const unused = others.findIndex((other) => "name" in other && !used.has(other.name));
  if (unused >= 0) {
    log(`warning: ${sourceName(main)} does not use ${sourceName(paths[unused + 1]!)}. The first file is the main one.`);
  }
  const text = isFile ? readFileSync(main, "utf8") : undefined;
  return { schema, text: text !== undefined && faultOf(() => parseSchema(text)) === undefined ? text : undefined };
}

function namesIn(root: Schema): Set<string> {
  const schemas = new Set([root]);
  for (const schema of schemas) for (const part of partsOf(schema)) schemas.add(part);
  return new Set([...schemas].flatMap((schema) => "name" in schema ? [schema.name] : []));
}

function headOf(path: string): Uint8Array {
  try {
    const [file, head] = [openSync(path, "r"), new Uint8Array(HEAD_SIZE)];
    const length = readSync(file, head);
    closeSync(file);
    return head.subarray(0, length);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function recordsIn(path: string, schema: Schema): Promise<Data> {
  return withInput(path, "schema-or-container", async (input) => {
    await input.fill(HEAD_SIZE);
    const data = framingOf(input.bytes) === "container"
      ? { encoding: "a container", ...await sampleOf(containerValues(input, schema)) }
      : await sampleOfJson(await readAll(input), schema);
    if (data.records === 0) throw new CommandError(`${sourceName(path)} has no records`);
    return { source: sourceName(path), ...data };
  });
}

/** A file with another schema is read as this one. */
async function* containerValues(input: ByteQueue, readerSchema: Schema): AsyncGenerator<Iterable<Value>> {
  const header = await openHeader(input, {});
  const misfit = faultOf(() => resolve(header.schema, readerSchema));
  if (misfit !== undefined) {
    throw new CommandError(`--data has a schema that cannot be read as that of --schema-file: ${misfit.message}`);
  }
  for await (const block of readBlocks(input, header, {})) {
    yield await objectsOf(block, header, (reader) => readDatum(header.schema, reader, readerSchema), {});
  }
}

/** Takes the first encoding that fits all the text, or else complains of the one that fits the most of it. */
async function sampleOfJson(bytes: Uint8Array, schema: Schema): Promise<Omit<Data, "source">> {
  // The others would take the digits of a decimal for its bytes.
  const encodings = /"(big-)?decimal"/.test(stringifySchema(schema)) ? ENCODINGS.toReversed() : ENCODINGS;
  const faults: AvroError[] = [];
  for (const [encoding, options] of encodings) {
    try {
      return { encoding, ...await sampleOf(jsonValues(new ByteQueue(bytes), schema, options)) };
    } catch (error) {
      if (!(error instanceof AvroError)) throw error;
      faults.push(error);
    }
  }
  throw faults.sort(({ place: one }, { place: other }) =>
    (other.line ?? 0) - (one.line ?? 0) || (other.column ?? 0) - (one.column ?? 0)
  )[0];
}

/** Records at even steps through all of them. The step doubles whenever the sample is full. */
async function sampleOf(batches: AsyncIterable<Iterable<Value>>): Promise<Pick<Data, "records" | "sample">> {
  let sample: Value[] = [];
  let [records, step] = [0, 1];
  for await (const batch of batches) {
    for (const value of batch) {
      if (records++ % step === 0) sample.push(value);
      if (sample.length > MOST_SAMPLED) [sample, step] = [sample.filter((_, index) => index % 2 === 0), 2 * step];
    }
  }
  return { records, sample };
}
