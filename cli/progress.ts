import process from "node:process";
import { printable, printableLine } from "../conformance/printable.ts";
import { isFailure } from "../conformance/report.ts";
import type { Progress } from "../conformance/run.ts";

const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Writes a diagnostic line to stderr. */
export function log(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** Shows a run's progress on one line of a terminal. Elsewhere it only names timeouts, which explain a slow run. */
export function showProgress(name: string): Progress {
  const onTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  let failures = 0;
  let drawnAt = 0;
  return (result, done, total) => {
    if (isFailure(result)) failures++;
    if (result.verdict === "timeout") process.stderr.write(`${onTerminal ? CLEAR_LINE : ""}Timed out: ${result.id}\n`);
    if (!onTerminal) return;
    if (done === total) return void process.stderr.write(CLEAR_LINE);
    if (Date.now() - drawnAt < REDRAW_MS) return;
    drawnAt = Date.now();
    const line = printableLine(`${name}: ${done}/${total}, ${failures} failed, ${result.id}`);
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  };
}
