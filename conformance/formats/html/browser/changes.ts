import type { Succession } from "../page_data.ts";
import { caseList } from "./case_list.ts";
import { type Content, h, plural } from "./dom.ts";
import { type Model, subjectTitle } from "./model.ts";
import type { View } from "./route.ts";

/** What was fixed and what broke between reports on one library. */
export function changesView(model: Model): View {
  const sections = model.successions.map((succession) => {
    const pair = [model.subjects[succession.before]!, model.subjects[succession.after]!];
    const lists = succession.changes.map(({ kind, ids }) => {
      const changed = new Set(ids);
      const cases = model.cases.filter(({ id }) => changed.has(id));
      return [h("h3", {}, `${kind}: ${plural(ids.length, "case")}`), caseList(model, cases, pair)];
    });
    return [h("h2", {}, successionTitle(model, succession)), lists.length > 0 ? lists : h("p", {}, "Nothing changed.")];
  });
  return { title: "Changes", tab: "changes", content: [h("h1", {}, "Changes"), sections] };
}

/** The library and its two versions. */
export function successionTitle({ subjects }: Model, { before, after }: Succession): string {
  return `From ${subjectTitle(subjects[before]!)} to ${subjects[after]!.version}`;
}

/** The changes in a line each, for the overview. */
export function changesInBrief(model: Model): Content {
  return model.successions.map((succession) => {
    const counts = succession.changes.map(({ kind, ids }) => `${ids.length} ${kind.toLowerCase()}`).join("; ");
    const link = h("a", { href: "#changes" }, successionTitle(model, succession));
    return h("p", { class: "notice" }, link, `: ${counts || "nothing changed"}.`);
  });
}
