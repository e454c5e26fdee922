/**
 * For the speed of the commands alone: goes between the binary and the JSON encoding without making values.
 * It reports no fault. Wherever the input is invalid or unusual it gives up, and the caller asks the reference.
 *
 * @module
 */

export { JsonToBinary } from "./json_to_binary.ts";
export { binaryToJson } from "./binary_to_json.ts";
