import type { BinaryReader } from "../encoding/binary_reader.ts";
import { readArray, readMap } from "../encoding/blocks.ts";
import { readChoice, readValue } from "../encoding/read_value.ts";
import { ResolutionError } from "../errors.ts";
import { defaultValue } from "../schema/defaults.ts";
import { nearestFloat } from "../schema/numbers.ts";
import type { Schema } from "../schema/schema.ts";
import { unionValue } from "../schema/union_value.ts";
import { type RecordValue, setField, type Value } from "../schema/value.ts";
import { missingField } from "./certain_failure.ts";
import type { Obstacle } from "./match.ts";
import type { Failure, FieldPlan, Plan, RecordPlan } from "./plan.ts";

/** Reads the writer's binary data, and gives a value of the reader's schema. */
export function readResolved(plan: Plan, input: BinaryReader): Value {
  while (plan.kind === "writer-union") plan = readChoice(plan.branches, input, "binary.union");
  switch (plan.kind) {
    case "failure":
      throw unresolved(plan, input);
    case "scalar":
      return readPromoted(plan.writer, plan.reader, input);
    case "record":
      return readRecord(plan, input);
    case "enum":
      return readSymbol(plan.symbols, input);
    case "array":
      return readArray(plan.items, input, readResolved);
    case "map":
      return readMap(plan.values, input, readResolved);
    case "reader-union": {
      // Going straight to what nests saves a frame for each level.
      const inner = plan.plan;
      let value: Value;
      if (inner.kind === "record") value = readRecord(inner, input);
      else if (inner.kind === "array") value = readArray(inner.items, input, readResolved);
      else if (inner.kind === "map") value = readMap(inner.values, input, readResolved);
      else value = readResolved(inner, input);
      return unionValue(plan.reader, plan.branch, value);
    }
  }
}

function readSymbol(symbols: readonly (string | Failure)[], input: BinaryReader): string {
  const start = input.offset;
  const symbol = readChoice(symbols, input, "binary.enum");
  if (typeof symbol !== "string") throw unresolved(symbol, input, start);
  return symbol;
}

function unresolved({ reason, rule }: Obstacle, input: BinaryReader, offset?: number): ResolutionError {
  return new ResolutionError(reason, rule, input.place(offset));
}

/** @rule resolution.promotion */
function readPromoted(writer: Schema, reader: Schema, input: BinaryReader): Value {
  // Strings and bytes are encoded alike, so the reader's type decides.
  if (reader.type === "string" || reader.type === "bytes") return readValue(reader, input);
  const value = readValue(writer, input);
  if (writer.type === reader.type) return value;
  if (reader.type === "long") return BigInt(value as number);
  return reader.type === "float" ? nearestFloat(String(value)) : Number(value);
}

/** @rule resolution.record.extra-field */
function readRecord(plan: RecordPlan, input: BinaryReader): RecordValue {
  const record = blankRecord(plan);
  const start = input.offset;
  input.enter();
  for (let index = 0; index < plan.fields.length; index++) {
    const field = plan.fields[index] as FieldPlan;
    input.at(field.writer.name);
    if (field.reader === undefined) readValue(field.writer.type, input);
    else setField(record, field.reader.name, readResolved(field.plan, input));
  }
  addDefaults(record, plan, input);
  input.leaveRecord(start, plan.fields.length);
  return record;
}

/** The properties come in the reader's order, whatever the order of the data. */
function blankRecord(plan: RecordPlan): RecordValue {
  const record: RecordValue = {};
  for (const field of plan.reader.fields) setField(record, field.name, null);
  return record;
}

/**
 * @rule resolution.record.default
 * @rule resolution.record.missing-field
 */
function addDefaults(record: RecordValue, plan: RecordPlan, input: BinaryReader): void {
  for (const field of plan.added) {
    input.at(field.name);
    const value = defaultValue(field, input.limits);
    if (value === undefined) throw unresolved(missingField(field), input);
    setField(record, field.name, value);
  }
}
