/**
 * Generates TypeScript from schemas and protocols: types, constructors, encoders, decoders, clients and handlers.
 * @module
 */
export { type GenerateOptions, generateTypeScript } from "./generate.ts";
export type { Declared } from "./named_types.ts";
