/**
 * An annotated view of Avro bytes: what each run of them means, up to the first bad one.
 *
 * @module
 */

export { dissectContainer } from "./container.ts";
export { dissectDatum, dissectSingleObject } from "./datum.ts";
export { formatDissection } from "./format.ts";
export type { Dissection, DissectOptions, Row } from "./rows.ts";
