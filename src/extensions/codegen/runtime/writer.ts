import type { BinaryWriter } from "../../../encoding/binary_writer.ts";
import * as fit from "../../../encoding/fit.ts";
import { EncodeError } from "../../../errors.ts";
import { isRecordValue } from "../../../schema/value.ts";

/** The steps of a generated encoder. Each checks its value, since types are gone at run time. */
export class Writer {
  readonly #output: BinaryWriter;

  /** Writes to `output`. Only the runtime makes one. */
  constructor(output: BinaryWriter) {
    this.#output = output;
  }

  /** Writes null, which takes no bytes. */
  null(value: unknown): void {
    fit.asNull(value, this.#output);
  }

  /** Writes a boolean. */
  boolean(value: unknown): void {
    this.#output.writeBoolean(fit.asBoolean(value, this.#output));
  }

  /** Writes an int. */
  int(value: unknown): void {
    this.#output.writeInt(fit.asInt(value, this.#output));
  }

  /** Writes a long. */
  long(value: unknown): void {
    this.#output.writeLong(fit.asLong(value, this.#output));
  }

  /** Writes a float. */
  float(value: unknown): void {
    this.#output.writeFloat(fit.asFloat(value, this.#output));
  }

  /** Writes a double. */
  double(value: unknown): void {
    this.#output.writeDouble(fit.asDouble(value, this.#output));
  }

  /** Writes bytes. */
  bytes(value: unknown): void {
    this.#output.writeBytes(fit.asBytes(value, this.#output));
  }

  /** Writes a string. */
  string(value: unknown): void {
    this.#output.writeString(fit.asString(value, this.#output));
  }

  /** Writes a fixed. */
  fixed(size: number, value: unknown): void {
    if (!(value instanceof Uint8Array) || value.length !== size) throw unfit("binary.fixed");
    this.#output.writeFixed(value);
  }

  /** Writes one of an enum's symbols. */
  symbol(symbols: readonly unknown[], value: unknown): void {
    const index = symbols.indexOf(value);
    if (index === -1) throw unfit("binary.enum");
    this.#output.writeInt(index);
  }

  /** Writes the index of a union's branch. Gives this writer, for the branch's value. */
  branch(index: number): Writer {
    this.#output.writeInt(index);
    return this;
  }

  /** Goes into a record, whose fields are yet to be checked. */
  enterRecord<T>(value: unknown): T {
    if (!isRecordValue(value)) throw unfit("binary.record");
    this.#output.enter();
    return value as T;
  }

  /** Goes into an array, and starts its one block. */
  enterArray(value: unknown): readonly unknown[] {
    const items = fit.asArray(value, this.#output);
    this.#startBlock(items.length);
    return items;
  }

  /** Goes into a map, and starts its one block. */
  enterMap(value: unknown): ReadonlyMap<unknown, unknown> {
    const map = fit.asMap(value, this.#output);
    this.#startBlock(map.size);
    return map;
  }

  #startBlock(count: number): void {
    this.#output.enter();
    if (count > 0) this.#output.writeInt(count);
  }

  /** Comes out of a record. */
  leaveRecord(): void {
    this.#output.leave();
  }

  /** Ends an array or map. */
  leaveBlocks(): void {
    this.#output.writeInt(0);
    this.#output.leave();
  }

  /** The error for a value that tells no branch. */
  noBranch(): Error {
    return unfit("binary.union");
  }
}

function unfit(rule: string): EncodeError {
  return new EncodeError("a value does not fit its schema", rule);
}
