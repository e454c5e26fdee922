/** The inputs of `growth.ts`, at any size, and the commands to run on each. */
import { Branch, DEFAULT_LIMITS, encodeContainer, encodeJson, parseSchema, type Value } from "../../mod.ts";

/** The contents of files, by their names. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

/** One run of a command. */
export interface Trial {
  /** What comes before the input. The name of one of the files stands for its path. */
  readonly words: string;
  readonly input: string;
  /** Whether time may follow the size of the output, which grows faster than the input. */
  readonly isByOutput?: boolean;
  readonly exitCode?: number;
}

/** One way for an input to be large. */
export interface Shape {
  /** What `size` counts. */
  readonly name: string;
  /** The larger of the two sizes. */
  readonly size: number;
  filesOf(size: number): Files | Promise<Files>;
  readonly trials: Readonly<Record<string, Trial>>;
}

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));
const record = (name: string, fields: object[] = []): object => ({ type: "record", name, fields });
const enumOf = (size: number): { type: string; name: string; symbols: string[] } => ({
  type: "enum",
  name: "E",
  symbols: times(size, (index) => `S${index}`),
});

async function dataFiles(writer: object, reader: object, values: Value[]): Promise<Files> {
  const schema = parseSchema(writer);
  return {
    "writer.avsc": JSON.stringify(writer),
    "reader.avsc": JSON.stringify(reader),
    "data.json": values.map((value) => encodeJson(schema, value)).join("\n"),
    "data.avro": await encodeContainer(schema, values),
  };
}

const ON_DATA = {
  "fromjson": { words: "fromjson --schema-file writer.avsc", input: "data.json" },
  "tojson": { words: "tojson", input: "data.avro" },
  "tojson, resolved": { words: "tojson --reader-schema-file reader.avsc", input: "data.avro" },
  "dissect": { words: "dissect", input: "data.avro" },
};
const COMPAT = { compat: { words: "compat writer.avsc", input: "reader.avsc" } };
const ON_WIDE_DATA = {
  ...ON_DATA,
  "fromjson --plain": { words: "fromjson --plain --schema-file writer.avsc", input: "data.json" },
  ...COMPAT,
};

export const SHAPES: readonly Shape[] = [
  {
    name: "symbols",
    size: 100_000,
    filesOf(size): Promise<Files> {
      const writer = enumOf(size);
      return dataFiles(writer, { ...writer, symbols: writer.symbols.toReversed() }, writer.symbols);
    },
    trials: ON_WIDE_DATA,
  },
  {
    name: "branches",
    size: 30_000,
    filesOf(size): Promise<Files> {
      const renamed = times(size, (index) => ({ ...record(`New${index}`), aliases: [`n${index}.Old`] })).reverse();
      const values = times(size, (index) => new Branch(`n${index}.Old`, {}));
      return dataFiles(times(size, (index) => record(`n${index}.Old`)), renamed, values);
    },
    trials: { ...ON_WIDE_DATA, validate: { words: "validate", input: "data.avro" } },
  },
  {
    name: "fields of one wide enum",
    size: 30_000,
    filesOf(size): Promise<Files> {
      const fields = times(size, (at) => ({ name: `f${at}`, type: at === 0 ? enumOf(size) : "E", default: `S${at}` }));
      const value = Object.fromEntries(fields.map((field) => [field.name, field.default]));
      const renamed = fields.map((field) => ({ ...field, name: `new_${field.name}`, aliases: [field.name] }));
      return dataFiles(record("R", fields), record("R", renamed), [value]);
    },
    trials: { ...ON_DATA, ...COMPAT },
  },
  {
    name: "records, each holding the last",
    size: 30_000,
    filesOf(size): Files {
      const types = times(size, (at) => record(`R${at}`, [{ name: "f", type: ["null", at ? `R${at - 1}` : "int"] }]));
      const idl = times(size, (at) => `record R${at} { ${at ? `R${at - 1}` : "int"}? f = null; }`).join("\n");
      const text = JSON.stringify(types);
      return { "writer.avsc": text, "reader.avsc": text, "types.avdl": `protocol P {\n${idl}\n}` };
    },
    trials: {
      ...COMPAT,
      random: { words: "random --count 1000 --seed 1 - --schema-file", input: "writer.avsc" },
      idl: { words: "idl", input: "types.avdl" },
    },
  },
  {
    name: "fields, one in 100 at fault",
    size: 10_000,
    filesOf(size): Files {
      const fields = times(size, (index) => ({ name: `f${index}`, type: "int", default: index % 100 === 0 ? "" : 0 }));
      return { "faulty.avsc": JSON.stringify(record("R", fields), null, 2) };
    },
    trials: { validate: { words: "validate", input: "faulty.avsc", exitCode: 1 } },
  },
  {
    name: "fields, all at fault",
    size: 30_000,
    filesOf: (size) => ({
      "faulty.avsc": JSON.stringify(record("R", times(size, (index) => ({ name: `f${index}`, type: "integer" })))),
    }),
    trials: { validate: { words: "validate", input: "faulty.avsc", exitCode: 1 } },
  },
  {
    name: "levels",
    size: DEFAULT_LIMITS.maxDepth,
    filesOf(size): Promise<Files> {
      const list = record("Node", [{ name: "next", type: ["null", "Node"] }]);
      let node: Value = null;
      for (let level = 0; level < size; level++) node = { next: node };
      return dataFiles(list, list, times(100, () => node));
    },
    trials: {
      ...ON_DATA,
      "tojson --pretty": { words: "tojson --pretty --head=5", input: "data.avro", isByOutput: true },
    },
  },
];
