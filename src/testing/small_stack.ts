import assert from "node:assert/strict";
import type { SpawnSyncReturns } from "node:child_process";

/** The program that runs every walk at the limits of depth. */
export const RUN_DEEP_WALKS: URL = new URL("run_deep_walks.ts", import.meta.url);

/** Five sixths of V8's default of 984 kB. The rest is the margin for a caller's own frames. */
export const SMALL_STACK = "--stack-size=820";

/** Keeps every function's frames as they are in a cold process, however often it has run. */
export const NEVER_OPTIMIZE = "--max-opt=1";

/** Throws unless that program ran, and every walk passed. */
export function assertAllPassed({ status, stdout, stderr }: SpawnSyncReturns<string>): void {
  assert.equal(status, 0, stderr);
  const { passed, failures } = JSON.parse(stdout);
  assert.deepEqual(failures, []);
  assert.ok(passed > 150);
}
