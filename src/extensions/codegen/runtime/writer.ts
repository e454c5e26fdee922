import { EncodeError } from "../../../errors.ts";
import { limitError, type Limits } from "../../../limits.ts";
import { positionIn } from "../../../lookup.ts";
import { isInt, isLong } from "../../../schema/numbers.ts";
import { type Branch, isRecordValue } from "../../../schema/value.ts";
import type { Output } from "../../buffers/output.ts";

/**
 * The steps of a generated encoder. Each checks its value, since types are gone at run time. It keeps no path: `codec`
 * has the reference word a fault afterwards.
 */
export class Writer {
  readonly #output: Output;
  readonly #limits: Limits;
  #depth = 0;

  /** Writes to `output`. Only the runtime makes one. */
  constructor(output: Output, limits: Limits) {
    this.#output = output;
    this.#limits = limits;
  }

  /** Writes null, which takes no bytes. */
  null(value: unknown): void {
    if (value !== null) throw unfit("binary.null");
  }

  /** Writes a boolean. */
  boolean(value: unknown): void {
    if (typeof value !== "boolean") throw unfit("binary.boolean");
    this.#output.addByte(value ? 1 : 0);
  }

  /** Writes an int. */
  int(value: unknown): void {
    if (typeof value !== "number" || !isInt(value)) throw unfit("binary.int");
    this.#output.int(value);
  }

  /** Writes a long. */
  long(value: unknown): void {
    if (typeof value === "bigint" && isLong(value)) this.#output.long(value);
    else if (Number.isSafeInteger(value)) this.#output.safeLong(value as number);
    else throw unfit("binary.long");
  }

  /** Writes a float. */
  float(value: unknown): void {
    const fits = typeof value === "number" && Number.isFinite(Math.fround(value)) === Number.isFinite(value);
    if (!fits) throw unfit("binary.float");
    this.#output.float(value);
  }

  /** Writes a double. */
  double(value: unknown): void {
    if (typeof value !== "number") throw unfit("binary.double");
    this.#output.double(value);
  }

  /** Writes bytes. */
  bytes(value: unknown): void {
    if (!(value instanceof Uint8Array)) throw unfit("binary.bytes");
    this.#output.int(value.length);
    this.fixed(value.length, value);
  }

  /** Writes a string. */
  string(value: unknown): void {
    if (typeof value !== "string") throw unfit("binary.string");
    if (value.length > this.#limits.maxLength) throw this.#passes("maxLength");
    if (this.#output.shortAscii(value)) return;
    if (!value.isWellFormed()) throw unfit("binary.string");
    if (this.#output.string(value) > this.#limits.maxLength) throw this.#passes("maxLength");
  }

  /** Writes a fixed. */
  fixed(size: number, value: unknown): void {
    if (!(value instanceof Uint8Array) || value.length !== size) throw unfit("binary.fixed");
    if (size > this.#limits.maxLength) throw this.#passes("maxLength");
    this.#output.append(value);
  }

  /** Writes one of an enum's symbols. */
  symbol(symbols: readonly unknown[], value: unknown): void {
    const index = positionIn(symbols, value);
    if (index === -1) throw unfit("binary.enum");
    this.#output.int(index);
  }

  /** Writes the index of a union's branch. Gives this writer, for the branch's value. */
  branch(index: number): Writer {
    this.#output.int(index);
    return this;
  }

  /** The position of a labelled value's name among those of a wide union's branches, or -1. */
  label(labels: readonly unknown[], value: Branch<string, unknown>): number {
    return typeof value.name === "string" ? positionIn(labels, value.name) : -1;
  }

  /** Goes into a record, whose fields are yet to be checked. */
  enterRecord<T>(value: unknown): T {
    if (!isRecordValue(value)) throw unfit("binary.record");
    this.#enter();
    return value as T;
  }

  /** Goes into an array, and starts its one block. */
  enterArray(value: unknown): readonly unknown[] {
    if (!Array.isArray(value)) throw unfit("binary.array");
    this.#startBlock(value.length);
    return value;
  }

  /** Goes into a map, and starts its one block. */
  enterMap(value: unknown): ReadonlyMap<unknown, unknown> {
    if (!(value instanceof Map)) throw unfit("binary.map");
    this.#startBlock(value.size);
    return value;
  }

  #startBlock(count: number): void {
    if (count > this.#limits.maxItems) throw this.#passes("maxItems");
    this.#enter();
    if (count > 0) this.#output.int(count);
  }

  #enter(): void {
    if (this.#depth++ >= this.#limits.maxDepth) throw this.#passes("maxDepth");
  }

  /** Comes out of a record. */
  leaveRecord(): void {
    this.#depth--;
  }

  /** Ends an array or map. */
  leaveBlocks(): void {
    this.#output.addByte(0);
    this.#depth--;
  }

  /** The error for a value that tells no branch. */
  noBranch(): Error {
    return unfit("binary.union");
  }

  #passes(limit: keyof Limits): Error {
    return limitError("a value", limit, this.#limits, {});
  }
}

function unfit(rule: string): EncodeError {
  return new EncodeError("a value does not fit its schema", rule);
}
