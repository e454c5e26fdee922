import { isPrimitiveName, type RecordSchema, type Schema, typeName, type UnionSchema } from "../../schema/schema.ts";
import { needsLabel } from "../../schema/union_value.ts";
import type { Names } from "./names.ts";
import { block, list, member, stringLiteral, typed, typeOnly } from "./text.ts";

/** The function that checks and writes a schema's values. It calls those of the schema's parts. */
export function encoderOf(schema: Schema, names: Names): string[] {
  const isUnused = schema.type === "union" && schema.branches.length === 0;
  const parameters = `writer${typed("avro.Writer")}, ${isUnused ? "_" : ""}value${typed("unknown")}`;
  const head = `function ${encoderName(schema, names)}(${parameters})${typed("void")} {`;
  return [...labelsOf(schema, names), ...block(head, body(schema, names))];
}

/** The name of that function. */
export function encoderName(schema: Schema, names: Names): string {
  return `write${names.suffixOf(schema)}`;
}

function write(schema: Schema, value: string, names: Names, writer: string = "writer"): string {
  if (isPrimitiveName(schema.type)) return `${writer}.${schema.type}(${value});`;
  return `${encoderName(schema, names)}(${writer}, ${value});`;
}

function body(schema: Schema, names: Names): string[] {
  switch (schema.type) {
    case "record":
      return writeRecord(schema, names);
    case "enum":
      return [`writer.symbol(symbols${names.suffixOf(schema)}, value);`];
    case "array":
      return [
        "const items = writer.enterArray(value);",
        `for (let index = 0; index < items.length; index++) ${write(schema.items, "items[index]", names)}`,
        "writer.leaveBlocks();",
      ];
    case "map":
      return [
        ...block("for (const [key, item] of writer.enterMap(value)) {", [
          "writer.string(key);",
          write(schema.values, "item", names),
        ]),
        "writer.leaveBlocks();",
      ];
    case "union":
      return writeUnion(schema, names);
    case "fixed":
      return [`writer.fixed(${schema.size}, value);`];
    default:
      return [write(schema, "value", names)];
  }
}

function writeRecord(schema: RecordSchema, names: Names): string[] {
  const enter = `writer.enterRecord${typeOnly(`<${names.typeOf(schema)}>`)}(value);`;
  return [
    schema.fields.length === 0 ? enter : `const record = ${enter}`,
    // What other names inherit is a function, which fits no schema.
    ...schema.fields.map(({ name, type }) =>
      write(type, name === "__proto__" ? 'avro.own(record, "__proto__")' : member("record", name), names)
    ),
    "writer.leaveRecord();",
  ];
}

/** A union with more branches looks a label up, where a narrow one tries each in turn. */
const WIDEST_NARROW_UNION = 8;

function isWide(schema: Schema): schema is UnionSchema {
  return schema.type === "union" && schema.branches.length > WIDEST_NARROW_UNION;
}

/** A map and a record named "map" share their label, so the value's type has a say too. */
function sharesLabel(union: UnionSchema, branch: Schema): boolean {
  return (branch.type === "map" || branch.type === "array") &&
    union.branches.some((other) => other !== branch && typeName(other) === branch.type);
}

function labelsOf(schema: Schema, names: Names): string[] {
  if (!isWide(schema)) return [];
  const labels = schema.branches.map((branch) =>
    sharesLabel(schema, branch) ? "null" : stringLiteral(typeName(branch))
  );
  return [...list(`const labels${names.suffixOf(schema)} = [`, labels, "];"), ""];
}

/** Bare values come first, as they are the common ones. Any branch may come labelled too. */
function writeUnion(union: UnionSchema, names: Names): string[] {
  const bare: string[] = [];
  const labelled: string[] = [];
  const cases: string[] = [];
  union.branches.forEach((branch, index) => {
    const writer = `writer.branch(${index})`;
    if (!needsLabel(union, branch)) {
      bare.push(`if (${bareTest(union, branch)}) ${write(branch, "value", names, writer)}`);
    }
    const test = `avro.isBranch(value, ${stringLiteral(typeName(branch))})`;
    const statement = write(branch, "value.value", names, writer);
    if (sharesLabel(union, branch)) labelled.unshift(`if (${test} && ${typeTest(branch, "value.value")}) ${statement}`);
    else if (isWide(union)) cases.push(`case ${index}:`, `  return ${statement}`);
    else labelled.push(`if (${test}) ${statement}`);
  });
  const refusal = "throw writer.noBranch();";
  const [last = "", ...rest] = isWide(union)
    ? block(
      "if (value instanceof avro.Branch) {",
      block(`switch (writer.label(labels${names.suffixOf(union)}, value)) {`, [...cases, "default:", `  ${refusal}`]),
      `} else ${refusal}`,
    )
    : [refusal];
  return [...[...bare, ...labelled, last].map((line, index) => index === 0 ? line : `else ${line}`), ...rest];
}

/** A number goes to the long, if no other branch takes numbers. */
function bareTest(union: UnionSchema, branch: Schema): string {
  const test = typeTest(branch, "value");
  const takesNumbers = branch.type === "long" &&
    !union.branches.some(({ type }) => type === "int" || type === "float" || type === "double");
  return takesNumbers ? `${test} || typeof value === "number"` : test;
}

function typeTest({ type }: Schema, value: string): string {
  switch (type) {
    case "null":
      return `${value} === null`;
    case "boolean":
      return `typeof ${value} === "boolean"`;
    case "int":
    case "float":
    case "double":
      return `typeof ${value} === "number"`;
    case "long":
      return `typeof ${value} === "bigint"`;
    case "string":
    case "enum":
      return `typeof ${value} === "string"`;
    case "bytes":
    case "fixed":
      return `${value} instanceof Uint8Array`;
    case "array":
      return `Array.isArray(${value})`;
    case "map":
      return `${value} instanceof Map`;
    default:
      return `avro.isRecordValue(${value})`;
  }
}
