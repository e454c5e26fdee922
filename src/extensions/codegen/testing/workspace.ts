import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "../generate.ts";
import type { Declared } from "../named_types.ts";
import type { Language } from "../text.ts";

const config = fileURLToPath(new URL("../../../../deno.json", import.meta.url));

type RunDeno = (command: string, ...names: string[]) => { status: number | null; output: string };

/** Writes files to a new folder. `work` gets a way to run `deno` there with our settings, and the path of a file. */
export async function withFiles(
  files: Record<string, string>,
  work: (deno: RunDeno, at: (name: string) => string) => unknown,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "codegen-"));
  const deno: RunDeno = (command, ...names) => {
    const env = { ...Deno.env.toObject(), NO_COLOR: "1" };
    const words = [...command.split(" "), "--quiet", "--config", config, ...names];
    const { status, stdout, stderr } = spawnSync(Deno.execPath(), words, { cwd: folder, env, encoding: "utf8" });
    return { status, output: stdout + stderr };
  };
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    await work(deno, (name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Generates a module and imports it. */
export function load(declared: Declared | Declared[], language: Language = "typescript"): Promise<object> {
  const code = generate(declared, language, { runtime: import.meta.resolve("../runtime.ts") });
  return import(`data:text/${language};charset=utf-8,${encodeURIComponent(code)}`);
}
