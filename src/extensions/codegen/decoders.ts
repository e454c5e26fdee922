import { isPrimitiveName, type RecordSchema, type Schema, typeName, type UnionSchema } from "../../schema/schema.ts";
import { needsLabel } from "../../schema/union_value.ts";
import type { Names } from "./names.ts";
import { block, literalKey, stringLiteral, typed, typeOnly } from "./text.ts";
import { typeOf } from "./types.ts";

/** The function that reads a schema's values. It calls those of the schema's parts. */
export function decoderOf(schema: Schema, names: Names): string[] {
  const reader = `${schema.type === "null" ? "_" : ""}reader${typed("avro.Reader")}`;
  return block(
    `function ${decoderName(schema, names)}(${reader})${typed(typeOf(schema, names))} {`,
    body(schema, names),
  );
}

/** The name of that function. */
export function decoderName(schema: Schema, names: Names): string {
  return `read${names.suffixOf(schema)}`;
}

function read(schema: Schema, names: Names): string {
  if (schema.type === "null") return "null";
  return isPrimitiveName(schema.type) ? `reader.${schema.type}()` : `${decoderName(schema, names)}(reader)`;
}

function body(schema: Schema, names: Names): string[] {
  switch (schema.type) {
    case "record":
      return readRecord(schema, names);
    case "enum":
      return [`return reader.symbol(symbols${names.suffixOf(schema)});`];
    case "array":
      return [
        `const items${typed(typeOf(schema, names))} = [];`,
        ...eachBlock(readItems(schema.items, names)),
        "return reader.leave(items);",
      ];
    case "map":
      return [
        `const map = new Map${typeOnly(`<string, ${typeOf(schema.values, names)}>`)}();`,
        ...eachBlock(`while (count-- > 0) map.set(reader.key(map), ${read(schema.values, names)});`),
        "return reader.leave(map);",
      ];
    case "union":
      return readUnion(schema, names);
    case "fixed":
      return [`return reader.fixed(${schema.size});`];
    default:
      return [`return ${read(schema, names)};`];
  }
}

function readRecord(schema: RecordSchema, names: Names): string[] {
  const members = schema.fields.map(({ name, type }) => `${literalKey(name)}: ${read(type, names)},`);
  const [head, tail] = takesNoInput(schema) ? ["reader.empty(reader.leave({", "}));"] : ["reader.leave({", "});"];
  return ["reader.enterRecord();", ...block(`return ${head}`, members, tail)];
}

function readItems(schema: Schema, names: Names): string {
  if (schema.type === "string") return "reader.strings(count, items);";
  const item = read(schema, names);
  return `while (count-- > 0) items.push(${takesNoInput(schema) ? `reader.empty(${item})` : item});`;
}

function eachBlock(statement: string): string[] {
  return [
    "const blocks = reader.enterBlocks();",
    ...block("for (let count = blocks.next(); count > 0; count = blocks.next()) {", [
      statement,
    ]),
  ];
}

function readUnion(union: UnionSchema, names: Names): string[] {
  const cases = union.branches.flatMap((branch, index) => {
    const bare = read(branch, names);
    const value = needsLabel(union, branch) ? `new avro.Branch(${stringLiteral(typeName(branch))}, ${bare})` : bare;
    return [`case ${index}:`, `  return ${value};`];
  });
  return block("switch (reader.int()) {", [...cases, "default:", "  throw reader.noBranch();"]);
}

const emptyRecords = new WeakMap<Schema, boolean>();

/** Whether a schema's values have no bytes. The input's size does not bound those, so the decoder counts them. */
function takesNoInput(schema: Schema): boolean {
  const isKnownEmpty = (part: Schema): boolean =>
    part.type === "null" || (part.type === "fixed" && part.size === 0) || emptyRecords.get(part) === true;
  // Records that use each other by name can form a chain of any length, so this keeps a stack of its own.
  const pending = [{ part: schema, isEntered: false }];
  for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
    const { part, isEntered } = step;
    if (part.type !== "record") continue;
    if (isEntered) emptyRecords.set(part, part.fields.every(({ type }) => isKnownEmpty(type)));
    if (emptyRecords.has(part)) continue;
    // A record that meets itself on the way has no values.
    emptyRecords.set(part, false);
    pending.push({ part, isEntered: true });
    for (const { type } of part.fields) pending.push({ part: type, isEntered: false });
  }
  return isKnownEmpty(schema);
}
