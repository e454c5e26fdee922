/** The page: one file that loads nothing. The data is embedded once, and its script draws the part that is asked for. */
import { escapeUnit, printable } from "../../../printable.ts";
import type { PairTable } from "../../pair_table.ts";
import type { Comparison, Report } from "../../report.ts";
import { escapeMarkup } from "../markup.ts";
import { pairConclusion } from "../pairs.ts";
import { conclusionOf, titleOf } from "../wording.ts";
import { digest } from "./digest.ts";
import { gather } from "./gather.ts";
import type { PageData } from "./page_data.ts";
import { pageScript } from "./script.ts";
import { STYLE } from "./style.ts";

/** The page of one implementation. */
export function renderReport(report: Report): Promise<string> {
  return page(`Avro conformance of ${titleOf(report)}`, { formatVersion: 1, reports: [report], notRun: [] });
}

/** The page of several. */
export function renderComparison(comparison: Comparison): Promise<string> {
  return page("Avro conformance", comparison);
}

/** A page with one table of pairs. */
export function renderTable(table: PairTable): Promise<string> {
  return page(`Avro conformance: ${table.title}`, { formatVersion: 1, reports: [], notRun: [], tables: [table] });
}

async function page(title: string, comparison: Comparison): Promise<string> {
  const script = pageScript();
  const policy = [
    "default-src 'none'",
    `script-src '${digest(script)}'`,
    `style-src '${digest(STYLE)}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  const summary = [
    ...comparison.reports.map((report) => `${titleOf(report)}: ${conclusionOf(report)}`),
    ...(comparison.tables ?? []).map((table) => `${table.title}: ${pairConclusion(table)}`),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<noscript><main><h1>${escapeMarkup(title)}</h1><p>The details need JavaScript.</p>
<ul>${summary.map((line) => `<li>${escapeMarkup(line)}</li>`).join("\n")}</ul></main></noscript>
<script type="application/json" id="data">${embedded(await gather(title, comparison))}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

// With no "<" in it, no text of a library can end the element.
function embedded(data: PageData): string {
  return JSON.stringify(data, (_, value: unknown) => typeof value === "string" ? printable(value) : value)
    .replaceAll("<", escapeUnit);
}
