import { Buffer } from "node:buffer";
import { open, stat } from "node:fs/promises";
import process from "node:process";
import { printable } from "../../conformance/printable.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { fileError } from "../input/source.ts";
import { log } from "../progress.ts";
import { draftBeside, publish, removeOnExit } from "./draft.ts";
import { type OutputKind, refuseOverwriting } from "./overwrite.ts";
import { placeOf } from "./place.ts";

/** Where a command's result goes. Waiting for each write keeps memory flat when the other end is slow. */
export interface Output {
  write(data: Uint8Array | string): Promise<void>;
}

/** Standard output. On a terminal, the control characters of text are spelled out and binary data is refused. */
export const stdout: Output = {
  write(data) {
    if (process.stdout.isTTY && typeof data !== "string") {
      throw new CommandError("the output is binary: send it to a file or a pipe", EXIT_CANNOT_RUN);
    }
    const safe = process.stdout.isTTY ? printable(data as string) : data;
    return new Promise((resolve, reject) => process.stdout.write(safe, settler(resolve, reject)));
  },
};

/** A stream's callback outlives the write. Made beside the data, it would keep that until the next full collection. */
function settler(resolve: () => void, reject: (error: Error) => void): (error?: Error | null) => void {
  return (error) => error ? reject(error) : resolve();
}

const stderr: Output = {
  write: (data) => new Promise((resolve, reject) => process.stderr.write(data, settler(resolve, reject))),
};

/**
 * Lets `work` write a file, or stdout for `-`. The file is replaced in one step once `work` has succeeded, so bad input
 * leaves the old one as it was. A link is followed. A device, a pipe or an open descriptor is written to, not replaced.
 */
export async function withOutput<T>(path: string, kind: OutputKind, work: (output: Output) => Promise<T>): Promise<T> {
  const place = placeOf(path);
  if (place === 1 || place === 2) return await work(place === 1 ? stdout : stderr);
  refuseOverwriting(path, kind);
  const refuse = (error: unknown): never => {
    throw fileError("write", path, error);
  };
  async function fill(name: string, flags: string, mode?: number): Promise<T> {
    const file = await open(name, flags, mode).catch(refuse);
    // Unlike `write`, `writeFile` goes on until all is written.
    const write = (data: Uint8Array | string): Promise<void> =>
      file.writeFile(typeof data === "string" ? Buffer.from(data) : data).catch(refuse);
    return await work({ write }).finally(() => file.close());
  }
  const old = await stat(path).catch(() => typeof place === "string" ? stat(place) : undefined).catch(() => undefined);
  if (typeof place === "number" || old?.isFile() === false) return await fill(path, "a");
  const draft = draftBeside(place);
  const discard = removeOnExit(draft);
  try {
    const result = await fill(draft, "wx", old && 0o600);
    await publish(draft, place, old).catch(refuse);
    return result;
  } finally {
    discard();
  }
}

/** Prints a command's account of its work: on stdout as avro-tools does, but on stderr if the data goes to stdout. */
export function reporterBeside(outputPath: string | undefined): (text: string) => Promise<void> {
  const isStdout = outputPath !== undefined && placeOf(outputPath) === 1;
  return (text) => isStdout ? Promise.resolve(log(text)) : stdout.write(`${printable(text)}\n`);
}

/** Writes text that is UTF-8 already to stdout. Only a terminal needs it as a string. */
export function writeUtf8(bytes: Uint8Array): Promise<void> {
  return stdout.write(process.stdout.isTTY ? new TextDecoder().decode(bytes) : bytes);
}

/** Writes each line with a line end. */
export function writeLines(output: Output, lines: readonly string[]): Promise<void> {
  return output.write(lines.map((line) => `${line}\n`).join(""));
}
