import { quote } from "../errors.ts";
import { type Json, JsonNumber } from "../json/json.ts";
import { type Located, locatedArray, locatedObject } from "./located.ts";
import type { Token, Tokens } from "./tokens.ts";

/** JSON has no NaN or Infinity, so they become the strings that defaults use for them. */
const WORDS = new Map<string, Json>([
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", "NaN"],
  ["Infinity", "Infinity"],
]);

const ESCAPES = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }));

/** Reads a JSON value, in which comments and Java's spellings of literals may appear. @rule idl.default */
export function readValue(tokens: Tokens, rule: string): Located {
  const { kind, text, offset } = tokens.next;
  if (kind === "string") return { json: readString(tokens, "a string", rule), offset };
  if (kind === "number") return { json: numberOf(tokens.take(), tokens, rule), offset };
  if (tokens.accept("[") || tokens.accept("{")) {
    tokens.enter(offset);
    const value = text === "["
      ? locatedArray(offset, readItems(tokens, rule))
      : locatedObject(offset, readMembers(tokens, rule));
    tokens.leave();
    return value;
  }
  const json = WORDS.get(text);
  if (json === undefined) {
    throw tokens.unexpected(kind === "word" ? "a JSON value (text and symbols take quotes)" : "a JSON value", rule);
  }
  tokens.take();
  return { json, offset };
}

function readItems(tokens: Tokens, rule: string): Located[] {
  return tokens.list("]", rule, () => readValue(tokens, rule));
}

function readMembers(tokens: Tokens, rule: string): Map<string, Located> {
  const members = new Map<string, Located>();
  tokens.list("}", rule, () => {
    const { offset } = tokens.next;
    const key = readString(tokens, "a key in double quotes", rule);
    if (members.has(key)) throw tokens.source.error(offset, `the key ${quote(key)} appears twice in one object`, rule);
    tokens.expect(":", rule);
    members.set(key, readValue(tokens, rule));
  });
  return members;
}

/** Reads a string with the escapes of JSON, and Java's `\'` and octal ones. */
export function readString(tokens: Tokens, what: string, rule: string): string {
  if (tokens.next.kind !== "string") throw tokens.unexpected(what, rule);
  const { text, offset } = tokens.take();
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[0-3]?[0-7]{1,2}|[^])/g, (_, code: string, index: number) => {
    if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    const character = `"'/\\`.includes(code) ? code : ESCAPES.get(code);
    if (character !== undefined) return character;
    const reason = `a backslash before ${quote(code)} starts no escape: write a backslash itself as \\\\`;
    throw tokens.source.error(offset + 1 + index, reason, rule);
  });
}

/** Reads a number where no other value can stand. */
export function readNumber(tokens: Tokens, what: string, rule: string): Located {
  if (tokens.next.kind !== "number") throw tokens.unexpected(what, rule);
  return readValue(tokens, rule);
}

/** Spells a number as JSON does, with every digit kept. */
function numberOf({ text, offset }: Token, tokens: Tokens, rule: string): Json {
  const sign = text.startsWith("-") ? "-" : "";
  const unsigned = text.replace(/^[+-]/, "");
  if (unsigned === "NaN") return unsigned;
  if (unsigned === "Infinity") return sign + unsigned;
  const integer = unsigned.replace(/L$/i, "");
  if (/^(0|[1-9]\d*)$/.test(integer)) return new JsonNumber(sign + integer);
  if (/^0x[\da-f]{1,64}$/i.test(integer)) return new JsonNumber(sign + BigInt(integer));
  if (/^0[0-7]{1,64}$/.test(integer)) {
    const value = sign + BigInt(`0o${integer}`);
    tokens.source.warn(offset, `${text} starts with 0, so it is octal and means ${value}`);
    return new JsonNumber(value);
  }
  const [match, whole = "", fraction = "", exponent = ""] = /^(\d*)(?:\.(\d*))?(e[+-]?\d+)?[fd]?$/i.exec(unsigned) ??
    [];
  if (match === undefined || /^\d+$/.test(match)) {
    throw tokens.source.error(offset, `${quote(text)} is not a number`, rule);
  }
  const decimals = fraction === "" && exponent !== "" ? "" : `.${fraction || "0"}`;
  return new JsonNumber(sign + (whole.replace(/^0+/, "") || "0") + decimals + exponent);
}
