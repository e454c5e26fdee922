/** Whether a number is a value of int. @rule schema.primitive */
export function isInt(value: number): boolean {
  return (value | 0) === value;
}

/** Whether a bigint is a value of long. @rule schema.primitive */
export function isLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** Stands for the float after the largest one: what rounds to it overflows. */
const FLOAT_OVERFLOW = 2 ** 128;

/** Every double halfway between two floats is a whole multiple of 2^-150. */
const MIDPOINT_SCALE = 2 ** 150;

/**
 * The float nearest to a JSON number literal, ties to even.
 * `Math.fround(Number(text))` rounds twice, and errs when the first rounding lands halfway between two floats.
 */
export function nearestFloat(text: string): number {
  const double = Number(text);
  const float = Math.fround(double);
  const near = Math.max(-FLOAT_OVERFLOW, Math.min(float, FLOAT_OVERFLOW));
  const far = 2 * double - near;
  const isMidpoint = float !== double && Math.abs(far) < FLOAT_OVERFLOW && Math.fround(far) === far;
  if (!isMidpoint) return float;
  return compareExactly(text, double) === Math.sign(far - near) ? far : float;
}

/** The sign of a decimal literal minus a midpoint, worked out in integers. */
function compareExactly(text: string, midpoint: number): number {
  const [digits = "", exponent = "0"] = text.split(/e/i);
  const [whole = "", fraction = ""] = digits.split(".");
  const power = Number(exponent) - fraction.length;
  const left = BigInt(whole + fraction) * BigInt(MIDPOINT_SCALE) * 10n ** BigInt(Math.max(power, 0));
  const right = BigInt(midpoint * MIDPOINT_SCALE) * 10n ** BigInt(Math.max(-power, 0));
  return Math.sign(Number(left - right));
}
