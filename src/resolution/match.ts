import { quote } from "../errors.ts";
import { decimalAnnotation } from "../logical/decimal_annotation.ts";
import { candidatesBy, positionIn, remembered } from "../lookup.ts";
import { qualifiedAliases, simpleName } from "../schema/names.ts";
import { isNamed, type NamedSchema, sameBranchIn, type Schema, type UnionSchema } from "../schema/schema.ts";

/** Why data of the writer's schema cannot be read. */
export interface Obstacle {
  readonly reason: string;
  readonly rule: string;
  /** How many arrays and maps lie between the two schemas and the pair that does not match. */
  readonly depth?: number;
}

/** @rule resolution.promotion */
const PROMOTIONS: Partial<Record<Schema["type"], readonly Schema["type"][]>> = {
  int: ["long", "float", "double"],
  long: ["float", "double"],
  float: ["double"],
  string: ["bytes"],
  bytes: ["string"],
};

const NAME_RULES = { record: "resolution.record.name", enum: "resolution.enum.name", fixed: "resolution.fixed" };

/** Names a schema in an error message. */
export function describeSchema(schema: Schema): string {
  return isNamed(schema) ? `${schema.type} ${quote(schema.name)}` : schema.type;
}

/**
 * Why two schemas do not match, or `undefined` if they do. Records match by name, whatever their fields.
 * @rule resolution.match
 * @rule resolution.fixed
 * @rule resolution.primitive
 * @rule resolution.doc
 */
export function mismatch(writer: Schema, reader: Schema): Obstacle | undefined {
  const obstacle = (rule: string, detail = ""): Obstacle => ({
    reason: `the writer's ${describeSchema(writer)} does not match the reader's ${describeSchema(reader)}${detail}`,
    rule,
  });
  if (writer.type === "union" || reader.type === "union") return undefined;
  if (writer.type !== reader.type) {
    return PROMOTIONS[writer.type]?.includes(reader.type) ? undefined : obstacle("resolution.match");
  }
  if (writer.type === "array" && reader.type === "array") return itemMismatch(writer.items, reader.items);
  if (writer.type === "map" && reader.type === "map") return itemMismatch(writer.values, reader.values);
  if (isNamed(writer) && isNamed(reader) && !namesMatch(writer, reader)) return obstacle(NAME_RULES[reader.type]);
  if (writer.type === "fixed" && reader.type === "fixed" && writer.size !== reader.size) {
    return obstacle("resolution.fixed", `: the sizes are ${writer.size} and ${reader.size}`);
  }
  if (decimalsDiffer(writer, reader)) {
    return obstacle("logical.decimal.resolution", ": the decimals differ in precision or scale");
  }
  return undefined;
}

function itemMismatch(writer: Schema, reader: Schema): Obstacle | undefined {
  const obstacle = mismatch(writer, reader);
  return obstacle && { ...obstacle, depth: (obstacle.depth ?? 0) + 1 };
}

/**
 * @rule resolution.record.name
 * @rule resolution.enum.name
 * @rule aliases.type
 * @rule aliases.reader-only
 * @rule aliases.mend-invalid-name
 */
function namesMatch(writer: NamedSchema, reader: NamedSchema): boolean {
  return simpleName(writer.name) === simpleName(reader.name) || aliasesOf(reader).has(writer.name);
}

const aliasesOf = remembered((schema: NamedSchema) => new Set(qualifiedAliases(schema)));

/** @rule logical.decimal.resolution */
function decimalsDiffer(writer: Schema, reader: Schema): boolean {
  const written = decimalAnnotation(writer);
  const read = decimalAnnotation(reader);
  if (written === undefined || read === undefined) return false;
  return written.precision !== read.precision || written.scale !== read.scale;
}

/** Finds the first branch of the reader's union that takes the writer's schema. @rule resolution.union.reader */
export function matchingBranch(writer: Schema, reader: UnionSchema): Schema | undefined {
  const matches = matchKeys(writer, ({ name }) => [name]).flatMap((key) =>
    branchesByMatch(reader.branches, key).find((branch) => mismatch(writer, branch) === undefined) ?? []
  );
  return matches.sort((one, other) => positionIn(reader.branches, one) - positionIn(reader.branches, other))[0];
}

const branchesByMatch = candidatesBy((branch: Schema) => matchKeys(branch, qualifiedAliases));

/** Two schemas match only if they share a key. All without a name have the same, since a union holds few of those. */
function matchKeys(schema: Schema, fullnames: (schema: NamedSchema) => string[]): string[] {
  if (!isNamed(schema)) return [""];
  const kind = schema.type === "fixed" ? schema.size : schema.type;
  return [simpleName(schema.name), ...fullnames(schema)].map((name) => `${kind} ${name}`);
}

/**
 * The reader's branch for each of the writer's, if the two unions have the same branches. Those have nothing to
 * resolve, and taking the first match would change a value's branch even under its own schema.
 */
export function sameBranches(writer: UnionSchema, reader: UnionSchema): Schema[] | undefined {
  const same = writer.branches.flatMap((branch) => sameBranchIn(reader, branch) ?? []);
  return same.length === writer.branches.length && same.length === reader.branches.length ? same : undefined;
}
