/** The page: one file that loads nothing and has no script. */
import { digest } from "../../../../conformance/report/formats/html/digest.ts";
import { STYLE } from "../../../../conformance/report/formats/html/style.ts";
import { escapeMarkup } from "../../../../conformance/report/formats/markup.ts";
import type { Survival } from "../result.ts";
import * as wording from "./wording.ts";

const OWN_STYLE = `${STYLE}
.damage { border-collapse: collapse; background: var(--card); }
.damage :is(thead th, td) { padding: 8px 10px; border: 1px solid var(--line); text-align: left; vertical-align: top; }
.damage td:nth-child(1), .damage td:nth-child(3) { font-family: var(--mono); font-size: 13px; }
.damage td { min-width: 18ch; }
.damage .silent td:nth-child(4) { color: var(--fail); font-weight: 600; }
.wide { overflow-x: auto; }
`;

/** The whole answer. */
export function renderPage(survival: Survival): string {
  const element = (tag: string, text: string): string => `<${tag}>${escapeMarkup(text)}</${tag}>`;
  const rows = wording.entriesOf(survival).map((entry) =>
    `<tr${entry.silent ? ' class="silent"' : ""}>${
      wording.cellsOf(entry).map((cell) => element("td", cell)).join("")
    }</tr>`
  );
  const untried = wording.untriedLines(survival, Infinity).map((line) => element("li", line));
  const body = [
    element("h1", wording.titleOf(survival)),
    `<p class="notice ${survival.ok ? "pass" : "fail"}">${element("b", wording.conclusionOf(survival))}</p>`,
    element("p", [wording.valuesLine(survival), ...wording.remarksOn(survival)].join(" ")),
    ...rows.length === 0 ? [] : [
      '<h2>Damage</h2><div class="wide" tabindex="0"><table class="damage">',
      `<thead><tr>${wording.COLUMNS.map((head) => element("th", head)).join("")}</tr></thead>`,
      `<tbody>${rows.join("\n")}</tbody></table></div>`,
    ],
    ...untried.length === 0 ? [] : [`<h2>Not tried</h2><ul>${untried.join("\n")}</ul>`],
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '${digest(OWN_STYLE)}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element("title", `Avro conformance: ${survival.schema}`)}
<style>${OWN_STYLE}</style>
</head>
<body><main>
${body.join("\n")}
</main></body>
</html>
`;
}
