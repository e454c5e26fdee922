/** A parser stops at its first fault, unless it has a listener for them: then it goes on, to find the others too. */
import { SchemaError } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";

/** Hears of a fault in a part. What a parser gives after that is not to be used. */
export type FaultListener = (error: SchemaError, part: JsonCursor, isLeftOut: boolean) => void;

/** What recovery needs of a parser's scope. */
export interface Recovering {
  readonly onFault?: FaultListener;
}

/** Reports a fault that harms nothing else, such as an invalid name. */
export function report(error: SchemaError, part: JsonCursor, { onFault }: Recovering): void {
  if (onFault === undefined) throw error;
  onFault(error, part, false);
}

/** Parses what nothing else depends on, such as a doc. After a fault it is as if absent. */
export function orAbsent<T>(part: JsonCursor, scope: Recovering, parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return void report(error, part, scope);
  }
}

/** Parses one of several parts, such as a field. After a fault it is left out, with the types that it was to define. */
export function orLeftOut(part: JsonCursor, { onFault }: Recovering, parse: () => void): void {
  try {
    parse();
  } catch (error) {
    if (onFault === undefined || !(error instanceof SchemaError)) throw error;
    onFault(error, part, true);
  }
}
