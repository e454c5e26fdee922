import type { LogicalType } from "./logical_type.ts";

/** An amount of time in three units, none of which converts to another. */
export class Duration {
  /** Whole months. */
  readonly months: number;
  /** Whole days. */
  readonly days: number;
  /** Whole milliseconds. */
  readonly milliseconds: number;

  /** Takes the three parts. To be written, each must be from 0 to 2^32 - 1. */
  constructor(months: number, days: number, milliseconds: number) {
    this.months = months;
    this.days = days;
    this.milliseconds = milliseconds;
  }
}

/** @rule logical.duration */
export const duration: LogicalType<Duration> = {
  name: "duration",
  rule: "logical.duration",
  appliesTo: (schema) => schema.type === "fixed" && schema.size === 12,
  isNative: (value) => value instanceof Duration,
  toNative(bytes): Duration {
    const view = new DataView(new Uint8Array(bytes as Uint8Array).buffer);
    return new Duration(view.getUint32(0, true), view.getUint32(4, true), view.getUint32(8, true));
  },
  toUnderlying({ months, days, milliseconds }): Uint8Array {
    const view = new DataView(new ArrayBuffer(12));
    [months, days, milliseconds].forEach((part, index) => {
      if (part >>> 0 !== part) throw new Error(`${part} is not a whole number from 0 to 2^32 - 1`);
      view.setUint32(4 * index, part, true);
    });
    return new Uint8Array(view.buffer);
  },
};
