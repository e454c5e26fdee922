import type { Field, RecordSchema, Schema } from "../schema/schema.ts";
import { unionValue } from "../schema/union_value.ts";
import { type RecordValue, setField, type Value } from "../schema/value.ts";
import type { BinaryReader } from "./binary_reader.ts";
import { readArray, readMap } from "./blocks.ts";

/**
 * Reads a value in the binary encoding.
 * @rule binary.null
 * @rule binary.traversal
 * @rule binary.untagged
 */
export function readValue(schema: Schema, reader: BinaryReader): Value {
  switch (schema.type) {
    case "null":
      return null;
    case "boolean":
      return reader.readBoolean();
    case "int":
      return reader.readInt();
    case "long":
      return reader.readLong();
    case "float":
      return reader.readFloat();
    case "double":
      return reader.readDouble();
    case "bytes":
      return reader.readBytes();
    case "string":
      return reader.readString();
    case "record":
      return readRecord(schema, reader);
    case "enum":
      return readChoice(schema.symbols, reader, "binary.enum");
    case "array":
      return readArray(schema.items, reader, readValue);
    case "map":
      return readMap(schema.values, reader, readValue);
    case "union": {
      const branch = readChoice(schema.branches, reader, "binary.union");
      // Going straight to what nests saves a frame for each level.
      const { type } = branch;
      let value: Value;
      if (type === "record") value = readRecord(branch, reader);
      else if (type === "array") value = readArray(branch.items, reader, readValue);
      else if (type === "map") value = readMap(branch.values, reader, readValue);
      else value = readValue(branch, reader);
      return unionValue(schema, branch, value);
    }
    case "fixed":
      return reader.readFixed(schema.size);
  }
}

/** @rule binary.record */
function readRecord({ fields }: RecordSchema, reader: BinaryReader): RecordValue {
  const record: RecordValue = {};
  const start = reader.offset;
  reader.enter();
  for (let index = 0; index < fields.length; index++) {
    const { name, type } = fields[index] as Field;
    reader.at(name);
    setField(record, name, readValue(type, reader));
  }
  reader.leaveRecord(start, fields.length);
  return record;
}

/**
 * Reads the index of a symbol or a branch, and gives what stands at it.
 * @rule binary.enum
 * @rule binary.union
 */
export function readChoice<T>(choices: readonly T[], reader: BinaryReader, rule: "binary.enum" | "binary.union"): T {
  const start = reader.offset;
  const index = reader.readInt(rule);
  const choice = choices[index];
  if (choice !== undefined) return choice;
  const noun = rule === "binary.enum" ? "the enum's symbols" : "the union's branches";
  throw reader.malformed(`the index ${index} is out of range: ${noun} number ${choices.length}`, rule, start);
}
