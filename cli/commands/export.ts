import { existsSync, lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { loadCorpus } from "../../conformance/corpus/corpus.ts";
import { readJsonFile } from "../../conformance/corpus/json_schemas.ts";
import { selectCases, type Selection } from "../../conformance/corpus/selection.ts";
import { counted } from "../../conformance/printable.ts";
import { exportedFiles, type ExportIndex, filesOfIndex, INDEX_FILE } from "../../conformance/report/exported_corpus.ts";
import { RunError } from "../../conformance/run_error.ts";
import { addSelectionOptions } from "../grading.ts";
import { fileError } from "../input/source.ts";
import { log } from "../progress.ts";

/** `export`: writes the corpus as plain files. */
export function define(command: Command): void {
  addSelectionOptions(command)
    .description("write the corpus as .avro files with their expected rows")
    .argument("<folder>", "where to write; an earlier export there is replaced")
    .action(write);
}

function write(folder: string, options: Selection): void {
  if (folder === "-" || folder === "") throw new RunError("export writes many files, so it needs the name of a folder");
  const corpus = loadCorpus();
  const { files, cases } = exportedFiles(corpus, selectCases(corpus, options), options.spec ?? corpus.spec);
  if (cases.length === 0) throw new RunError("None of the selected cases can be a container of records to read");
  try {
    mkdirSync(folder, { recursive: true });
    const earlier = earlierExportIn(folder);
    const foreign = [...files.keys()].find((name) =>
      !earlier.has(name) && lstatSync(join(folder, name), { throwIfNoEntry: false })
    );
    if (foreign !== undefined) {
      throw new RunError(`${join(folder, foreign)} is not from an earlier export; give another folder`);
    }
    for (const name of earlier) rmSync(join(folder, name), { force: true });
    // The index goes first, so that even an export that is interrupted is known for ours.
    for (const [name, content] of [...files].reverse()) writeFileSync(join(folder, name), content);
  } catch (error) {
    throw error instanceof RunError ? error : fileError("write", folder, error);
  }
  log(`Wrote ${counted(cases.length, "case")} to ${folder}. Its README.md says how to compare.`);
}

function earlierExportIn(folder: string): Set<string> {
  const path = join(folder, INDEX_FILE);
  try {
    return new Set(existsSync(path) ? filesOfIndex(readJsonFile(path, "export.schema.json") as ExportIndex) : []);
  } catch (error) {
    if (error instanceof RunError) return new Set();
    throw error;
  }
}
