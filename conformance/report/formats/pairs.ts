/** What the formats say in common of a table of pairs. All that leaves this file is printable. */
import { grouped } from "../../grouped.ts";
import { type Detail, isFailure } from "../../judge/judgement.ts";
import { counted, printable, printableLine, shellCommand } from "../../printable.ts";
import { cellId, type PairCell, type PairTable, type Party } from "../pair_table.ts";
import type { Table } from "./tables.ts";

/** A failure, with the other cells that failed in the same words. */
export interface PairFailure {
  id: string;
  details: Detail[];
}

function partyTitle({ name, version }: Party): string {
  return printableLine(`${name} ${version}`).trim();
}

/** Rows by columns. `show` is given a pair's cells, one for each variant. */
export function pairGrid(table: PairTable, show: (cells: PairCell[]) => string): Table {
  const byId = new Map(table.cells.map((cell) => [cellId(table, cell), cell]));
  const cells = (row: string, column: string): PairCell[] =>
    table.variants.map((variant) => ({ row, column, variant }))
      .map((place) => byId.get(cellId(table, place)) ?? { ...place, verdict: "unsupported" });
  return [
    [`${table.roles.row} \\ ${table.roles.column}`, ...table.columns.map(({ id }) => id)],
    ...table.rows.map((row) => [partyTitle(row), ...table.columns.map((column) => show(cells(row.id, column.id)))]),
  ].map((row) => row.map(printableLine));
}

/** A character for each cell, which suits a terminal. */
export function inMarks(cells: PairCell[]): string {
  return cells.map((cell) => isFailure(cell) ? "X" : cell.verdict === "pass" ? "+" : ".").join("");
}

/** The variants that fail by name, and the others by count. */
export function inWords(cells: PairCell[]): string {
  const failing = cells.filter(isFailure).map(({ variant }) => variant);
  const count = (wanted: string): number => cells.filter(({ verdict }) => verdict === wanted).length;
  return [
    failing.length > 0 && `FAIL ${failing.join(" ")}`,
    count("pass") > 0 && `${count("pass")} pass`,
    count("unsupported") > 0 && `${count("unsupported")} n/a`,
  ].filter((part) => part !== false).join(", ");
}

/** How to read {@link inMarks}. */
export function pairLegend({ roles, variants }: PairTable): string {
  return printableLine(
    `One mark for each ${roles.variant}: ${variants.join(", ")}. + works, X fails, . is unsupported.`,
  );
}

/** The counts of a table, in a sentence. */
export function pairConclusion(table: PairTable): string {
  const passed = table.cells.filter(({ verdict }) => verdict === "pass").length;
  const failed = table.cells.filter(isFailure).length;
  const all = table.rows.length * table.columns.length * table.variants.length;
  return `${counted(all, "cell")}: ${passed} pass, ${failed} fail, ${all - passed - failed} unsupported.`;
}

/** Each failure in full. One fault can spoil a whole row or column, so cells with the same note are told once. */
export function pairFailures(table: PairTable): PairFailure[] {
  const alike = grouped(table.cells.filter(isFailure), (cell) => cell.note ?? cellId(table, cell));
  return [...alike.values()].map(([first, ...rest]) => {
    const also = rest.map((cell) => printableLine(cellId(table, cell))).join("\n");
    return {
      id: printableLine(cellId(table, first!)),
      details: [...cellDetails(first!), ...also === "" ? [] : [{ label: "likewise", text: also }]],
    };
  });
}

/** All that a cell needs to stand alone, from its note to the command that reruns it. */
export function cellDetails({ note, details = [], rerun }: PairCell): Detail[] {
  return [
    ...note ? [{ label: "note", text: note }] : [],
    ...details,
    ...rerun ? [{ label: "rerun", text: shellCommand(rerun) }] : [],
  ]
    .map(({ label, text }) => ({ label: printableLine(label), text: printable(text) }));
}
