/** A copy of the project outside the source, for tools that write beside what they read. */
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { packagePath } from "../../conformance/package_path.ts";

const COPIED = ["mod.ts", "package.json", "src", "conformance", "interop", "scripts/strength", "spec-cases"];

/** Copies the project to a temporary folder, which is removed on exit. */
export function copyProject(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "avro-strength-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const path of COPIED) cpSync(packagePath(path), join(folder, path), { recursive: true });
  symlinkSync(packagePath("node_modules"), join(folder, "node_modules"));
  return folder;
}

/** The words, after `node`, that compile some modules and all that they import. Types are checked elsewhere. */
export function compilerWords(format: "nodenext" | "commonjs", outDir: string, modules: string[]): string[] {
  return [
    "node_modules/typescript/bin/tsc",
    ...["--noCheck", "--isolatedModules", "--lib", "es5", "--typeRoots", "none"],
    ...["--target", "es2023", "--module", format, "--esModuleInterop"],
    ...["--rewriteRelativeImportExtensions", "--rootDir", ".", "--outDir", outDir, ...modules],
  ];
}

/** Runs a command in a folder, with its output on stderr. Throws if it fails. */
export function runIn(cwd: string, [program, ...words]: string[]): void {
  const { status, error } = spawnSync(program!, words, { cwd, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`${program} ${words.join(" ")} failed`, { cause: error });
}
