/// <reference path="./cross_spawn.d.ts" />
import { type ChildProcessWithoutNullStreams, spawnSync } from "node:child_process";
import { constants } from "node:os";
import { join } from "node:path";
import process from "node:process";
// Node's own `spawn`, but on Windows it also runs scripts such as npm.cmd. Version 8 needs Node 22.
import spawn from "cross-spawn";
import { shellCommand } from "../printable.ts";
import { messageOf, RunError } from "../run_error.ts";

const running = new Set<ChildProcessWithoutNullStreams>();
const ON_WINDOWS = process.platform === "win32";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Starts a command in a process group of its own, with pipes for stdin, stdout and stderr. Whatever is left of the
 * group is ended when the command exits, and when this program exits or is interrupted.
 */
export function spawnGroup(
  command: readonly string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): ChildProcessWithoutNullStreams {
  const { words: [program = "", ...words], env } = ON_WINDOWS
    ? withoutEnv(command, options.env)
    : { words: command, env: options.env };
  let child: ChildProcessWithoutNullStreams;
  try {
    child = spawn(program, words, { cwd: options.cwd, env, detached: !ON_WINDOWS }) as ChildProcessWithoutNullStreams;
  } catch (error) {
    // Only the commonest failures come as an "error" event; an empty name, for one, is thrown.
    throw new RunError(`${shellCommand(command)} could not be run: ${messageOf(error)}`);
  }
  if (running.size === 0) watchForExit("on");
  running.add(child);
  child.once("exit", () => endGroup(child));
  child.once("error", () => endGroup(child));
  // Writing to a dead child fails; its exit event says more.
  child.stdin?.on("error", () => {});
  return child;
}

/** Ends a process started by {@link spawnGroup}, with all that it started. */
export function endGroup(child: ChildProcessWithoutNullStreams): void {
  if (!running.delete(child)) return;
  try {
    if (ON_WINDOWS) endTree(child);
    else if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
  } catch {
    // The group is already empty.
  }
  if (running.size === 0) watchForExit("off");
}

/** Windows has no groups: it finds a process's descendants only while that lives, and soon gives its id to another. */
function endTree(child: ChildProcessWithoutNullStreams): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
  spawnSync(taskkill, ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore" });
  child.kill("SIGKILL");
}

/** Does the work of a leading `env NAME=VALUE...`, since Windows has no such program. */
function withoutEnv(
  command: readonly string[],
  env: NodeJS.ProcessEnv | undefined,
): { words: readonly string[]; env: NodeJS.ProcessEnv | undefined } {
  const start = command.findIndex((word, index) => index > 0 && !/^\w+=/.test(word));
  if (command[0] !== "env" || start < 0) return { words: command, env };
  const settings = command.slice(1, start).map((setting) => setting.split(/=(.*)/s));
  return { words: command.slice(start), env: { ...env ?? process.env, ...Object.fromEntries(settings) } };
}

/** How a process ended, as the rest of a sentence: "exited with code 3". */
export function describeExit(code: number | null, signal: string | null): string {
  return signal === null ? `exited with code ${code}` : `was killed by ${signal}`;
}

function endAllGroups(): void {
  for (const child of running) endGroup(child);
}

const signalHandlers = SIGNALS.map((signal) => ({
  signal,
  handler(): void {
    endAllGroups();
    process.exit(128 + constants.signals[signal]);
  },
}));

// The children are outside the terminal's foreground group, so Ctrl-C reaches only this program.
function watchForExit(method: "on" | "off"): void {
  process[method]("exit", endAllGroups);
  for (const { signal, handler } of signalHandlers) process[method](signal, handler);
}
