import { toHex } from "../../hex.ts";
import { Decimal } from "../../logical/decimal.ts";
import { decimalAnnotation } from "../../logical/decimal_annotation.ts";
import { logicalTypeOf } from "../../logical/lookup.ts";
import type { Schema } from "../../schema/schema.ts";
import type { Value } from "../../schema/value.ts";
import type { Dice } from "./dice.ts";

const DAYS_TO_2100 = 47_482;
const SECONDS_A_DAY = 86_400;
const MOST_DIGITS = 38;
const PER_SECOND: Record<string, number> = { millis: 1e3, micros: 1e6, nanos: 1e9 };

/** An underlying value that is valid for the schema's logical type, where not every one is. Times end before 2100. */
export function randomLogical(schema: Schema, dice: Dice): Value | undefined {
  const type = logicalTypeOf(schema);
  if (type === undefined) return undefined;
  if (type.name === "date") return dice.below(DAYS_TO_2100);
  if (type.name === "uuid") return randomUuid(schema, dice);
  if (type.name.endsWith("decimal")) {
    const { precision, scale } = decimalAnnotation(schema) ?? { precision: MOST_DIGITS, scale: dice.below(10) };
    const digits = dice.text(1 + dice.below(Math.min(precision, MOST_DIGITS)), "0123456789");
    return type.toUnderlying(new Decimal(BigInt(dice.pick(["", "-"]) + digits), scale), schema);
  }
  const perSecond = PER_SECOND[type.name.split("-").at(-1) ?? ""];
  if (perSecond === undefined) return undefined;
  const seconds = dice.below(SECONDS_A_DAY * (type.name.includes("timestamp") ? DAYS_TO_2100 : 1));
  const units = BigInt(seconds) * BigInt(perSecond) + BigInt(dice.below(perSecond));
  return schema.type === "int" ? Number(units) : units;
}

/** A UUID of version 4. */
function randomUuid(schema: Schema, dice: Dice): Value {
  const bytes = dice.bytes(16);
  bytes[6] = 0x40 + dice.below(0x10);
  bytes[8] = 0x80 + dice.below(0x40);
  return schema.type === "fixed" ? bytes : toHex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
