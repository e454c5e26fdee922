import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import process from "node:process";
import spawn from "cross-spawn";
import { readJsonFile } from "../../conformance/corpus/json_schemas.ts";
import { describeExit, spawnGroup } from "../../conformance/driver/process_group.ts";
import { bothEnds, shellCommand } from "../../conformance/printable.ts";
import { RunError } from "../../conformance/run_error.ts";
import { withLock } from "./build_lock.ts";
import type { Manifest } from "./manifest.ts";
import { forWindows } from "./windows.ts";

/** How to build. */
export interface BuildOptions {
  /** A working copy of the library, to use in place of the pinned release. */
  readonly library?: string;
  /** A release of the library, as a plain version, to use in place of the pinned one. */
  readonly version?: string;
  /** Receives a line for each step. */
  readonly log?: (line: string) => void;
  /** Where builds are kept. By default AVRO_CONFORMANCE_CACHE, or else a folder in the user's cache. */
  readonly cache?: string;
}

/** A finished build. */
export interface Built {
  /** The folder that holds it. */
  readonly dir: string;
  /** The command that starts it. */
  readonly command: string[];
}

/** The toolchain that an adapter needs is not installed. */
export class MissingToolError extends RunError {}

const NOT_SOURCE = /^(known-failures.*\.json|node_modules|target|__pycache__|\.?venv|\..*_cache)$/;
const BUILT_MARK = ".built";
const OUTPUT_KEPT = 6_000;

/** Reads the manifest of the adapter in a folder. */
export function readManifest(source: string): Manifest {
  return readJsonFile(join(source, "adapter.json"), "manifest.schema.json") as Manifest;
}

/** The manifest in the form that a platform can run. Throws if the adapter cannot run there. */
export function manifestFor(platform: NodeJS.Platform, source: string): Manifest {
  const manifest = readManifest(source);
  if (platform !== "win32") return manifest;
  if (manifest.posixOnly === undefined) return forWindows(manifest);
  throw new MissingToolError(`${basename(source)} cannot run on Windows: ${manifest.posixOnly}. Use WSL`);
}

/** Builds the folder `source`, which holds an `adapter.json`, in the cache, unless that very source is built already. */
export async function buildAdapter(source: string, options: BuildOptions = {}): Promise<Built> {
  if (options.library !== undefined) return await buildWithWorkingCopy(source, resolve(options.library), options);
  const { version } = options;
  const name = version === undefined ? basename(source) : `${basename(source)}@${version}`;
  const manifest = manifestFor(process.platform, source);
  const recipe = version === undefined ? manifest : manifest.release;
  if (recipe === undefined) throw new RunError(`${basename(source)} cannot be built against another release`);
  const run = recipe.run ?? manifest.run;
  const files = sourceFiles(source, manifest);
  const dir = join(cacheFolder(options), `${name}-${contentHash(files)}`);
  const isBuilt = (): boolean => fs.existsSync(join(dir, BUILT_MARK));
  // A finished build needs its interpreter, but no longer its compiler.
  requireTools(name, manifest.needs?.filter((need) => !isBuilt() || need.command === run[0]));
  if (!isBuilt()) {
    await withLock(`${dir}.lock`, () => options.log?.(`Waiting for another build of ${name}`), async () => {
      if (isBuilt()) return;
      options.log?.(`Building ${name} for its first use, in ${dir}`);
      // Built where it will run, since a Python environment cannot move. Without the mark it is an interrupted build.
      fs.rmSync(dir, { recursive: true, force: true });
      await build(name, files, dir, (recipe.build ?? []).map((step) => fill(step, { dir, version })), options);
      fs.writeFileSync(join(dir, BUILT_MARK), "");
    });
  }
  return { dir, command: fill(run, { dir, version }) };
}

async function buildWithWorkingCopy(source: string, library: string, options: BuildOptions): Promise<Built> {
  const name = basename(source);
  const manifest = manifestFor(process.platform, source);
  const { workingCopy } = manifest;
  if (workingCopy === undefined) throw new RunError(`${name} cannot be built against a working copy`);
  const expects = `--library must be ${workingCopy.expects}`;
  if (!fs.existsSync(library)) throw new RunError(`${library} does not exist; ${expects}`);
  requireTools(name, manifest.needs);
  const dir = fs.mkdtempSync(join(cacheFolder(options), `${name}-working-copy-`));
  process.on("exit", () => fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  options.log?.(`Building ${name} against ${library}`);
  const steps = workingCopy.build.map((step) => fill(step, { dir, library }));
  await build(name, sourceFiles(source, manifest), dir, steps, options).catch((error: Error) => {
    throw new RunError(`${error.message}\n${expects}`);
  });
  return { dir, command: fill(workingCopy.run ?? manifest.run, { dir, library }) };
}

function cacheFolder(options: BuildOptions): string {
  const { AVRO_CONFORMANCE_CACHE, XDG_CACHE_HOME } = process.env;
  const usual = join(XDG_CACHE_HOME || join(homedir(), ".cache"), "avro-conformance");
  const folder = resolve(options.cache ?? (AVRO_CONFORMANCE_CACHE || usual));
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

/** Maps each path in the build folder to the file that it is copied from. */
function sourceFiles(source: string, manifest: Manifest): Map<string, string> {
  const files = new Map<string, string>();
  function add(from: string, to: string): void {
    if (!fs.statSync(from).isDirectory()) return void files.set(to, from);
    for (const entry of fs.readdirSync(from).sort()) {
      if (!NOT_SOURCE.test(entry)) add(join(from, entry), join(to, entry));
    }
  }
  for (const included of manifest.include ?? []) add(resolve(source, included), basename(included));
  add(source, ".");
  return files;
}

function contentHash(files: Map<string, string>): string {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const [path, from] of files) {
    const content = fs.readFileSync(from);
    hash.update(`\0${path}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex").slice(0, 16);
}

function requireTools(name: string, needs: Manifest["needs"] = []): void {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const endings = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [""];
  for (const { command, args, install } of needs) {
    if (!folders.some((folder) => endings.some((ending) => fs.existsSync(resolve(folder, command + ending))))) {
      throw new MissingToolError(`${name} needs ${command}, which is not on the PATH: ${install}`);
    }
    if (args !== undefined && spawn.sync(command, args, { stdio: "ignore" }).status !== 0) {
      throw new MissingToolError(`${name} needs ${shellCommand([command, ...args])} to succeed: ${install}`);
    }
  }
}

function fill(command: string[], values: Record<string, string | undefined>): string[] {
  return command.map((word) =>
    word.replace(/\{(dir|library|version)\}/g, (whole, key: string) => values[key] ?? whole)
  );
}

async function build(
  name: string,
  files: Map<string, string>,
  dir: string,
  steps: string[][],
  options: BuildOptions,
): Promise<void> {
  for (const [path, from] of files) {
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    // The package may be installed read-only, and build steps may edit their copy.
    fs.writeFileSync(join(dir, path), fs.readFileSync(from), { mode: fs.statSync(from).mode | 0o200 });
  }
  for (const [index, step] of steps.entries()) {
    options.log?.(`  [${index + 1}/${steps.length}] ${shellCommand(step)}`);
    const problem = await runStep(step, dir);
    if (problem !== undefined) throw new RunError(`Could not build ${name}: ${shellCommand(step)} ${problem}`);
  }
}

function runStep(step: string[], cwd: string): Promise<string | undefined> {
  return new Promise((done) => {
    const child = spawnGroup(step, { cwd });
    let output = "";
    const keep = (text: string): void => void (output = bothEnds(output + text, OUTPUT_KEPT));
    child.stdin?.end();
    child.stdout?.setEncoding("utf8").on("data", keep);
    child.stderr?.setEncoding("utf8").on("data", keep);
    child.on("error", (error) => done(`could not start: ${error.message}`));
    child.on("close", (code, signal) => {
      done(code === 0 ? undefined : `${describeExit(code, signal)}\n${output}`.trimEnd());
    });
  });
}
