import { toHex } from "../../hex.ts";
import type { Dissection, Row } from "./rows.ts";

const BYTES_PER_LINE = 8;
const MOST_LINES = 4;
const WIDEST_PATH = 40;

/** A dissection as a table, with no final newline. Offsets in decompressed data start with `+`. */
export function formatDissection({ rows, omitted }: Dissection): string {
  const lines = [["offset", "bytes", "path", "meaning"]];
  rows.forEach((row, index) => {
    if (index === omitted?.before) lines.push(["", "...", "", `${omitted.count} rows are left out`]);
    lines.push(...linesOf(row));
  });
  const width = (column: number): number => lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0);
  const [offsets, bytes, paths] = [width(0), width(1), Math.min(width(2), WIDEST_PATH)];
  return lines
    .map(([offset = "", hex = "", path = "", meaning = ""]) =>
      `${offset.padStart(offsets)}  ${hex.padEnd(bytes)}  ${path.padEnd(paths)}  ${meaning}`.trimEnd()
    )
    .join("\n");
}

function linesOf({ offset, bytes, path, meaning, decompressed }: Row): string[][] {
  const hex = (line: number): string => toHex(bytes.subarray(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE), " ");
  const needed = Math.ceil(bytes.length / BYTES_PER_LINE);
  const shown = needed <= MOST_LINES ? needed : MOST_LINES - 1;
  const lines = [[`${decompressed ? "+" : ""}${offset}`, hex(0), path, meaning]];
  for (let line = 1; line < shown; line++) lines.push(["", hex(line)]);
  if (shown < needed) lines.push(["", `... ${bytes.length - shown * BYTES_PER_LINE} more`]);
  return lines;
}
