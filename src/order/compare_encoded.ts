import { BinaryReader } from "../encoding/binary_reader.ts";
import { Blocks } from "../encoding/blocks.ts";
import { readChoice, readValue } from "../encoding/read_value.ts";
import { type LimitOptions, withinRuntimeLimits } from "../limits.ts";
import { positionIn } from "../lookup.ts";
import { requireSchema } from "../schema/arguments.ts";
import type { Field, RecordSchema, Schema } from "../schema/schema.ts";
import { compareBytes, compareNumbers, directed, incomparableMap, type Order } from "./scalars.ts";

/** Compares two binary datums of one schema, reading no further than their first difference. @rule order.traversal */
export function compareEncoded(schema: Schema, left: Uint8Array, right: Uint8Array, options?: LimitOptions): Order {
  requireSchema(schema);
  const limits = { limits: options?.limits };
  return withinRuntimeLimits(() =>
    compareNext(schema, new BinaryReader(left, limits), new BinaryReader(right, limits))
  );
}

/**
 * @rule order.null
 * @rule order.string
 * @rule order.enum
 * @rule order.union
 */
function compareNext(schema: Schema, left: BinaryReader, right: BinaryReader): Order {
  while (schema.type === "union") {
    const index = readIndex(schema.branches, left, "binary.union");
    const order = compareNumbers(index, readIndex(schema.branches, right, "binary.union"));
    if (order !== 0) return order;
    schema = schema.branches[index] as Schema;
  }
  switch (schema.type) {
    case "null":
      return 0;
    case "boolean":
    case "int":
    case "long":
    case "float":
    case "double":
      return compareNumbers(readValue(schema, left) as number, readValue(schema, right) as number);
    case "bytes":
    case "string":
      return compareBytes(left.readBytes(), right.readBytes());
    case "fixed":
      return compareBytes(left.readFixed(schema.size), right.readFixed(schema.size));
    case "array":
      return compareArrays(schema.items, left, right);
    case "enum":
      return compareNumbers(
        readIndex(schema.symbols, left, "binary.enum"),
        readIndex(schema.symbols, right, "binary.enum"),
      );
    case "record":
      return compareRecords(schema, left, right);
    case "map":
      throw incomparableMap(left);
  }
}

function readIndex<T>(choices: readonly T[], reader: BinaryReader, rule: "binary.enum" | "binary.union"): number {
  return positionIn(choices, readChoice(choices, reader, rule));
}

/** Steps through an array: at each yield the reader stands before an item, however the blocks are split. */
function* itemsOf(reader: BinaryReader): Generator<void> {
  const blocks = new Blocks(reader, "binary.array");
  let index = 0;
  reader.enter();
  for (let count = blocks.next(); count > 0; count = blocks.next()) {
    while (count-- > 0) {
      const start = reader.offset;
      reader.at(index++);
      yield;
      reader.countIfEmpty(start);
    }
  }
  reader.leave();
}

/** @rule order.array */
function compareArrays(items: Schema, left: BinaryReader, right: BinaryReader): Order {
  const leftItems = itemsOf(left);
  const rightItems = itemsOf(right);
  for (;;) {
    const leftGoesOn = !leftItems.next().done;
    const rightGoesOn = !rightItems.next().done;
    if (!leftGoesOn || !rightGoesOn) return compareNumbers(leftGoesOn, rightGoesOn);
    const order = compareNext(items, left, right);
    if (order !== 0) return order;
  }
}

/**
 * @rule order.record
 * @rule order.record.ignore
 */
function compareRecords(schema: RecordSchema, left: BinaryReader, right: BinaryReader): Order {
  const start = left.offset;
  left.enter();
  right.enter();
  for (let index = 0; index < schema.fields.length; index++) {
    const field = schema.fields[index] as Field;
    left.at(field.name);
    right.at(field.name);
    if (field.order === "ignore") {
      readValue(field.type, left);
      readValue(field.type, right);
      continue;
    }
    const order = compareNext(field.type, left, right);
    if (order !== 0) return directed(field, order);
  }
  left.leaveRecord(start, schema.fields.length);
  right.leave();
  return 0;
}
