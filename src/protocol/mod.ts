export { protocolHash } from "./hash.ts";
export { parseProtocol } from "./parse.ts";
export type { Message, Protocol } from "./protocol.ts";
export { stringifyProtocol } from "./stringify.ts";
