/** Expands the short forms of large values: see `spec-cases/schemas/patterns.schema.json`. It uses none of the reference's encoding. */
import { toHex } from "../../src/hex.ts";

/** The numbers that placeholders stand for, by name. */
export type Numbers = Readonly<Record<string, bigint>>;

type Members = Record<string, unknown>;
type Expander = (numbers: Numbers) => unknown;

/** What stands between joined strings: nothing in text, a space in hex. */
type Glue = "" | " ";

const PLACEHOLDER = /\$\{([a-z]\w*)([+-]\d+)?(?::(\w+))?\}/;
const BYTES = Array.from({ length: 256 }, (_, byte) => toHex(Uint8Array.of(byte)));

const RECENT_FORMS = 64;

/** What the latest forms gave. Neighbouring cases, and a case's input and outcome, mostly hold the same ones. */
const recent = new Map<string, unknown>();

const FORMS: Record<string, (form: Members, glue: Glue) => Expander> = {
  $join: ({ $join }, glue) => joining($join, glue),
  $hex: ({ $hex }) => joining($hex, " "),
  $repeat({ $repeat, times, length }, glue) {
    const [part, count] = [expander($repeat, glue), expander(times ?? length, "")];
    return (numbers) => (times === undefined ? filled : repeated)(part(numbers), Number(count(numbers)), glue);
  },
  $range({ $range, as = "i", step = 1, of }, glue) {
    const [bounds, part] = [expander([...$range as unknown[], step], ""), expander(of, glue)];
    return (numbers) => {
      const [start, end, stride] = (bounds(numbers) as (string | number)[]).map(BigInt) as [bigint, bigint, bigint];
      if (stride <= 0n) throw new SyntaxError(`A range cannot have the step ${stride}`);
      const [inner, parts] = [{ ...numbers }, [] as unknown[]];
      for (let number = start; number < end; number += stride) {
        inner[as as string] = number;
        parts.push(part(inner));
      }
      return join(parts, glue);
    };
  },
  $utf8: ({ $utf8 }) => then(expander($utf8, ""), utf8),
  $sized: ({ $sized }) =>
    then(joining($sized, " "), (hex) => hex === "" ? "00" : `${varint(BigInt(Math.ceil(hex.length / 3)))} ${hex}`),
  $int: ({ $int }) => then(expander($int, ""), Number),
};

const NO_NUMBERS: Numbers = {};

/** JSON with each pattern in it replaced by what it stands for. Results may share parts, so none is to be changed. */
export function expand(json: unknown): unknown {
  return expander(json, "")(NO_NUMBERS);
}

/** A text with the placeholders of these numbers filled in. Others stay. */
export function fillIn(text: string, numbers: Numbers): string {
  return text.replace(
    new RegExp(PLACEHOLDER, "g"),
    (whole, name: string, offset?: string, format?: string) =>
      Object.hasOwn(numbers, name) ? spell(numbers[name]! + BigInt(offset ?? 0), format) : whole,
  );
}

// A range expands its part many thousand times, so a pattern is read once, into a function.
function expander(json: unknown, glue: Glue): Expander {
  if (typeof json === "string") return textExpander(json);
  if (typeof json !== "object" || json === null) return () => json;
  if (Array.isArray(json)) {
    const items = json.map((item) => expander(item, glue));
    return (numbers) => items.map((item) => item(numbers));
  }
  const form = Object.keys(json).find((key) => /^\$\w/.test(key));
  if (form !== undefined) {
    if (!Object.hasOwn(FORMS, form)) throw new SyntaxError(`There is no pattern ${form}`);
    const expandForm = FORMS[form]!(json as Members, glue);
    return (numbers) =>
      numbers === NO_NUMBERS ? remembered(glue + JSON.stringify(json), () => expandForm(numbers)) : expandForm(numbers);
  }
  const members = Object.entries(json).map(([key, member]) => [textExpander(key), expander(member, glue)] as const);
  const hasVaryingKeys = Object.keys(json).some((key) => PLACEHOLDER.test(key));
  return (numbers) => {
    const entries = members.map(([key, member]) => [key(numbers), member(numbers)] as const);
    return hasVaryingKeys ? dictionary(entries) : Object.fromEntries(entries);
  };
}

function remembered(key: string, make: () => unknown): unknown {
  if (!recent.has(key)) recent.set(key, make());
  if (recent.size > RECENT_FORMS) recent.delete(recent.keys().next().value!);
  return recent.get(key);
}

/** As `Object.fromEntries`, which is slow on thousands of different keys: V8 makes a hidden class for each. */
function dictionary(entries: (readonly [string, unknown])[]): Members {
  const members: Members = Object.create(null);
  for (const [key, member] of entries) members[key] = member;
  return Object.setPrototypeOf(members, Object.prototype);
}

function utf8(text: string): string {
  // For a short text, the calls to encode and decode cost more than the bytes.
  if (text.length > 32 || /[^ -~]/.test(text)) return toHex(new TextEncoder().encode(text), " ");
  return text.split("").map((character) => BYTES[character.charCodeAt(0)]).join(" ");
}

function textExpander(text: string): (numbers: Numbers) => string {
  const found = PLACEHOLDER.exec(text);
  if (found === null) return () => text;
  const [whole, name = "", offset = "0", format] = found;
  const [head, added, rest] = [
    text.slice(0, found.index),
    BigInt(offset),
    textExpander(text.slice(found.index + whole.length)),
  ];
  return (numbers) => {
    const number = numbers[name];
    if (number === undefined) throw new SyntaxError(`No range gives the number in ${whole}`);
    return head + spell(number + added, format) + rest(numbers);
  };
}

function spell(number: bigint, format: string | undefined): string {
  if (format === undefined) return String(number);
  if (format === "varint") return varint(number);
  if (format === "byte") return BYTES[Number(number & 255n)]!;
  if (/^\d+$/.test(format)) return String(number).padStart(Number(format), "0");
  throw new SyntaxError(`There is no format ${format} for a number`);
}

function varint(number: bigint): string {
  let rest = number < 0n ? -2n * number - 1n : 2n * number;
  let hex = "";
  for (; rest > 127n; rest >>= 7n) hex += `${BYTES[Number(rest & 127n) + 128]} `;
  return hex + BYTES[Number(rest)];
}

function then(inner: Expander, change: (text: string) => unknown): Expander {
  return (numbers) => change(inner(numbers) as string);
}

function joining(parts: unknown, glue: Glue): Expander {
  const expandParts = expander(parts, glue);
  return (numbers) => join(expandParts(numbers) as unknown[], glue);
}

function join(all: unknown[], glue: Glue): unknown {
  const parts = all.filter((part) => part !== "");
  if (parts.every((part) => typeof part === "string")) return parts.join(glue);
  if (parts.every(Array.isArray)) return parts.flat();
  if (parts.some((part) => typeof part !== "object" || Array.isArray(part))) {
    throw new SyntaxError("The parts of a pattern must be all strings, all arrays or all objects");
  }
  return dictionary(parts.flatMap((part) => Object.entries(part as Members)));
}

function repeated(part: unknown, times: number, glue: Glue): unknown {
  if (typeof part !== "string") return Array.from({ length: times }, () => part).flat();
  return times === 0 ? "" : (part + glue).repeat(times - 1) + part;
}

/** A part repeated up to a length in items, bytes or ASCII characters, and cut there. */
function filled(part: unknown, length: number, glue: Glue): unknown {
  const size = glue === " " && typeof part === "string" ? Math.max(0, 3 * length - 1) : length;
  const whole = repeated(part, Math.ceil(size / (part as string | unknown[]).length), glue);
  return (whole as string | unknown[]).slice(0, size);
}
