/**
 * Plain JSON: a second JSON encoding, in which most unions have no wrapper. Outside the specification.
 *
 * @module
 */

export { decodePlainJson } from "./decode.ts";
export { encodePlainJson } from "./encode.ts";
export type { PlainJsonOptions } from "./readable.ts";
