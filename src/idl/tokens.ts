import { quote, type SchemaError } from "../errors.ts";
import { limitError, type Limits } from "../limits.ts";
import { docText } from "./doc_comment.ts";
import type { Located } from "./located.ts";
import type { Source } from "./source.ts";

/** A word, literal or mark. Its text is as written, so a word in backticks never equals a keyword. */
export interface Token {
  readonly kind: "word" | "string" | "number" | "mark" | "end";
  readonly text: string;
  readonly offset: number;
}

/** An identifier, without its backticks. */
export interface Identifier extends Located {
  readonly json: string;
}

const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const PART = `(?:${NAME}|\`${NAME}(?:[.-]${NAME})*\`)`;

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["mark", /[(){}[\]<>,:;=@?]/y],
  ["word", new RegExp(`${PART}(?:[.-]${PART})*`, "uy")],
  ["string", /"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"/y],
  // Takes all that clings to the digits, so that `3D_model` is reported whole.
  ["number", /[+-]?(?:NaN|Infinity|\.?\d)(?:[eE][+-]|[\w.])*/y],
  // Old editors end a file with Ctrl-Z.
  // deno-lint-ignore no-control-regex
  ["end", /(?:\x1a\s*)?$/y],
];

const SPACE_OR_LINE_COMMENT = /[ \t\n\f]+|\/\/[^\n]*/y;

/** Reads a file token by token. */
export class Tokens {
  readonly source: Source;
  readonly #limits: Limits;
  #next: Token;
  #doc: Located | undefined;
  #previousEnd = 0;
  #depth = 0;

  constructor(source: Source, limits: Limits) {
    this.source = source;
    this.#limits = limits;
    this.#next = this.#scan(0);
  }

  /** The token that `take` would give. */
  get next(): Token {
    return this.#next;
  }

  /** Moves past the next token. */
  take(): Token {
    const token = this.#next;
    this.#dropDoc();
    this.#previousEnd = token.offset + token.text.length;
    this.#next = this.#scan(this.#previousEnd);
    return token;
  }

  /** Moves past the next token if it is this keyword or mark. */
  accept(text: string): Token | undefined {
    return this.#next.text === text ? this.take() : undefined;
  }

  /** Moves past a keyword or mark that must come next. */
  expect(text: string, rule: string): Token {
    if (this.#next.text === text) return this.take();
    // A missing semicolon belongs to the line before the token that reveals it.
    throw this.unexpected(quote(text), rule, text === ";" ? this.#previousEnd : undefined);
  }

  /** Reads an identifier. Where only a name can stand, a keyword needs no backticks. @rule idl.identifier */
  identifier(what: string, rule: string): Identifier {
    if (this.#next.kind !== "word") throw this.unexpected(what, rule);
    const { text, offset } = this.take();
    return { json: text.replaceAll("`", ""), offset };
  }

  /** Reads items with commas between them, and the mark that closes the list. */
  list<T>(close: string, rule: string, item: (tokens: Tokens) => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
    do items.push(item(this)); while (this.accept(","));
    if (!this.accept(close)) throw this.unexpected(`"," or ${quote(close)}`, rule);
    return items;
  }

  /** Takes the doc comment before the next token, if there is one. @rule idl.doc */
  doc(): Located | undefined {
    const doc = this.#doc;
    this.#doc = undefined;
    return doc;
  }

  /** Goes one level deeper, into what starts at `offset`. */
  enter(offset: number): void {
    if (++this.#depth <= this.#limits.maxSchemaDepth) return;
    throw limitError("the nesting", "maxSchemaDepth", this.#limits, this.source.place(offset));
  }

  /** Comes out of what was last entered. */
  leave(): void {
    this.#depth--;
  }

  /** The error for a next token that is not the one wanted. */
  unexpected(expected: string, rule: string, offset: number = this.#next.offset): SchemaError {
    const { kind, text } = this.#next;
    const found = kind === "end" ? "the end of the file" : kind === "string" ? "a string" : quote(text);
    return this.source.error(offset, `expected ${expected}, found ${found}`, rule);
  }

  #scan(from: number): Token {
    const offset = this.#skipComments(from);
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = offset;
      const match = pattern.exec(this.source.text);
      if (match !== null) return { kind, text: match[0], offset };
    }
    throw this.source.error(offset, ...explainStray(String.fromCodePoint(this.source.text.codePointAt(offset) ?? 0)));
  }

  /** @rule idl.comment */
  #skipComments(from: number): number {
    const { text } = this.source;
    for (let offset = from;;) {
      SPACE_OR_LINE_COMMENT.lastIndex = offset;
      if (SPACE_OR_LINE_COMMENT.test(text)) {
        offset = SPACE_OR_LINE_COMMENT.lastIndex;
        continue;
      }
      if (!text.startsWith("/*", offset)) return offset;
      const end = text.indexOf("*/", offset + 2);
      if (end < 0) throw this.source.error(offset, "this comment is never closed with */", "idl.comment");
      if (text[offset + 2] === "*" && end > offset + 2) {
        this.#dropDoc();
        this.#doc = { json: docText(text.slice(offset + 3, end)), offset };
      }
      offset = end + 2;
    }
  }

  #dropDoc(): void {
    const doc = this.doc();
    if (doc !== undefined) this.source.warn(doc.offset, "this doc comment documents nothing: start it with /* instead");
  }
}

function explainStray(character: string): [reason: string, rule: string] {
  switch (character) {
    case '"':
      return ["this string is not closed on its line: write a line break as \\n", "idl.default"];
    case "'":
    case "\u201c":
    case "\u201d":
      return ['a string takes straight double quotes: "text"', "idl.default"];
    case "`":
      return ["backticks come in a pair around one identifier", "idl.identifier"];
    case "#":
      return ["a comment starts with // or /*, not with #", "idl.comment"];
    default: {
      const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
      return [`unexpected character ${quote(character)} (U+${code})`, "idl.file"];
    }
  }
}
