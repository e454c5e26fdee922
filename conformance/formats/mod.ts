import type { PairTable } from "../pair_table.ts";
import type { Comparison, Report } from "../report.ts";

/** What a format may assume of the place where it is shown. */
export interface Display {
  colour: boolean;
  /** In characters. */
  width: number;
}

/** A way to show reports. It uses the reports alone, so that saved ones render as well as new ones. */
export interface Format {
  renderReport(report: Report, display: Display): string | Promise<string>;
  renderComparison(comparison: Comparison, display: Display): string | Promise<string>;
  /** The {@link TABLE_FORMATS} have it. */
  renderTable?(table: PairTable, display: Display): string | Promise<string>;
}

/** The values of `--format`. Each is loaded when asked for. */
export const FORMATS: Record<string, () => Promise<Format>> = {
  text: () => import("./text.ts"),
  json: () => import("./json.ts"),
  junit: () => import("./junit.ts"),
  markdown: () => import("./markdown.ts"),
  html: () => import("./html/mod.ts"),
  svg: () => import("./svg.ts"),
};

/** The formats that can show a table of pairs. */
export const TABLE_FORMATS: readonly string[] = ["text", "json", "markdown", "html"];
