/** The page of statistics: HTML and a style sheet, with no script and nothing to fetch. */
import type { MessageStats } from "./collector.ts";
import type { Distribution } from "./histogram.ts";

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; --line: #8885; --bar: #3b82c4 }
body { max-width: 76rem; margin: 0 auto; padding: 1rem }
h2 { margin: 2rem 0 .5rem; padding-top: 1rem; border-top: 1px solid var(--line); font-size: 1.2rem }
h2, tbody th { overflow-wrap: anywhere }
h3 { margin: 0 0 .4rem; font-size: 1rem }
small, dt, .recent { font-weight: normal; opacity: .75 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
td, th { padding: .15rem .5rem; text-align: right }
td, thead { white-space: nowrap }
.overview { overflow-x: auto }
.overview tr { border-bottom: 1px solid var(--line) }
.overview th:first-child { min-width: 8rem; text-align: left }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); gap: 1rem 2.5rem }
.charts th { padding-left: 0; font-weight: normal; white-space: nowrap }
.charts td:last-child { width: 100%; padding: 0 }
.bar { height: 1rem; background: var(--bar); print-color-adjust: exact }
dl { display: grid; grid-template-columns: repeat(4, 1fr); gap: .3rem; margin: 0 0 .6rem }
dd { margin: 0 }
dt, .recent { font-size: .85rem }`;

/** Writes the page. `metrics` is the link to the same figures for Prometheus. */
export function statsPage(messages: readonly MessageStats[], metrics: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Avro RPC statistics</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<h1>Avro RPC statistics</h1>
<p>All calls since the start; reload for new ones. Percentiles are estimated from the buckets.
<a href="${escaped(metrics)}">Prometheus text</a></p>
${messages.length === 0 ? "<p>No calls yet.</p>" : overview(messages)}
${messages.map(section).join("\n")}
</html>
`;
}

function overview(messages: readonly MessageStats[]): string {
  const headings = ["Message", "Side", "Calls", "Errors", "In flight", "Mean ms", "p50 ms", "p99 ms"];
  const rows = messages.map(({ name, side, calls, errors, inFlight, latency }, index) => {
    const figures = [calls, errors, inFlight, latency.mean, latency.percentile(50), latency.percentile(99)];
    const cells = [side, ...figures.map(figure)].map((cell) => `<td>${cell}</td>`).join("");
    return `<tr><th scope="row"><a href="#message-${index}">${title(name)}</a></th>${cells}</tr>`;
  });
  return `<div class="overview"><table>
<thead><tr>${headings.map((heading) => `<th scope="col">${heading}</th>`).join("")}</tr></thead>
<tbody>${rows.join("\n")}</tbody></table></div>`;
}

function section(stats: MessageStats, index: number): string {
  const outcomes = Object.entries(stats.outcomes).map(([outcome, count]) => `${outcome}: ${figure(count)}`);
  return `<section id="message-${index}"><h2>${title(stats.name)} <small>${stats.side}</small></h2>
<p>${outcomes.join(" · ")}</p>
<div class="charts">
${chart("Latency", "ms", stats.latency)}
${chart("Request size", "bytes", stats.requestSize)}
${chart("Response size", "bytes", stats.responseSize)}
</div></section>`;
}

function chart(heading: string, unit: string, values: Distribution): string {
  const head = `<h3>${heading} <small>${unit}</small></h3>`;
  if (values.count === 0) return `<div>${head}<p>None.</p></div>`;
  const figures: (readonly [string, number])[] = [
    ["mean", values.mean],
    ["std. dev.", values.standardDeviation],
    ["min", values.min],
    ["max", values.max],
    ...[50, 90, 99, 99.9].map((percent) => [`p${percent}`, values.percentile(percent)] as const),
  ];
  return `<div>${head}
<dl>${figures.map(([name, value]) => `<div><dt>${name}</dt><dd>${figure(value)}</dd></div>`).join("")}</dl>
<table aria-label="${heading} in ${unit}: calls in each bucket">${bars(values)}</table>
<p class="recent">Latest first: ${values.recent.toReversed().map(figure).join(" · ") || "none kept"}</p></div>`;
}

/** A row for each bucket, from the first that has values to the last. */
function bars({ buckets }: Distribution): string {
  const counts = buckets.map(({ count }) => count);
  const tallest = Math.max(...counts);
  return buckets.map(({ upTo, count }, index) => {
    const label = upTo < Infinity ? `≤ ${upTo}` : index === 0 ? "all" : `&gt; ${buckets[index - 1]?.upTo}`;
    const width = count === 0 ? "0" : `max(2px, ${(100 * count / tallest).toFixed(1)}%)`;
    const bar = `<div class="bar" style="width: ${width}"></div>`;
    return `<tr><th scope="row">${label}</th><td>${figure(count)}</td><td>${bar}</td></tr>`;
  }).slice(counts.findIndex(Boolean), counts.findLastIndex(Boolean) + 1).join("\n");
}

function title(name: string): string {
  return name === "" ? "<i>other messages</i>" : `<bdi>${escaped(name)}</bdi>`;
}

function figure(value: number): string {
  if (Number.isNaN(value)) return "–";
  return value >= 100 ? Math.round(value).toLocaleString("en") : String(Number(value.toPrecision(3)));
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
