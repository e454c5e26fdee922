import { Buffer } from "node:buffer";
import { fstatSync, realpathSync, rmSync, statSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import process from "node:process";
import { printable } from "../../conformance/printable.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { fileError } from "../input/source.ts";
import { log } from "../progress.ts";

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

/**
 * Lets `work` write a file, or stdout for `-`. The file is replaced in one step once `work` has succeeded, so bad input
 * leaves the old one as it was, and the output may be one of the inputs.
 */
export async function withOutput<T>(path: string, work: (output: Output) => Promise<T>): Promise<T> {
  if (path === "-") return await work(stdout);
  const refuse = (error: unknown): never => {
    throw fileError("write", path, error);
  };
  const { target, draft, mode } = await Promise.resolve(path).then(placesFor).catch(refuse);
  const file = await open(draft ?? target, draft === undefined ? "w" : "wx", mode).catch(refuse);
  const discard = draft === undefined ? undefined : removeOnExit(draft);
  try {
    // Unlike `write`, `writeFile` goes on until all is written.
    const write = (data: Uint8Array | string): Promise<void> =>
      file.writeFile(typeof data === "string" ? Buffer.from(data) : data).catch(refuse);
    const result = await work({ write }).finally(() => file.close());
    if (draft !== undefined) await rename(draft, target).catch(refuse);
    return result;
  } finally {
    discard?.();
  }
}

/** A link is followed. A device or a pipe, such as /dev/stdout, is written to and never replaced. */
function placesFor(path: string): { target: string; draft?: string; mode?: number } {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old !== undefined && !old.isFile()) return { target: path };
  const target = old === undefined ? path : realpathSync(path);
  return { target, draft: `${target}.${process.pid}.tmp`, mode: old === undefined ? undefined : old.mode & 0o777 };
}

/** Whether writing to `outputPath` would replace the input. A file that cannot be opened is reported when it is. */
export function isSameFile(inputPath: string, outputPath: string): boolean {
  if (outputPath === "-") return false;
  try {
    const [input, output] = [inputPath === "-" ? fstatSync(0) : statSync(inputPath), statSync(outputPath)];
    return input.isFile() && input.dev === output.dev && input.ino === output.ino;
  } catch {
    return false;
  }
}

/** Removes a file if the program is ended. Gives a function that removes it now. */
function removeOnExit(path: string): () => void {
  const onInterrupt = (): never => process.exit(130);
  const onTerminate = (): never => process.exit(143);
  function remove(): void {
    process.off("exit", remove).off("SIGINT", onInterrupt).off("SIGTERM", onTerminate);
    rmSync(path, { force: true });
  }
  process.on("exit", remove).on("SIGINT", onInterrupt).on("SIGTERM", onTerminate);
  return remove;
}

/** Prints a command's account of its work: on stdout as avro-tools does, but on stderr if the data goes to stdout. */
export function reporterBeside(outputPath: string | undefined): (text: string) => Promise<void> {
  return (text) => outputPath === "-" ? Promise.resolve(log(text)) : stdout.write(`${printable(text)}\n`);
}

const BATCH_SIZE = 2 ** 16;
const MOST_BYTES_PER_UNIT = 3;

/** Writes lines in batches. If `lines` throws, those that came before are written first. */
export async function writeLines(output: Output, lines: Iterable<string>): Promise<void> {
  // Lines that waited as strings would outlive collections, which makes the runtime enlarge its heap.
  const batch = Buffer.allocUnsafe(BATCH_SIZE);
  let size = 0;
  async function flush(): Promise<void> {
    const text = batch.toString("utf8", 0, size);
    size = 0;
    if (text !== "") await output.write(text);
  }
  try {
    for (const line of lines) {
      const room = MOST_BYTES_PER_UNIT * line.length + 1;
      if (size + room > batch.length) await flush();
      if (room > batch.length) await output.write(`${line}\n`);
      else size += batch.write(`${line}\n`, size);
    }
  } finally {
    await flush();
  }
}
