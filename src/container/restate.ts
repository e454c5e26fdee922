import type { AvroError, ErrorClass, Place } from "../errors.ts";

/** What {@link restate} may change. */
export interface Changes {
  readonly as?: ErrorClass;
  readonly rule?: string;
  readonly place?: Place;
}

/** The same fault, as seen from the larger whole that holds the part named `where`. */
export function restate(error: AvroError, where: string | undefined, changes: Changes = {}): AvroError {
  const reason = where === undefined ? error.reason : `${where}: ${error.reason}`;
  const Class = changes.as ?? error.constructor as ErrorClass;
  return new Class(reason, changes.rule ?? error.rule, { ...error.place, ...changes.place });
}
