import { read } from "node:fs";
import { open, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import process from "node:process";
import { isatty } from "node:tty";
import { getSystemErrorMap, promisify } from "node:util";
import { messageOf } from "../../conformance/run_error.ts";
import { ByteQueue } from "../../src/container/byte_queue.ts";
import { restate } from "../../src/container/restate.ts";
import { AvroError } from "../../src/errors.ts";
import { codeOf, CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { type Expected, framingHint, HEAD_SIZE } from "./framing.ts";

const CHUNK_SIZE = 2 ** 16;
/** Each read waits for another thread, so those of a large input are larger than a chunk. */
const READ_SIZE = 2 ** 20;
const STDIN = 0;

/** The files that the command has opened, which its output must spare. */
export const pathsRead: Set<string> = new Set();

/** How messages name an input. */
export function sourceName(path: string): string {
  return path === "-" ? "stdin" : path;
}

/**
 * Opens a file, or stdin for `-`, for the time of `work`. A fault in the data is made to name the file, and gets a hint
 * if the input is framed otherwise than `expected`.
 */
export async function withInput<T>(
  path: string,
  expected: Expected,
  work: (input: ByteQueue) => Promise<T>,
): Promise<T> {
  pathsRead.add(path);
  const input = new ByteQueue(path === "-" ? stdinChunks() : fileChunks(path));
  let head = new Uint8Array(0);
  try {
    await input.fill(1);
    head = input.bytes.slice(0, HEAD_SIZE);
    return await work(input);
  } catch (error) {
    if (!(error instanceof AvroError)) throw error;
    const named = naming(path, error);
    const hint = framingHint(head, expected);
    if (hint !== undefined) named.message += `\nhint: ${hint}`;
    throw named;
  } finally {
    await input.close();
  }
}

/** The same error, with the file in its place. */
export function naming(path: string, error: AvroError): AvroError {
  const [file, part] = [sourceName(path), error.place.source];
  if (part === file) return error;
  return restate(error, undefined, { place: { source: part === undefined ? file : `${file}, ${part}` } });
}

/** All the bytes that are left of an input. */
export async function readAll(input: ByteQueue): Promise<Uint8Array> {
  await input.fill(Infinity);
  return input.bytes;
}

let isStdinTaken = false;

function stdinChunks(): AsyncIterable<Uint8Array> {
  if (isStdinTaken) throw new CommandError("stdin (-) can be only one of the inputs", EXIT_CANNOT_RUN);
  isStdinTaken = true;
  return isatty(STDIN) ? process.stdin : redirectedChunks();
}

/** `process.stdin` reads ahead into new buffers, which outlive collections and so pile up in a long run. */
async function* redirectedChunks(): AsyncGenerator<Uint8Array> {
  try {
    yield* chunksFrom((buffer) => promisify(read)(STDIN, buffer, 0, buffer.length, null));
  } catch (error) {
    // A pipe that another program has made non-blocking can be waited on only as a stream.
    if (codeOf(error) === "EAGAIN") yield* process.stdin;
    else if (codeOf(error) !== "EOF") throw fileError("read", "stdin", error);
  }
}

async function* chunksFrom(
  readInto: (buffer: Uint8Array) => Promise<{ bytesRead: number }>,
): AsyncGenerator<Uint8Array> {
  // The queue copies each chunk, so one buffer serves them all.
  let buffer = new Uint8Array(CHUNK_SIZE);
  while (true) {
    const { bytesRead } = await readInto(buffer);
    if (bytesRead === 0) return;
    for (let at = 0; at < bytesRead; at += CHUNK_SIZE) yield buffer.subarray(at, Math.min(at + CHUNK_SIZE, bytesRead));
    if (bytesRead === buffer.length && buffer.length < READ_SIZE) buffer = new Uint8Array(READ_SIZE);
  }
}

async function* fileChunks(path: string): AsyncGenerator<Uint8Array> {
  const refuse = (error: unknown): never => {
    throw fileError("read", path, error);
  };
  const file = await open(path).catch(refuse);
  try {
    yield* chunksFrom((buffer) => file.read(buffer, 0, buffer.length, null).catch(refuse));
  } finally {
    await file.close();
  }
}

/** The error for a file that the system does not let us read or write. */
export function fileError(verb: "read" | "write", path: string, error: unknown): CommandError {
  const code = codeOf(error);
  const known = [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1];
  const cause = code === "EISDIR" ? "it is a folder" : known ?? messageOf(error);
  return new CommandError(`cannot ${verb} ${path}: ${cause}`, EXIT_CANNOT_RUN);
}

/** Puts the files of each folder in its place, sorted, less hidden files and job markers such as `_SUCCESS`. */
export async function expandFolders(paths: readonly string[]): Promise<string[]> {
  const isFolder = (path: string): Promise<boolean> => stat(path).then((found) => found.isDirectory(), () => false);
  const files: string[] = [];
  for (const path of paths) {
    if (path === "-" || !await isFolder(path)) files.push(path);
    else {
      for (const name of (await readdir(path)).sort()) {
        const isMarker = name.startsWith(".") || (name.startsWith("_") && !name.endsWith(".avro"));
        if (!isMarker && !await isFolder(join(path, name))) files.push(join(path, name));
      }
    }
  }
  if (files.length === 0) throw new CommandError(`there are no files in ${paths.join(", ")}`, EXIT_CANNOT_RUN);
  return files;
}
