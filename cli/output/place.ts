/** Where a path leads. */
import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const MOST_LINKS = 40;
const STREAMS: Readonly<Record<string, number>> = { "-": 1, "/dev/stdout": 1, "/dev/stderr": 2 };

/** The open descriptor that an output's path stands for, as /dev/stdout does, or else the file at the end of its links. */
export function placeOf(path: string): number | string {
  for (let links = 0; links < MOST_LINKS; links++) {
    const descriptor = STREAMS[path] ?? /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
    if (typeof descriptor === "number" || typeof descriptor === "string") return Number(descriptor);
    try {
      const folder = realpathSync(dirname(path));
      if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
      path = resolve(folder, readlinkSync(path));
    } catch {
      // A folder may be missing yet, and `missing/..` leads back to files that exist.
      if (path === resolve(path)) break;
      path = resolve(path);
    }
  }
  return resolve(path);
}

/** Whether writing to `outputPath` would replace the input, which need not exist yet. */
export function isSameFile(inputPath: string, outputPath: string): boolean {
  if (outputPath === "-") return false;
  try {
    const [input, output] = [inputPath === "-" ? fstatSync(0) : statSync(inputPath), statSync(outputPath)];
    return input.isFile() && input.dev === output.dev && input.ino === output.ino;
  } catch {
    return inputPath !== "-" && placeOf(inputPath) === placeOf(outputPath);
  }
}
