import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const compilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  rewriteRelativeImportExtensions: true,
};

/** Compiles a module and all that it imports into `folder`, and gives the path of its JavaScript. */
function compile(source: string, folder: string): string {
  const target = join(folder, relative(ROOT, source).replace(/\.ts$/, ".js"));
  if (existsSync(target)) return target;
  const text = readFileSync(source, "utf8");
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, ts.transpileModule(text, { compilerOptions }).outputText);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith(".")) compile(join(dirname(source), fileName), folder);
  }
  return target;
}

/** Runs a TypeScript module of this project under Node, between the given flags and arguments. */
export function runOnNode(
  module: URL,
  flags: readonly string[],
  args: readonly string[],
  options: SpawnSyncOptions = {},
): SpawnSyncReturns<string> {
  const folder = mkdtempSync(join(tmpdir(), "avro-node-"));
  try {
    writeFileSync(join(folder, "package.json"), '{"type": "module"}');
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    const script = compile(fileURLToPath(module), folder);
    return spawnSync("node", [...flags, script, ...args], { ...options, encoding: "utf8" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
