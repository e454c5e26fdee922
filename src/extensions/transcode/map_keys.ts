import { giveUp } from "./give_up.ts";

const FEW = 16;

/** Notices a key that one map has twice, by a hash. Two keys that only share their hash cost time, and no more. */
export class MapKeys {
  /** Those of all the maps that are open, the innermost last. */
  readonly #hashes: number[] = [];
  #count = 0;

  restart(): void {
    this.#count = 0;
  }

  /** Starts a map, and gives what `close` needs. */
  open(): number {
    return this.#count;
  }

  /** Adds the key that a range of bytes spells. */
  add(bytes: Uint8Array, start: number, end: number): void {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash + (bytes[at] as number) + 1, 0x01000193);
    this.#hashes[this.#count++] = hash;
  }

  /** Ends a map, and gives up if it may repeat a key. */
  close(first: number): void {
    const hashes = this.#hashes;
    const end = this.#count;
    this.#count = first;
    if (end - first > FEW) return new Set(hashes.slice(first, end)).size === end - first ? undefined : giveUp();
    for (let one = first + 1; one < end; one++) {
      for (let other = first; other < one; other++) if (hashes[one] === hashes[other]) giveUp();
    }
  }
}
