/**
 * Says, without data, whether one schema can read what another wrote. Outside the specification.
 *
 * @module
 */

export { checkCompatibility, type Compatibility, type Finding } from "./check.ts";
