import { quote } from "../errors.ts";
import { JsonNumber } from "./json.ts";

/** A JSON value that holds no others. */
export type JsonScalar = null | boolean | string | JsonNumber;

/** Makes the error for a fault of syntax. */
export type SyntaxFault = (reason: string, offset: number) => Error;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /[^ \t\n\r{}[\]:,"/]+/y;
const WORDS = new Map([["null", null], ["true", true], ["false", false]]);
// deno-lint-ignore no-control-regex
const UNESCAPED_STRING = /"[^"\\\x00-\x1f]*"/y;
/** In a string, a sound escape or else one character that is at fault. */
// deno-lint-ignore no-control-regex
const ESCAPE_OR_FAULT = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|[\\\x00-\x1f]/g;

/** Reads the tokens of strict JSON, in order. */
export class JsonScanner {
  /** The offset of the next character. */
  offset = 0;
  readonly #text: string;
  readonly #fault: SyntaxFault;

  constructor(text: string, fault: SyntaxFault) {
    this.#text = text;
    this.#fault = fault;
  }

  /** Moves past white space, and gives the next token's first character, or "" at the end. */
  peek(): string {
    let next = this.#text.charAt(this.offset);
    while (next === " " || next === "\n" || next === "\t" || next === "\r") next = this.#text.charAt(++this.offset);
    return next;
  }

  /** Moves past the next token if it is this mark. */
  accept(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.offset++;
    return true;
  }

  /** Reads a value that is neither an array nor an object. */
  scalar(): JsonScalar {
    if (this.peek() === '"') return this.string();
    const number = this.#match(NUMBER);
    const token = number ?? this.#match(WORD) ?? "";
    const json = number === undefined ? WORDS.get(token) : new JsonNumber(number);
    if (json === undefined) throw this.expected("value");
    const follower = this.#text.charAt(this.offset + token.length);
    if (number !== undefined && (follower === "." || follower === "e" || follower === "E")) {
      throw this.#found("unexpected end of number");
    }
    this.offset += token.length;
    return json;
  }

  /** Reads the string that starts here. The runtime undoes its escapes, in no more memory than the result takes. */
  string(): string {
    const start = this.offset;
    UNESCAPED_STRING.lastIndex = start;
    if (UNESCAPED_STRING.test(this.#text)) {
      this.offset = UNESCAPED_STRING.lastIndex;
      return this.#text.slice(start + 1, this.offset - 1);
    }
    const token = this.#stringToken();
    try {
      const string: string = JSON.parse(token);
      this.offset += token.length;
      return string;
    } catch {
      throw this.#invalidString(token);
    }
  }

  /** The error for a next token that is not the one wanted. */
  expected(what: string): Error {
    const next = this.peek();
    if (/^\/[/*]/.test(this.#text.slice(this.offset))) return this.#fault("JSON has no comments", this.offset);
    if ((next === "]" || next === "}") && this.#text.slice(0, this.offset).trimEnd().endsWith(",")) {
      return this.#fault("JSON allows no trailing comma", this.offset);
    }
    const word = this.#match(WORD);
    if (word !== undefined && !WORDS.has(word) && !this.#match(NUMBER)) return this.#found("invalid symbol");
    return what === "end" ? this.#fault("more text follows the value", this.offset) : this.#found(`${what} expected`);
  }

  #invalidString(token: string): Error {
    for (const { 0: match, index } of token.matchAll(ESCAPE_OR_FAULT)) {
      if (match === "\\") return this.#found(token[index + 1] === "u" ? "invalid unicode" : "invalid escape character");
      if (match === "\n" || match === "\r") return this.#found("unexpected end of string", token.slice(0, index));
      if (match.length === 1) return this.#fault("a control character in a string must be escaped", this.offset);
    }
    return this.#found("unexpected end of string");
  }

  #found(problem: string, token: string = this.#nextToken()): Error {
    return this.#fault(`${problem}, ${token === "" ? "but the text ends" : `found ${quote(token)}`}`, this.offset);
  }

  #nextToken(): string {
    const next = this.peek();
    return next === '"' ? this.#stringToken() : this.#match(WORD) ?? next;
  }

  /** From the opening quote to the first one that no backslash escapes, or to the end of the text. */
  #stringToken(): string {
    const text = this.#text;
    for (let end = text.indexOf('"', this.offset + 1); end !== -1; end = text.indexOf('"', end + 1)) {
      let backslashes = 0;
      while (text[end - backslashes - 1] === "\\") backslashes++;
      if (backslashes % 2 === 0) return text.slice(this.offset, end + 1);
    }
    return text.slice(this.offset);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.test(this.#text) ? this.#text.slice(this.offset, pattern.lastIndex) : undefined;
  }
}
