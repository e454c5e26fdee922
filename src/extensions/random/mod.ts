/**
 * Random values of a schema, for test data.
 *
 * @module
 */

export { type RandomOptions, randomValues } from "./values.ts";
