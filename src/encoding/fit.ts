import { EncodeError, quote, quoteList } from "../errors.ts";
import { positionIn } from "../lookup.ts";
import { isInt, isLong } from "../schema/numbers.ts";
import { type EnumSchema, type FixedSchema, type RecordSchema, typeName, type UnionSchema } from "../schema/schema.ts";
import { branchIndex } from "../schema/union_value.ts";
import { describeValue, isRecordValue, type RecordValue, type Value } from "../schema/value.ts";
import type { Trail } from "../trail.ts";

// Both encodings check a value with these before they write it. Each gives the value back with its type known.

function unfit(value: unknown, expected: string, rule: string, trail: Trail): EncodeError {
  return new EncodeError(`expected ${expected}, found ${describeValue(value)}`, rule, trail.place());
}

/** @rule binary.null */
export function asNull(value: unknown, trail: Trail): null {
  if (value === null) return value;
  throw unfit(value, "null", "binary.null", trail);
}

/** @rule binary.boolean */
export function asBoolean(value: unknown, trail: Trail): boolean {
  if (typeof value === "boolean") return value;
  throw unfit(value, "a boolean", "binary.boolean", trail);
}

/** @rule binary.int */
export function asInt(value: unknown, trail: Trail): number {
  if (typeof value === "number" && isInt(value)) return value;
  throw unfit(value, "an int: a whole number of 32 bits", "binary.int", trail);
}

/** A number past 2^53 may have been rounded already, so it is refused. @rule binary.long */
export function asLong(value: unknown, trail: Trail): bigint {
  if (typeof value === "bigint" && isLong(value)) return value;
  if (typeof value === "number" && Number.isSafeInteger(value)) return BigInt(value);
  throw unfit(value, "a long: a bigint of 64 bits, or a safe integer", "binary.long", trail);
}

/** Rounds to the nearest float, but never from a finite number to an infinity. @rule binary.float */
export function asFloat(value: unknown, trail: Trail): number {
  if (typeof value === "number" && Number.isFinite(Math.fround(value)) === Number.isFinite(value)) {
    return Math.fround(value);
  }
  throw unfit(value, "a number in the range of float", "binary.float", trail);
}

/** @rule binary.double */
export function asDouble(value: unknown, trail: Trail): number {
  if (typeof value === "number") return value;
  throw unfit(value, "a number", "binary.double", trail);
}

/** @rule binary.bytes */
export function asBytes(value: unknown, trail: Trail): Uint8Array {
  if (value instanceof Uint8Array) return value;
  throw unfit(value, "a Uint8Array", "binary.bytes", trail);
}

/** A lone surrogate has no UTF-8 form. @rule binary.string */
export function asString(value: unknown, trail: Trail): string {
  if (typeof value === "string" && value.isWellFormed()) return value;
  throw unfit(value, "a string with no lone surrogate", "binary.string", trail);
}

/** @rule binary.record */
export function asRecord(schema: RecordSchema, value: unknown, trail: Trail): RecordValue {
  if (isRecordValue(value)) return value;
  throw unfit(value, `an object for the record ${quote(schema.name)}`, "binary.record", trail);
}

/** A default is for readers; it does not let a writer leave the field out. @rule defaults.not-optional */
export function asPresent(value: Value | undefined, trail: Trail): Value {
  if (value !== undefined) return value;
  throw new EncodeError("the field is missing", "defaults.not-optional", trail.place());
}

/** The position of a symbol. @rule binary.enum */
export function symbolIndex(schema: EnumSchema, value: unknown, trail: Trail): number {
  const index = positionIn(schema.symbols, value);
  if (index !== -1) return index;
  throw unfit(value, `a symbol of ${quote(schema.name)}`, "binary.enum", trail);
}

/** @rule binary.array */
export function asArray(value: unknown, trail: Trail): Value[] {
  if (!Array.isArray(value)) throw unfit(value, "an array", "binary.array", trail);
  trail.checkItems(value.length);
  return value;
}

/** @rule binary.map */
export function asMap(value: unknown, trail: Trail): Map<unknown, Value> {
  if (!(value instanceof Map)) throw unfit(value, "a Map", "binary.map", trail);
  trail.checkItems(value.size);
  return value;
}

/** The position of the branch that a value belongs to. @rule binary.union */
export function chosenBranch(schema: UnionSchema, value: unknown, trail: Trail): number {
  const index = branchIndex(schema, value);
  if (index !== -1) return index;
  throw noBranch(schema, value, trail);
}

/** The error for a value that tells no single branch. */
export function noBranch(schema: UnionSchema, value: unknown, trail: Trail): EncodeError {
  const names = quoteList(schema.branches.map(typeName));
  return unfit(value, `a value whose type tells one branch of [${names}], or a Branch`, "binary.union", trail);
}

/** @rule binary.fixed */
export function asFixed(schema: FixedSchema, value: unknown, trail: Trail): Uint8Array {
  if (value instanceof Uint8Array && value.length === schema.size) return value;
  throw unfit(value, `a Uint8Array of ${schema.size} bytes`, "binary.fixed", trail);
}
