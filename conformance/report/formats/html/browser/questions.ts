/** What each implementation chose where the specification leaves a question open. */
import type { Ruling } from "../../../../corpus/corpus.ts";
import type { PageCase } from "../page_data.ts";
import { breakable, type Content, h, plural, sign } from "./dom.ts";
import { disagreementBox, menu } from "./filters.ts";
import { answerOf, chapterIdOf, chapterTitle, grouped, isDisputed, type Model, subjectTitle } from "./model.ts";
import { href, type Query, type View } from "./route.ts";
import { citableHeading, trail } from "./search.ts";

/** Every open case, under its ruling if it has one. */
export function questionsView(model: Model, query: Query): View {
  const open = model.cases.filter((one) => one.level === "open");
  const cases = open.filter((one) => !query.chapter || chapterIdOf(one.rule) === query.chapter)
    .filter((one) => !query.disagree || isDisputed(model, one));
  const chapters = model.chapters.filter(({ id }) => open.some((one) => chapterIdOf(one.rule) === id));
  const sections = [...grouped(cases, (one) => chapterIdOf(one.rule))].map(([chapter, ofChapter]) => [
    h("h2", {}, chapterTitle(model, chapter)),
    [...grouped(ofChapter, (one) => model.rulings.find(({ cases }) => cases.includes(one.id)) ?? one)]
      .map(([about, group]) => questionCard(model, "question" in about ? about : undefined, group)),
  ]);
  const content = [
    h("h1", {}, "Open questions"),
    h(
      "p",
      { class: "lead" },
      "Here the specification allows several outcomes. Any other is a warning, or a failure if no reading of the text allows it.",
    ),
    h(
      "div",
      { class: "filters" },
      menu(query, "chapter", "Chapter", chapters.map(({ id, title }) => [id, title])),
      model.subjects.length > 1 && disagreementBox(query),
    ),
    h("p", { class: "found", id: "found" }, plural(cases.length, "open case")),
    sections,
  ];
  return { title: "Open questions", tab: "questions", content };
}

/** One ruling, with all its cases. */
export function rulingView(model: Model, id: string): View | undefined {
  const ruling = model.rulings.find((one) => one.id === id);
  if (ruling === undefined) return undefined;
  const cases = ruling.cases.flatMap((caseId) => model.caseById.get(caseId) ?? []);
  const content = [
    trail(model, chapterIdOf(id)),
    citableHeading(id, href(["ruling", id])),
    questionCard(model, ruling, cases),
  ];
  return { title: id, tab: "questions", content };
}

/** A question, and for each of its cases who chose what. */
export function questionCard(model: Model, ruling: Ruling | undefined, cases: PageCase[]): HTMLElement {
  const head = ruling === undefined ? h("p", {}, cases[0]!.why) : [
    h("h3", {}, h("a", { href: href(["ruling", ruling.id]) }, ruling.question)),
    h("p", {}, ruling.answer),
  ];
  const rows = cases.map((one) =>
    h(
      "div",
      { class: "choice" },
      h("a", { href: href(["case", one.id]), class: "id" }, breakable(one.id)),
      camps(model, one),
    )
  );
  return h("section", { class: "card question" }, head, rows);
}

/** The outcomes of a case, each with those that chose it; then those that failed it or do not support it. */
export function camps(model: Model, testCase: PageCase): Content {
  const results = model.subjects.flatMap((subject) => {
    const answer = answerOf(model, testCase, subject);
    const isOneOfSeveral = model.subjects.some((other) => other !== subject && other.name === subject.name);
    return answer === undefined ? [] : [{ name: isOneOfSeveral ? subjectTitle(subject) : subject.name, ...answer }];
  });
  const camp = (label: Content, members: typeof results, className?: string): Content => [
    h("dt", { class: className }, label),
    h(
      "dd",
      { class: members.length === 0 ? "unsupported" : className },
      members.map(({ name }) => name).join(", ") || "none",
    ),
  ];
  const rest = grouped(results.filter(({ choice }) => choice === undefined), ({ mark }) => mark);
  return h(
    "dl",
    {},
    testCase.choices?.map((label) => camp(label, results.filter(({ choice }) => choice === label))),
    (["pass", "fail", "warn", "unsupported"] as const)
      .map((mark) => rest.has(mark) && camp([sign(mark), mark], rest.get(mark)!, mark)),
  );
}
