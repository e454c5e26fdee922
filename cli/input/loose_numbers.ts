/** The spellings of numbers that avro-tools reads and the library refuses, as far as they lose nothing. */
import { type Json, JsonNumber } from "../../src/json/json.ts";
import type { JsonDialect } from "../../src/schema/json_form.ts";
import { isInt, isLong } from "../../src/schema/numbers.ts";
import type { Schema } from "../../src/schema/schema.ts";

const MOST_DIGITS = 19;

/** Lets a dialect take `1.0` and `1e3` for an integer, and `"INF"` for infinity. */
export function withLooseNumbers(dialect: JsonDialect): JsonDialect {
  const ownScalar = dialect.ownScalar?.bind(dialect);
  dialect.ownScalar = (schema, at) => ownScalar?.(schema, at) ?? looseNumber(schema, at.json);
  return dialect;
}

function looseNumber({ type }: Schema, json: Json): number | bigint | undefined {
  if (type === "float" || type === "double") return json === "INF" ? Infinity : json === "-INF" ? -Infinity : undefined;
  const isLoose = (type === "int" || type === "long") && json instanceof JsonNumber && /[.eE]/.test(json.text);
  const whole = isLoose ? wholeNumber(json.text) : undefined;
  if (whole === undefined) return undefined;
  if (type === "long") return isLong(whole) ? whole : undefined;
  return isInt(Number(whole)) ? Number(whole) : undefined;
}

/** The exact value of a literal, if it is whole and no longer than a long. */
function wholeNumber(literal: string): bigint | undefined {
  const [mantissa = "", exponent = "0"] = literal.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = (whole + fraction).replace(/^-?0*/, "");
  if (digits === "") return 0n;
  const size = digits.length - fraction.length + Number(exponent);
  if (size < 1 || size > MOST_DIGITS || /[^0]/.test(digits.slice(size))) return undefined;
  return BigInt(digits.slice(0, size).padEnd(size, "0")) * (literal.startsWith("-") ? -1n : 1n);
}
