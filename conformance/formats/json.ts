import { escapeUnit } from "../printable.ts";
import type { Comparison, Report } from "../report.ts";

/** A report as JSON, with one result a line, so that two reports diff well. */
export function renderReport({ results, ...rest }: Report): string {
  const members = Object.entries(rest).map(([key, value]) => `  "${key}": ${asciiJson(value)},\n`);
  return `{\n${members.join("")}  "results": ${jsonList(results).replaceAll("\n", "\n  ")}\n}\n`;
}

/** A comparison as JSON. Each of its `reports` is what `check` would give. */
export function renderComparison({ formatVersion, notRun, reports }: Comparison): string {
  const list = reports.map((report) => renderReport(report).trimEnd()).join(",\n");
  return `{"formatVersion": ${formatVersion}, "notRun": ${asciiJson(notRun)}, "reports": [\n${list}\n]}\n`;
}

/** A JSON array with one item a line. */
export function jsonList(items: unknown[]): string {
  return `[\n${items.map((item) => `  ${asciiJson(item)}`).join(",\n")}\n]`;
}

/** JSON in ASCII alone: safe on a terminal, and it shows characters that would look alike or not show at all. */
export function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, escapeUnit);
}
