/** The file of `--known-failures` or `--known-findings`. */
import { existsSync } from "node:fs";
import { RunError } from "../conformance/run_error.ts";
import { makeFolderFor } from "./output/report.ts";

/** Reads the list, if there is one. A file that is to be updated need not exist yet. */
export function knownList<List>(
  flag: "known-failures" | "known-findings",
  path: string | undefined,
  update: boolean | undefined,
  read: (path: string) => List,
): List | undefined {
  if (path === undefined) {
    if (update) throw new RunError(`--update-${flag} needs --${flag} FILE`);
    return undefined;
  }
  if (existsSync(path)) return read(path);
  if (path === "" || path === "-") throw new RunError(`--${flag} needs the name of a file`);
  if (!update) throw new RunError(`${path} does not exist; add --update-${flag} to create it`);
  makeFolderFor(path);
  return undefined;
}
