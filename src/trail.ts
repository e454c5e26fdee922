import { formatPath, LONGEST_PATH, type Place } from "./errors.ts";
import { limitError, type Limits } from "./limits.ts";

/**
 * Follows a walk through one datum: it knows the path, for errors, and holds the walk to its limits.
 *
 * For `maxDepth` levels to fit the runtime's stack, a walk takes two small frames for each. So a union shares the frame
 * of its branch, and the loops count, since `for...of` and callbacks take as much stack as another frame.
 */
export class Trail {
  readonly limits: Limits;
  readonly #keys: (string | number | undefined)[] = [undefined, undefined, undefined, undefined];
  #depth = 0;
  #emptyItems = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** Starts afresh, for the next datum. */
  restart(): void {
    this.#depth = 0;
    this.#emptyItems = 0;
  }

  /** Goes into a record, array or map. */
  enter(): void {
    if (this.#depth >= this.limits.maxDepth) throw limitError("the nesting", "maxDepth", this.limits, this.place());
    this.#keys[this.#depth++] = undefined;
  }

  /** Moves to a field, index or key of what was last entered; `undefined` is between items. */
  at(key: string | number | undefined): void {
    this.#keys[this.#depth - 1] = key;
  }

  /** Comes out of what was last entered. */
  leave(): void {
    this.#depth--;
  }

  /** How many records, arrays and maps the walk is inside. */
  get depth(): number {
    return this.#depth;
  }

  /** Gives up an attempt that began at `depth`. It counts as an empty item, which bounds backtracking. */
  backTo(depth: number): void {
    this.#depth = depth;
    this.countEmptyItem();
  }

  /** Counts a value that took no input, or other work worth `count` of them. */
  countEmptyItem(count: number = 1): void {
    if ((this.#emptyItems += count) <= this.limits.maxEmptyItems) return;
    throw limitError("the number of values that take no input", "maxEmptyItems", this.limits, this.place());
  }

  /** Holds the size of an array or map to its limit. */
  checkItems(count: number): void {
    if (count > this.limits.maxItems) throw limitError(`a count of ${count}`, "maxItems", this.limits, this.place());
  }

  /** Holds the size of a bytes, string or fixed value to its limit. */
  checkLength(size: number): void {
    if (size > this.limits.maxLength) throw limitError(`a length of ${size}`, "maxLength", this.limits, this.place());
  }

  /** Where the walk stands. */
  place(): Place {
    // A path shows only its two ends, and a dissection asks for one at every step.
    const start = this.#keys.slice(0, Math.min(this.#depth, LONGEST_PATH));
    const end = this.#keys.slice(Math.max(LONGEST_PATH, this.#depth - LONGEST_PATH), this.#depth);
    return { path: formatPath(start.concat(end).filter((key) => key !== undefined)) };
  }
}
