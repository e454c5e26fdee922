/** The files with which a damage can be shown by the library alone. */
import { containerOf } from "../../../conformance/corpus/tables/container_bytes.ts";
import { fromHex } from "../../../src/hex.ts";
import { cutValue, schemasOf } from "./cut_schemas.ts";
import type { Cut } from "./cuts.ts";
import type { Finding } from "./findings.ts";
import { NO_VALUE, type Row, rowsOf } from "./isolate.ts";
import type { Library } from "./library.ts";
import { containerBy } from "./probes.ts";
import { datumOf } from "./referee.ts";
import type { Trial } from "./steps.ts";

/** Is given each file. */
export type Keep = (fileName: string, bytes: Uint8Array) => void;

/** The file in which the reference has written every value. */
export const ALL_VALUES = "values.avro";

/** Whether a run among these implementations could save a file of that name. */
export function isKeptName(name: string, ids: readonly string[]): boolean {
  return name === ALL_VALUES || ids.some((id) => name === `${id}.${ALL_VALUES}`) ||
    /^damage-\d+\.(avsc|reader\.avsc|avro|written\.bin)$/.test(name);
}

/** Saves all the values as the reference and each library write them, and each finding cut down to its field. */
export async function keepFiles(
  keep: Keep,
  { own, rows }: Trial,
  libraries: Library[],
  findings: Finding[],
): Promise<void> {
  keep(ALL_VALUES, containerFor(own, rows));
  for (const library of libraries) {
    const file = await containerBy(library, own, rows.map(({ value }) => value));
    if (file !== undefined) keep(`${library.id}.${ALL_VALUES}`, file);
  }
  const utf8 = new TextEncoder();
  for (const [index, { damage, hits }] of findings.entries()) {
    const [{ cut, row, symptom: { written, shared } }] = hits as [Finding["hits"][number]];
    const { writer, reader, writerText, readerText } = schemasOf(cut);
    const files = Object.entries({
      "avsc": utf8.encode(writerText),
      ...reader !== writer && { "reader.avsc": utf8.encode(readerText) },
      ...row !== NO_VALUE && { "avro": containerFor(cut, shared ? rowsOf(hits) : [row]) },
      ...written !== undefined && { "written.bin": fromHex(written) },
    }).map(([ending, bytes]) => [`damage-${index + 1}.${ending}`, bytes] as const);
    for (const [name, bytes] of files) keep(name, bytes);
    damage.files = files.map(([name]) => name);
  }
}

function containerFor(cut: Cut, rows: Row[]): Uint8Array {
  const { writer, writerText } = schemasOf(cut);
  const values = rows.map((row) => cutValue(cut, row.value)).filter((value) => value !== undefined);
  return containerOf(writerText, values.map((value) => fromHex(datumOf(writer, value))));
}
