// How the processor time of whole commands grows with ten times the input: `growth.ts [WORDS OF A ROW]`.
// It needs bash and GNU time, and exits with 1 if a command's time grows much more than its input.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI_TASK, costOf } from "./cost.ts";
import { type Files, SHAPES, type Trial } from "./growth_shapes.ts";

/** The most that time may grow, as a multiple of the growth in size. */
const MOST_EXCESS = 1.25;

interface Result {
  readonly size: number;
  readonly seconds: number;
}

function run({ words, input, isByOutput, exitCode = 0 }: Trial, files: Files, folder: string): Result {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const command = words.split(" ").map((word) => word in files ? join(folder, word) : word);
  const [inputPath, outputPath] = [join(folder, input), join(folder, "output")];
  const expecting = ["sh", "-c", `"$@"; test $? = ${exitCode}`, "sh"];
  const { processorSeconds } = costOf([...expecting, ...CLI_TASK, ...command], inputPath, outputPath);
  return { size: statSync(isByOutput ? outputPath : inputPath).size, seconds: processorSeconds };
}

const folder = mkdtempSync(join(tmpdir(), "growth-"));
try {
  console.log("| Input | Command | Seconds, 1x | Seconds, 10x | Size ratio | Time ratio |\n|---|---|---|---|---|---|");
  for (const { name, size, filesOf, trials } of SHAPES) {
    const chosen = Object.entries(trials).filter(([command]) => `${name} ${command}`.includes(Deno.args.join(" ")));
    if (chosen.length === 0) continue;
    const [smallFiles, largeFiles] = [await filesOf(size / 10), await filesOf(size)];
    for (const [command, trial] of chosen) {
      const [small, large] = [run(trial, smallFiles, folder), run(trial, largeFiles, folder)];
      const [growth, time] = [large.size / small.size, large.seconds / small.seconds];
      const figures = [small.seconds.toFixed(2), large.seconds.toFixed(2), growth.toFixed(1), time.toFixed(1)];
      console.log(`| ${[`${size.toLocaleString("en")} ${name}`, command, ...figures].join(" | ")} |`);
      if (!(time <= MOST_EXCESS * growth)) Deno.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
