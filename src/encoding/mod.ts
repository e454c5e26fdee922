export { decode, type DecodeOptions, encode } from "./binary.ts";
export type { ReadOptions } from "./binary_reader.ts";
export { decodeJson } from "./json_decode.ts";
export { encodeJson } from "./json_encode.ts";
