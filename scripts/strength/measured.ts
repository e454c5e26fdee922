// Runs Node on the given words with coverage on. Node writes coverage as it exits, and the runner ends a peer that is
// slow to exit, so the measured process gets a group of its own. It leaves when its stdin closes.
import { spawn } from "node:child_process";
import process from "node:process";

const [folder, ...words] = process.argv.slice(2);
const env = { ...process.env, NODE_V8_COVERAGE: folder };
spawn(process.execPath, words, { detached: true, stdio: "inherit", env })
  .on("exit", (code) => process.exitCode = code ?? 1);
