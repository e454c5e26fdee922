/**
 * Keeps a copy of containers off the last of them, as after `concat *.avro`. An earlier output of the same inputs
 * shows in its sync marker. For one of other inputs, or of release 1.0, the names, times and records have to tell.
 */
import { Buffer } from "node:buffer";
import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { type ContainerHeader, readHeader } from "../../src/container/header.ts";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { readBlocks } from "../../src/container/read.ts";
import { encodedObject, salvageBlocks } from "../../src/container/salvage.ts";
import { AvroError } from "../../src/errors.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { withInput } from "../input/source.ts";
import { isCopyOf } from "./copy_marker.ts";
import { isSameFile, placeOf } from "./place.ts";

/** A container in pieces that can be compared. A damaged stretch is `undefined`, and equals nothing. */
type Pieces = AsyncGenerator<Uint8Array | undefined>;
type Splitter = (input: ByteQueue, header: ContainerHeader, options: ContainerLimitOptions) => Pieces;

/** Throws if `output` looks like one more of the `inputs`, and its records did not come from them. */
export async function refuseLastOfGlob(
  inputs: readonly string[],
  output: string,
  options: ContainerLimitOptions,
): Promise<void> {
  const paths = [...inputs, output];
  if (!paths.every(isStoredFile) || inputs.some((input) => isSameFile(input, output)) || !areSorted(paths)) return;
  const isSeries = areNumbered(paths);
  if (!isSeries && !areAllThatMatch(paths)) return;
  const header = await withInput(output, "container", (input) => readHeader(input, options)).catch(ifUnreadable);
  if (header === undefined || isCopyOf(inputs, header.sync)) return;
  // Once an input has changed, an earlier output need not have a record in common with it.
  if (!isSeries && hasOurLayout(header) && inputs.some((input) => isNewer(statSync(input), statSync(output)))) return;
  for (const split of [storedBlocks, records]) {
    if (await isMadeFrom(inputs, output, split, options).catch(ifUnreadable)) return;
  }
  throw new CommandError(
    `${output} would be overwritten, but looks like one more input, with records of its own: ` +
      "name an output after it, or remove it first",
    EXIT_CANNOT_RUN,
  );
}

function ifUnreadable(error: unknown): undefined {
  if (!(error instanceof AvroError)) throw error;
}

/** A stream cannot be read twice. */
function isStoredFile(path: string): boolean {
  try {
    return typeof placeOf(path) === "string" && statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A shell sorts by bytes, or by a locale, which may pass over punctuation or read numbers. */
function areSorted(paths: readonly string[]): boolean {
  const collators = [{}, { ignorePunctuation: true }, { numeric: true }].map((how) => new Intl.Collator("en", how));
  const orders = [undefined, ...collators.map(({ compare }) => compare)];
  return orders.some((order) => paths.toSorted(order).every((path, index) => path === paths[index]));
}

/** Whether the paths differ only in numbers and long hex ids, as `part-0.avro` and `part-1.avro` do. */
function areNumbered(paths: readonly string[]): boolean {
  return new Set(paths.map((path) => resolve(path).replace(/[\da-f-]{16,}|\d+/gi, "0"))).size === 1;
}

/** Whether the paths are all the files of one folder that start as they all do, and have their one extension. */
function areAllThatMatch(paths: readonly string[]): boolean {
  const first = paths[0] as string;
  if (!paths.every((path) => dirname(path) === dirname(first) && extname(path) === extname(first))) return false;
  const names = new Set(paths.map((path) => basename(path)));
  let start = basename(first);
  for (const name of names) while (!name.startsWith(start)) start = start.slice(0, -1);
  return readdirSync(dirname(first)).every((name) =>
    names.has(name) || name.startsWith(".") || !name.startsWith(start) || extname(name) !== extname(first)
  );
}

/** Every release starts its metadata so, as Java does. Many other writers do not. */
function hasOurLayout({ metadata }: ContainerHeader): boolean {
  const [first, second] = metadata.keys();
  return first === "avro.schema" && second === "avro.codec";
}

/** A file that was moved into place keeps the time of its content, and shows only in the time of its status. */
function isNewer(one: Stats, other: Stats): boolean {
  return one.mtimeMs > other.mtimeMs || one.ctimeMs > other.ctimeMs;
}

/** Whether the output starts with a whole input, or the inputs hold all that it does, in its order. */
async function isMadeFrom(
  inputs: readonly string[],
  output: string,
  split: Splitter,
  options: ContainerLimitOptions,
): Promise<boolean> {
  const withPieces = <T>(path: string, work: (pieces: Pieces) => Promise<T>): Promise<T> =>
    withInput(path, "container", async (input) => await work(split(input, await readHeader(input, options), options)));
  for (const path of inputs) {
    if (await withPieces(output, (old) => withPieces(path, (front) => startsWith(old, front)))) return true;
  }
  return await withPieces(output, async (old) => {
    let sought = await old.next();
    for (const path of inputs) {
      await withPieces(path, async (pieces) => {
        for await (const piece of pieces) {
          if (sought.done) return;
          if (areEqual(piece, sought.value)) sought = await old.next();
        }
      });
    }
    return sought.done === true;
  });
}

/** An empty front proves nothing. */
async function startsWith(whole: Pieces, front: Pieces): Promise<boolean> {
  let hasMatched = false;
  for await (const piece of front) {
    hasMatched = areEqual(piece, (await whole.next()).value);
    if (!hasMatched) break;
  }
  return hasMatched;
}

function areEqual(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one !== undefined && other !== undefined && Buffer.compare(one, other) === 0;
}

/** These know the output of `concat` again without decoding it. */
async function* storedBlocks(input: ByteQueue, header: ContainerHeader, options: ContainerLimitOptions): Pieces {
  for await (const { count, data, damage } of readBlocks(input, header, options)) {
    if (damage !== undefined) throw damage;
    if (count > 0) yield data;
  }
}

async function* records(input: ByteQueue, header: ContainerHeader, options: ContainerLimitOptions): Pieces {
  for await (const { objects, damage } of salvageBlocks(input, header, encodedObject(header.schema), options)) {
    yield* objects;
    if (damage !== undefined) yield undefined;
  }
}
