/** A check could not run at all: no such adapter, a missing toolchain, a failed start, an unreadable file. */
export class RunError extends Error {
  override readonly name = "RunError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
