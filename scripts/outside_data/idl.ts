import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type ImportedFile, parseIdl, stringifyIdl } from "../../src/idl/mod.ts";
import type { Check } from "./check.ts";

/** Each `input/X.avdl` compiles to the same JSON value as its namesake in `output/`, which Java wrote. */
export function checks(folder: string): Check[] {
  const names = readdirSync(join(folder, "input")).filter((name) => name.endsWith(".avdl")).sort();
  assert.ok(names.length > 0, `${folder} holds no IDL files`);
  return names.map((name) => ({ name, run: () => compare(folder, name) }));
}

function compare(folder: string, name: string): void {
  const source = join(folder, "input", name);
  const searchPath = [join(folder, "putOnClassPath")];
  const ours = stringifyIdl(parseIdl(readFileSync(source, "utf8"), { source, searchPath, load }));
  const output = name.replace(/_schema\.avdl$/, ".avsc").replace(/\.avdl$/, ".avpr");
  const theirs = readFileSync(join(folder, "output", output), "utf8");
  assert.deepEqual(JSON.parse(ours), JSON.parse(theirs));
}

function load(path: string): ImportedFile | undefined {
  return existsSync(path) ? { text: readFileSync(path, "utf8") } : undefined;
}
