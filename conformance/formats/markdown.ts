import { printableLine } from "../printable.ts";
import type { CaseResult, Comparison, Report } from "../report.ts";
import { standingOf } from "../standing.ts";
import * as tables from "./tables.ts";
import * as wording from "./wording.ts";

/** The summary, then each failure in full. */
export function renderReport(report: Report): string {
  const columns = tables.columnsFor([report]);
  const rows = tables.chapterRows([report])
    .map(({ title, tallies }) => [title, ...columns.map((column) => String(tallies[0]![column]))]);
  const complaints = wording.knownFailureComplaints(report).map(({ id, complaint }) => `${id} ${complaint}`);
  const failures = wording.failuresToShow(report).flatMap((result) => failure(result, report));
  return document([
    `# ${escape(wording.headingOf(report))}`,
    `**${escape(wording.conclusionOf(report))}**`,
    table([["Chapter", ...columns.map((column) => tables.COLUMN_NAMES[column])], ...rows], "--:"),
    wording.LEGEND,
    ...listSection("Known failures that are out of date", complaints),
    ...failures.length > 0 ? ["## Failures", ...failures] : [],
  ]);
}

/** The results by chapter, then the rules that each implementation breaks. */
export function renderComparison({ reports, notRun }: Comparison): string {
  const columns = tables.columnsFor(reports);
  const rows = tables.chapterRows(reports)
    .map(({ title, tallies }) => [title, ...tallies.map((counts) => tables.tallyText(counts, columns))]);
  const departures = tables.departuresTable(reports);
  return document([
    "# Avro conformance",
    table([["Chapter", ...reports.map(wording.titleOf)], ...rows], "---"),
    wording.LEGEND,
    ...listSection("Not run", notRun.map(({ name, reason }) => `${name}: ${reason}`)),
    ...tables.changesBetween(reports).flatMap(({ title, ids }) => listSection(title, ids)),
    ...departures.length > 1 ? ["## Rules broken", table(departures, "---")] : [],
  ]);
}

function failure(result: CaseResult, report: Report): string[] {
  const text = wording.detailLines(wording.failureDetails(result, report)).join("\n");
  // A fence longer than any run of backticks inside keeps a library's text from closing it.
  const fence = "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2) + 1);
  const link = report.corpus.rules.find(({ id }) => id === result.rule)?.link;
  const rule = link?.startsWith("https://") ? `[${escape(result.rule)}](<${encodeURI(link)}>)` : escape(result.rule);
  return [
    `### ${standingOf(result, report).toUpperCase()} ${escape(result.id)}`,
    `Level ${result.level}, rule ${rule}: ${wording.kindOf(result)}.`,
    `${fence}text\n${text}\n${fence}`,
  ];
}

function listSection(title: string, items: string[]): string[] {
  return items.length === 0 ? [] : [`## ${escape(title)}`, items.map((item) => `- ${escape(item)}`).join("\n")];
}

function table([head = [], ...rows]: tables.Table, alignment: string): string {
  const rule = head.map((_, column) => column === 0 ? "---" : alignment);
  return [head.map(escape), rule, ...rows.map((row) => row.map(escape))].map((row) => `| ${row.join(" | ")} |`).join(
    "\n",
  );
}

function escape(text: string): string {
  return printableLine(text).replace(/[\\`*_[\]<>|&~#!@$]/g, "\\$&");
}

function document(blocks: string[]): string {
  return `${blocks.join("\n\n")}\n`;
}
