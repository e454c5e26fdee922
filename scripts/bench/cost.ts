/** What a whole command costs. It needs bash, and GNU time at /usr/bin/time. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { packagePath } from "../../conformance/package_path.ts";

/** Our program, as a checkout runs it. */
export const CLI_TASK: string[] = [Deno.execPath(), "task", "--quiet", "--config", packagePath("deno.json"), "cli"];

/** The shell lines that run a command, "$@", from $IN to $OUT. Files and pipes take different paths in the runtime. */
export const WAYS = { files: '"$@" "$IN" > "$OUT"', pipes: 'cat "$IN" | "$@" - | cat > "$OUT"' } as const;

export interface Cost {
  readonly clockSeconds: number;
  readonly processorSeconds: number;
  readonly megabytes: number;
}

/** Runs a command, which must succeed, in one of the `WAYS`. */
export function costOf(command: string[], inputPath: string, outputPath: string, way: string = WAYS.files): Cost {
  const costPath = `${outputPath}.cost`;
  const timed = ["/usr/bin/time", "-f", "%e %U %S %M", "-o", costPath, ...command];
  const { status, error, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", way, "bash", ...timed], {
    env: { ...Deno.env.toObject(), IN: inputPath, OUT: outputPath },
  });
  assert.equal(status, 0, `${command.join(" ")} failed under /usr/bin/time: ${error?.message ?? stderr}`);
  const [clock = NaN, user = NaN, system = NaN, kilobytes = NaN] = readFileSync(costPath, "utf8").split(" ").map(
    Number,
  );
  return { clockSeconds: clock, processorSeconds: user + system, megabytes: kilobytes * 1024 / 1e6 };
}

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((one, other) => one - other)[numbers.length >> 1] ?? NaN;
}
