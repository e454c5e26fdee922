import type { ArraySchema, Field, MapSchema, RecordSchema, Schema } from "../schema/schema.ts";
import { bareValue } from "../schema/union_value.ts";
import { getField, type RecordValue, type Value } from "../schema/value.ts";
import type { BinaryWriter } from "./binary_writer.ts";
import * as fit from "./fit.ts";

/** Checks a value and writes it in the binary encoding. */
export function writeValue(schema: Schema, value: Value, writer: BinaryWriter): void {
  while (schema.type === "union") {
    const index = fit.chosenBranch(schema, value, writer);
    writer.writeInt(index);
    schema = schema.branches[index] as Schema;
    value = bareValue(value);
  }
  switch (schema.type) {
    case "null":
      return void fit.asNull(value, writer);
    case "boolean":
      return writer.writeBoolean(fit.asBoolean(value, writer));
    case "int":
      return writer.writeInt(fit.asInt(value, writer));
    case "long":
      return writer.writeLong(fit.asLong(value, writer));
    case "float":
      return writer.writeFloat(fit.asFloat(value, writer));
    case "double":
      return writer.writeDouble(fit.asDouble(value, writer));
    case "bytes":
      return writer.writeBytes(fit.asBytes(value, writer));
    case "string":
      return writer.writeString(fit.asString(value, writer));
    case "record":
      return writeRecord(schema, fit.asRecord(schema, value, writer), writer);
    case "enum":
      return writer.writeInt(fit.symbolIndex(schema, value, writer));
    case "array":
      return writeArray(schema, fit.asArray(value, writer), writer);
    case "map":
      return writeMap(schema, fit.asMap(value, writer), writer);
    case "fixed":
      return writer.writeFixed(fit.asFixed(schema, value, writer));
    default:
      throw new TypeError("a part of the schema is not parsed");
  }
}

/** @rule binary.record */
function writeRecord({ fields }: RecordSchema, record: RecordValue, writer: BinaryWriter): void {
  writer.enter();
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] as Field;
    writer.at(field.name);
    writeValue(field.type, fit.asPresent(getField(record, field.name), writer), writer);
  }
  writer.leave();
}

/** Writes all the items as one block. @rule binary.array */
function writeArray(schema: ArraySchema, items: Value[], writer: BinaryWriter): void {
  writer.enter();
  if (items.length > 0) writer.writeInt(items.length);
  for (let index = 0; index < items.length; index++) {
    writer.at(index);
    writeValue(schema.items, items[index] as Value, writer);
  }
  writer.writeInt(0);
  writer.leave();
}

/** Writes all the entries as one block. @rule binary.map */
function writeMap(schema: MapSchema, map: Map<unknown, Value>, writer: BinaryWriter): void {
  writer.enter();
  if (map.size > 0) writer.writeInt(map.size);
  const entries = map.entries();
  for (let entry = entries.next().value; entry !== undefined; entry = entries.next().value) {
    const { 0: key, 1: value } = entry;
    writer.at(String(key));
    writer.writeString(fit.asString(key, writer));
    writeValue(schema.values, value, writer);
  }
  writer.writeInt(0);
  writer.leave();
}
