import { AvroError } from "../../errors.ts";

// Made once, since a stack trace costs more than a record.
const GIVEN_UP = new RangeError("this is left to the reference");

/** Abandons the datum. */
export function giveUp(): never {
  throw GIVEN_UP;
}

/** Lets the faults of our own code through. Bad data and a full stack are for the reference to report. */
export function rethrowOwnFault(error: unknown): void {
  if (!(error instanceof RangeError || error instanceof AvroError)) throw error;
}
