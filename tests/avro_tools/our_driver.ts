/** Runs our command lines in one process, as `Driver.java` does those of avro-tools. */
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { reportError } from "../../cli/errors.ts";
import { pathsRead } from "../../cli/input/source.ts";
import { runProgram } from "../../cli/program.ts";
import { moduleCommand } from "../../conformance/package_path.ts";
import type { Run } from "./runner.ts";

const reply = process.stdout.write.bind(process.stdout);
for await (const line of createInterface(process.stdin)) {
  const run = JSON.parse(line) as Run;
  reply(`${run.stdin === undefined ? await runHere(run) : runApart(run, run.stdin)}\n`);
}

async function runHere(run: Run): Promise<number> {
  for (const stream of ["stdout", "stderr"] as const) {
    process[stream].write = (data: string | Uint8Array, done?: unknown): boolean => {
      appendFileSync(run[stream], data);
      if (typeof done === "function") done();
      return true;
    };
  }
  pathsRead.clear();
  const code = await runProgram(run.words).then(() => Number(process.exitCode ?? 0), reportError);
  process.exitCode = 0;
  return code;
}

/** The commands read descriptor 0 itself, which only a new process can have another file on. */
function runApart(run: Run, stdin: string): number | null {
  const [program, ...words] = [...moduleCommand("cli/main"), ...run.words];
  const { status, stdout, stderr } = spawnSync(program as string, words, { input: readFileSync(stdin) });
  writeFileSync(run.stdout, stdout);
  writeFileSync(run.stderr, stderr);
  return status;
}
