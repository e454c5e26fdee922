import process from "node:process";
import type { Command } from "commander";
import { counted, printable } from "../../conformance/printable.ts";
import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { readHeader, schemaTextIn } from "../../src/container/header.ts";
import { type ContainerLimitOptions, headerSchemaLimits } from "../../src/container/limits.ts";
import type { ReadObject } from "../../src/container/objects.ts";
import { salvageBlocks } from "../../src/container/salvage.ts";
import { AvroError } from "../../src/errors.ts";
import { toLogical } from "../../src/logical/convert.ts";
import { readDatum } from "../../src/resolution/decode.ts";
import type { Schema } from "../../src/schema/schema.ts";
import { stringifySchema } from "../../src/schema/stringify.ts";
import { CommandError, EXIT_CANNOT_RUN, EXIT_FAILURE, faultOf } from "../errors.ts";
import { parseIdlFile } from "../idl_file.ts";
import {
  type Declaration,
  declarationOf,
  type DeclarationOptions,
  isProtocol,
  schemasOnPath,
} from "../input/declarations.ts";
import { faultsOf } from "../input/faults.ts";
import { framingOf } from "../input/framing.ts";
import { limitsOption } from "../input/limits.ts";
import { schemaPathOption } from "../input/schema_options.ts";
import { naming, sourceName, withInput } from "../input/source.ts";
import { stdout, writeLines } from "../output/output.ts";

/** What is known of one file. */
interface Finding {
  /** What it is, if it has no faults. */
  readonly kind: string;
  readonly faults: readonly Error[];
  readonly warning?: string;
}

const MOST_DAMAGED_BLOCKS = 100;

/** `validate`: checks schemas, protocols and containers. */
export function define(command: Command): void {
  command
    .description("check schemas, protocols and containers, and list each fault with its place and rule")
    .argument("<files...>", "files of any of the three kinds, or - for stdin; schemas may use each other's named types")
    .addOption(schemaPathOption())
    .addOption(limitsOption())
    .addHelpText("after", "\nExit code: 0 if all are valid, 1 if one is not, 2 if one could not be read.")
    .action(validate);
}

async function validate(given: string[], options: ContainerLimitOptions & DeclarationOptions): Promise<void> {
  const paths = [...new Set(given)];
  const opened: (Finding | Declaration)[] = [];
  for (const path of paths) opened.push(await open(path, options));
  const texts = opened.filter((each) => "text" in each);
  const faultsOfTexts = faultsOf(texts, options, await schemasOnPath(paths, options));
  const findings = opened.map((each): Finding =>
    "text" in each
      ? { kind: isProtocol(each.text) ? "protocol" : "schema", faults: faultsOfTexts[texts.indexOf(each)] ?? [] }
      : each
  );
  const all = findings.flatMap(({ faults }) => faults);
  const isUnread = all.some((fault) => fault instanceof CommandError && fault.exitCode === EXIT_CANNOT_RUN);
  if (all.length > 0) process.exitCode = isUnread ? EXIT_CANNOT_RUN : EXIT_FAILURE;
  const lines = findings.flatMap(({ kind, faults, warning }, index) => [
    `${sourceName(paths[index] as string)}: ${faults.length === 0 ? `valid ${kind}` : counted(faults.length, "fault")}`,
    ...faults.map(({ message }) => message.replace(/^/gm, "  ")),
    ...warning === undefined ? [] : [`  warning: ${warning}`],
  ]);
  await writeLines(stdout, lines.map(printable));
}

/** Checks a container or IDL at once. JSON text waits for the other files. */
async function open(path: string, options: ContainerLimitOptions): Promise<Finding | Declaration> {
  try {
    const opened = await withInput<Finding | Declaration>(path, "schema-or-container", async (input) => {
      await input.fill(4);
      const framing = framingOf(input.bytes);
      const isContainer = framing === "container" || framing === "pre-1.3" || path.endsWith(".avro");
      return await (isContainer ? checkContainer(path, input, options) : declarationOf(path, input, options));
    });
    if (!("text" in opened) || !opened.isIdl) return opened;
    await parseIdlFile(path, opened.text, { ...options, mergeEqualTypes: false });
    return { kind: "IDL", faults: [] };
  } catch (error) {
    if (error instanceof AvroError || error instanceof CommandError) return { kind: "file", faults: [error] };
    throw error;
  }
}

/** Readers tolerate invalid names and defaults in the header's schema, but they are faults all the same. */
async function checkContainer(path: string, input: ByteQueue, options: ContainerLimitOptions): Promise<Finding> {
  const header = await readHeader(input, options);
  const text = schemaTextIn(header.metadata);
  const faults = faultsOf([{ text, source: "avro.schema" }], headerSchemaLimits(options)).flat();
  let [records, unfitRecords, firstUnfit] = [0, 0, ""];
  const read = logicalFault(header.schema, options);
  for await (const { number, objects, damage } of salvageBlocks(input, header, read, options)) {
    records += objects.length;
    for (const [index, fault] of objects.entries()) {
      if (fault !== undefined && unfitRecords++ === 0) firstUnfit = `block ${number}, object ${index + 1}: ${fault}`;
    }
    if (damage !== undefined && faults.push(damage) >= MOST_DAMAGED_BLOCKS) break;
  }
  const kind = `container, ${counted(records, "record")}, codec ${header.codec}`;
  // The specification leaves open what a reader does with such a value, so it is no fault.
  const warning = unfitRecords === 0
    ? undefined
    : `a value does not fit its logical type in ${counted(unfitRecords, "record")}, first in ${firstUnfit}`;
  return { kind, faults: faults.map((fault) => naming(path, fault)), warning };
}

/** Reads an object, and gives the message for its first value, if any, that does not fit its logical type. */
function logicalFault(schema: Schema, options: ContainerLimitOptions): ReadObject<string | undefined> {
  const hasLogicalTypes = stringifySchema(schema).includes('"logicalType"');
  return (reader) => {
    const value = readDatum(schema, reader);
    return hasLogicalTypes ? faultOf(() => toLogical(schema, value, options))?.message : undefined;
  };
}
