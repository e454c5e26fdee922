/** The corpus as plain files, for projects that never run the runner. `spec-cases/schemas/export.schema.json` defines the index. */
import { parseSchema } from "../../mod.ts";
import { fromHex } from "../../src/hex.ts";
import { type Case, type CaseInput, type Corpus, type Outcome, outcomesOf } from "../corpus/corpus.ts";
import { PATTERNS } from "../corpus/pattern_files.ts";
import { nativeValue } from "../corpus/tables/native_rows.ts";
import { type TableForm, tableFormOf } from "../corpus/tables/table_form.ts";
import { kindsOfCase } from "../judge/engines.ts";
import { asciiJson } from "../printable.ts";
import { jsonList } from "./formats/json.ts";

/** The names of the files of one input. */
export interface ExportedInput {
  file: string;
  expected: string;
  readerSchema?: string;
}

/** `index.json`. */
export interface ExportIndex {
  formatVersion: 1;
  corpus: string;
  spec: string;
  cases: (Pick<Case, "id" | "rule" | "level" | "binding" | "why"> & ExportedInput & {
    features: string[];
    holds: string[];
    twin?: ExportedInput;
  })[];
}

/** The name of the index. */
export const INDEX_FILE = "index.json";

const README = `# Avro conformance cases

Each case in index.json is a container of records. Skip those whose "features" your reader lacks. Read "file", as the
schema in "readerSchema" if there is one, and hold what you get to the JSON in "expected":

- an array: these rows, in this order;
- "refuse": an error. It counts only if the case's "twin", which lacks the one fault, gives its own rows;
- "any": any rows;
- {"anyOf": [...]}: one of several of the above.

A miss breaks the specification at the level "must", or if the case is "binding". Otherwise it is a warning. "holds"
lists what the schemas contain: a table need not hold recursion, union, null, empty or unfit-logical, but must then
refuse the file and not give other values.

Null, booleans, strings and arrays are plain JSON. Any other value is an object that names its type:

    {"int": 1}  {"long": "1"}  {"float": "1.5"}  {"double": "NaN"}  {"bytes": "00 ff"}  {"fixed": "00 ff"}
    {"enum": "A"}  {"map": {...}}  {"record": {...}}  {"branch": "long", "index": 1, "value": {"long": "1"}}
    {"decimal": "1.50"}  {"uuid": "..."}  {"date": "2000-01-01"}  {"time": "23:59:59.999"}
    {"timestamp": "2000-01-01T10:00:00Z"}  {"localTimestamp": "2000-01-01T12:00:00"}
    {"duration": {"months": 1, "days": 2, "milliseconds": 3}}

Compare by meaning: numbers by exact value, NaN equal to NaN and -0 apart from 0; maps in any order; decimals and times
without trailing zeros; a union's branch only if your reader tells it.

Written by avro-conformance, under the Apache License 2.0.
`;

/** Each file with its name, the index last. Of `cases`, those that are a file to read, and need no earlier request. */
export function exportedFiles(
  corpus: Corpus,
  cases: Case[],
  spec: string,
): Pick<ExportIndex, "cases"> & { files: Map<string, Uint8Array | string> } {
  const files = new Map<string, Uint8Array | string>([["README.md", README]]);
  function add(name: string, { bytes, readerSchemaText }: CaseInput, outcomes: Outcome[]): ExportedInput {
    const names = {
      file: `${name}.avro`,
      expected: `${name}.json`,
      ...readerSchemaText && { readerSchema: `${name}.avsc` },
    };
    const allowed = outcomes.map(expectation);
    files.set(names.file, fromHex(bytes!));
    files.set(names.expected, `${asciiJson(allowed.length === 1 ? allowed[0] : { anyOf: allowed })}\n`);
    if (names.readerSchema) files.set(names.readerSchema, `${readerSchemaText}\n`);
    return names;
  }
  const entries: ExportIndex["cases"] = cases.filter(({ before }) => !before).flatMap((testCase) =>
    tableFormOf(testCase) ?? []
  )
    .filter(({ op }) => op === "readContainer").map((form) => ({
      ...{ id: form.id, rule: form.rule, level: form.level, binding: form.binding, why: form.why },
      ...needsOf(form),
      ...add(form.id, form.input, outcomesOf(form)),
      // No id has an underscore, so this is no other case's name.
      twin: form.twin && add(`${form.id}_twin`, form.twin, [form.twinExpect!]),
    }));
  const head = `"formatVersion": 1, "corpus": ${asciiJson(corpus.version)}, "spec": ${asciiJson(spec)}`;
  files.set(INDEX_FILE, `{${head}, "cases": ${jsonList(entries)}}\n`);
  return { files, cases: entries };
}

/** The files that an index stands for, itself too. */
export function filesOfIndex({ cases }: ExportIndex): string[] {
  const inputs = cases.flatMap((entry) => [entry, entry.twin ?? []].flat());
  return [
    "README.md",
    ...inputs.flatMap(({ file, expected, readerSchema = [] }) => [file, expected, readerSchema].flat()),
    INDEX_FILE,
  ];
}

function needsOf(form: TableForm): { features: string[]; holds: string[] } {
  const kinds = [...kindsOfCase(form)].sort();
  const features = new Set([...form.requires ?? [], ...kinds.filter((kind) => kind.startsWith("logical:"))]);
  features.delete(PATTERNS);
  return { features: [...features], holds: kinds.filter((kind) => !features.has(kind)) };
}

function expectation({ reject, values, rowSchema }: Outcome): unknown {
  if (values === undefined) return reject ? "refuse" : "any";
  const schema = parseSchema(rowSchema!, { lenient: true });
  return values.map((row) => nativeValue(schema, row));
}
