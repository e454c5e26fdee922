/** Compares the IDL compiler with the output of Java's, on the pairs in Apache Avro's lang/java/idl/src/test/idl. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../conformance/run_error.ts";
import { type ImportedFile, parseIdl, stringifyIdl } from "../src/idl/mod.ts";

/** The outcome for one file. */
export interface IdlCheck {
  readonly name: string;
  /** What went wrong, if anything did. */
  readonly problem?: string;
}

/** Compiles each `input/X.avdl` in the folder, and compares it as a JSON value with its namesake in `output/`. */
export function checkIdl(folder: string): IdlCheck[] {
  const names = readdirSync(join(folder, "input")).filter((name) => name.endsWith(".avdl")).sort();
  if (names.length === 0) return [{ name: "input", problem: "it holds no .avdl file" }];
  return names.map((name) => {
    try {
      return { name, problem: difference(folder, name) };
    } catch (error) {
      return { name, problem: messageOf(error) };
    }
  });
}

function difference(folder: string, name: string): string | undefined {
  const source = join(folder, "input", name);
  const searchPath = [join(folder, "putOnClassPath")];
  const ours = stringifyIdl(parseIdl(readFileSync(source, "utf8"), { source, searchPath, load }));
  const output = name.replace(/_schema\.avdl$/, ".avsc").replace(/\.avdl$/, ".avpr");
  const theirs = readFileSync(join(folder, "output", output), "utf8");
  return isDeepStrictEqual(JSON.parse(ours), JSON.parse(theirs)) ? undefined : `differs from ${output}: ${ours}`;
}

function load(path: string): ImportedFile | undefined {
  return existsSync(path) ? { text: readFileSync(path, "utf8") } : undefined;
}
