import { LimitError, type Place } from "./errors.ts";

/** Bounds on the work that one schema or one datum can cause. The specification sets none. */
export interface Limits {
  /** How deeply records, arrays and maps may nest in a datum. */
  readonly maxDepth: number;
  /** How deeply the JSON of a schema or protocol may nest. A record inside a record takes three levels. */
  readonly maxSchemaDepth: number;
  /** How far a schema or protocol may outgrow its text, by defaults that use other defaults and by long namespaces. */
  readonly maxSchemaExpansion: number;
  /** The size of one bytes, string or fixed value, and the length of one JSON text. */
  readonly maxLength: number;
  /** The items of one array or map. */
  readonly maxItems: number;
  /** The items and records of one datum that take no input at all, so that the input's size does not bound them. */
  readonly maxEmptyItems: number;
}

/** The limits that apply unless the caller gives others. */
export const DEFAULT_LIMITS: Limits = Object.freeze({
  maxDepth: 1500,
  maxSchemaDepth: 1000,
  maxSchemaExpansion: 2 ** 20,
  maxLength: 2 ** 30,
  maxItems: 2 ** 24,
  maxEmptyItems: 2 ** 20,
});

/** The option that every reading or writing function takes. */
export interface LimitOptions {
  /** Limits to use in place of their defaults. */
  readonly limits?: Partial<Limits>;
}

/** Fills in the limits that the caller left out. */
export function limitsOf(options: LimitOptions | undefined): Limits {
  const given = options?.limits;
  if (given === undefined || given === DEFAULT_LIMITS) return DEFAULT_LIMITS;
  const limit = (name: keyof Limits): number => {
    const value = given[name] ?? DEFAULT_LIMITS[name];
    if (!(value >= 0)) throw new TypeError(`the limit ${name} must be a number, 0 or more`);
    return value;
  };
  return {
    maxDepth: limit("maxDepth"),
    maxSchemaDepth: limit("maxSchemaDepth"),
    maxSchemaExpansion: limit("maxSchemaExpansion"),
    maxLength: limit("maxLength"),
    maxItems: limit("maxItems"),
    maxEmptyItems: limit("maxEmptyItems"),
  };
}

/** The error for passing a limit; it names the setting to raise. */
export function limitError(what: string, name: keyof Limits, limits: Limits, place: Place): LimitError {
  return new LimitError(`${what} passes the limit ${name} = ${limits[name]}`, undefined, place);
}

/**
 * Runs `work`, and reports the runtime's own bounds (the stack, the largest string or Map) as a limit.
 * A caller that raised our limits, or is itself deep in the stack, can meet those first.
 */
export function withinRuntimeLimits<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw restateRuntimeLimit(error);
  }
}

/** Gives a `LimitError` for a bound of the runtime, and any other error as it is. */
export function restateRuntimeLimit(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return new LimitError(`the input is too deep or too large for this runtime: ${error.message}`, undefined);
}
