export { type Idl, stringifyIdl } from "./idl.ts";
export type { ImportedFile, ImportLoader, ImportOptions } from "./imports.ts";
export { type IdlOptions, parseIdl } from "./parse.ts";
