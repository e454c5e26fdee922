import { LimitError, type Place } from "../errors.ts";
import type { LimitOptions, Limits } from "../limits.ts";

/** The limits on a datum, and one more for a container. */
export interface ContainerLimits extends Limits {
  /** The size of a header, and of a block before and after decompression. The default is 256 MiB. */
  readonly maxBlockSize: number;
}

/** The option that every function on containers takes. */
export interface ContainerLimitOptions {
  /** Limits to use in place of their defaults. */
  readonly limits?: Partial<ContainerLimits>;
}

/** Writers aim at blocks of 64 kB to a few MB. */
export const DEFAULT_MAX_BLOCK_SIZE = 2 ** 28;

/** The caller's `maxBlockSize`, or its default. */
export function maxBlockSizeOf(options: ContainerLimitOptions): number {
  const size = options.limits?.maxBlockSize ?? DEFAULT_MAX_BLOCK_SIZE;
  if (!(size >= 0)) throw new TypeError("the limit maxBlockSize must be a number, 0 or more");
  return size;
}

/** The limits for the schema in a header, whose length `maxBlockSize` has bounded already. */
export function headerSchemaLimits({ limits }: ContainerLimitOptions): LimitOptions {
  return { limits: { maxSchemaDepth: limits?.maxSchemaDepth, maxSchemaExpansion: limits?.maxSchemaExpansion } };
}

/** The error for passing `maxBlockSize`. */
export function blockSizeError(what: string, options: ContainerLimitOptions, place?: Place): LimitError {
  return new LimitError(`${what} passes the limit maxBlockSize = ${maxBlockSizeOf(options)}`, undefined, place);
}
