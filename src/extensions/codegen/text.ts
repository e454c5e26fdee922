// The pieces of source text. Whatever comes from a schema passes through one of these, so that it stays text.

// These two enclose what only the compiler needs. Others' text cannot hold them: it has its control characters escaped.
const TYPES_START = "\x0e";
const TYPES_END = "\x0f";

/** Marks text that JavaScript leaves out. Marks do not nest. */
export function typeOnly(text: string): string {
  return TYPES_START + text + TYPES_END;
}

/** A type annotation. */
export function typed(type: string): string {
  return typeOnly(`: ${type}`);
}

/** The languages that marked text can become. They differ only in the types. */
export type Language = "typescript" | "javascript";

/** Marked text as source code. */
export function inLanguage(marked: string, language: Language): string {
  if (language === "typescript") return marked.replaceAll(TYPES_START, "").replaceAll(TYPES_END, "");
  return marked.split(TYPES_START).map((piece) => piece.slice(piece.indexOf(TYPES_END) + 1)).join("");
}

/** Spells out the characters that cannot be seen, or that end a line, other than the space and the line feed. */
function visible(text: string): string {
  return text.replace(
    /(?![ \n])[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu,
    (character) => character.split("").map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`).join(""),
  );
}

/** A string literal. */
export function stringLiteral(text: string): string {
  return visible(JSON.stringify(text));
}

/** A template literal, for a text of many lines. */
export function templateLiteral(text: string): string {
  return `\`${visible(text.replace(/[\\`]|\$(?=\{)/g, "\\$&"))}\``;
}

const isPlain = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name);

/** A property's name in a type. */
export function typeKey(name: string): string {
  return isPlain(name) ? name : stringLiteral(name);
}

/** A property's name in an object literal, where a plain `__proto__` would set the prototype. */
export function literalKey(name: string): string {
  return name === "__proto__" ? '["__proto__"]' : typeKey(name);
}

/** The reading of a property. */
export function member(object: string, name: string): string {
  return isPlain(name) ? `${object}.${name}` : `${object}[${stringLiteral(name)}]`;
}

/** The lines of a doc comment with these paragraphs. They can neither end it nor give the compiler a directive. */
export function docComment(...paragraphs: (string | undefined)[]): string[] {
  const text = paragraphs.map((paragraph) => paragraph?.trim()).filter(Boolean).join("\n\n");
  if (text === "") return [];
  const safe = visible(text.replace(/\r\n?/g, "\n").replace(/[\t\p{Zs}]/gu, " "))
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@");
  const lines = safe.split("\n");
  return lines.length === 1 ? [`/** ${safe} */`] : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** Lines between a head and a tail, indented. */
export function block(head: string, body: readonly string[], tail: string = "}"): string[] {
  return body.length === 0 ? [head + tail] : [head, ...body.map((line) => `  ${line}`), tail];
}

const LINE_WIDTH = 100;

/** Items with commas between: on one line if they fit, else one a line. */
export function list(head: string, items: readonly string[], tail: string): string[] {
  const line = head + items.join(", ") + tail;
  return line.length <= LINE_WIDTH ? [line] : block(head, items.map((item) => `${item},`), tail);
}

/** The declaration of a union type: on one line if it fits, else an alternative a line. */
export function alternatives(head: string, types: readonly string[]): string[] {
  const line = `${head} ${types.join(" | ") || "never"};`;
  if (line.length <= LINE_WIDTH || types.length < 2) return [line];
  return [head, ...types.map((type, index) => `  | ${type}${index === types.length - 1 ? ";" : ""}`)];
}

/** Lines that JavaScript leaves out. */
export function typeDeclaration(lines: readonly string[]): string[] {
  return [typeOnly(lines.join("\n"))];
}
