import { type Cipher, createCipheriv, createHash } from "node:crypto";

const ZEROS = new Uint8Array(4096);

/** Random numbers that a seed repeats on every runtime: the key stream of AES in counter mode. */
export class Dice {
  readonly #cipher: Cipher;
  #pool: Uint8Array = new Uint8Array(0);
  #used = 0;

  constructor(seed: string) {
    this.#cipher = createCipheriv("aes-256-ctr", createHash("sha256").update(seed).digest(), new Uint8Array(16));
  }

  #byte(): number {
    if (this.#used === this.#pool.length) [this.#pool, this.#used] = [this.#cipher.update(ZEROS), 0];
    return this.#pool[this.#used++] as number;
  }

  /** Any bytes. */
  bytes(size: number): Uint8Array {
    return new Uint8Array(size).map(() => this.#byte());
  }

  /** Any signed 32-bit integer. */
  int(): number {
    return this.#byte() << 24 | this.#byte() << 16 | this.#byte() << 8 | this.#byte();
  }

  /** Any signed 64-bit integer. */
  long(): bigint {
    return BigInt(this.int()) << 32n | BigInt(this.int() >>> 0);
  }

  /** A number from 0 up to 1. */
  fraction(): number {
    return ((this.int() >>> 11) + (this.int() >>> 0) / 2 ** 32) / 2 ** 21;
  }

  /** A whole number from 0 up to `bound`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  /** One of the choices, of which there must be some. */
  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)] as T;
  }

  /** A text of `length` characters from `alphabet`. */
  text(length: number, alphabet: string): string {
    return Array.from({ length }, () => this.pick(alphabet)).join("");
  }
}
