import process from "node:process";
import { CommanderError } from "commander";
import { printable } from "../conformance/printable.ts";
import { messageOf } from "../conformance/run_error.ts";
import { AvroError } from "../src/errors.ts";

/** The exit code for failures that were found, and for input that breaks a rule. */
export const EXIT_FAILURE = 1;
/** The exit code for a command that could not run: wrong usage, a missing file, an adapter that does not start. */
export const EXIT_CANNOT_RUN = 2;

/** Ends a command with a message on stderr and the given exit code. */
export class CommandError extends Error {
  override readonly name = "CommandError";
  /** The exit code of the program. */
  readonly exitCode: number;

  constructor(message: string, exitCode: number = EXIT_FAILURE) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** Prints what a command threw, without a stack unless AVRO_CONFORMANCE_DEBUG is set, and gives the exit code. */
export function reportError(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CANNOT_RUN;
  if (isClosedPipe(error)) return Number(process.exitCode ?? 0);
  const stack = process.env.AVRO_CONFORMANCE_DEBUG && error instanceof Error ? error.stack : undefined;
  process.stderr.write(`error: ${printable(stack ?? messageOf(error))}\n`);
  if (error instanceof CommandError) return error.exitCode;
  return error instanceof Error && "rule" in error ? EXIT_FAILURE : EXIT_CANNOT_RUN;
}

/** Ends the program quietly when the reader of its output goes away, as `head` does. */
export function exitOnClosedPipe(): void {
  process.stdout.on("error", (error) => process.exit(reportError(error)));
  // With nobody left to read diagnostics, the results may still be wanted.
  process.stderr.on("error", () => {});
}

function isClosedPipe(error: unknown): boolean {
  return codeOf(error) === "EPIPE" || (error instanceof Error && error.name === "BrokenPipe");
}

/** The code of an error of the system, such as ENOENT. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** The fault that `work` finds in its input, if any. */
export function faultOf(work: () => unknown): AvroError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof AvroError) return error;
    throw error;
  }
}
