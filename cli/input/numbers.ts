import { InvalidArgumentError } from "commander";

/** Parses an option's whole number. */
export function integer(text: string): number {
  if (/^[-+]?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

/** Parses an option's count. */
export function count(text: string): number {
  if (/^\+?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, 0 or more.");
}
