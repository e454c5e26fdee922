import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import process from "node:process";

/** Writes a file in one step, so that a failure or an interruption leaves the old one whole. */
export function replaceFile(path: string, text: string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (old !== undefined && !old.isFile()) return writeFileSync(path, text);
  const target = old === undefined ? path : realpathSync(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode: old?.mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
