import { DecodeError, quote } from "../errors.ts";
import { type ByteQueue, putUint32 } from "./byte_queue.ts";
import { HandshakeError } from "./errors.ts";
import { checkLimit, DEFAULT_RPC_LIMITS, type RpcLimits } from "./limits.ts";

/** The commands, in the order of their bytes. */
const COMMANDS = ["START", "CONTINUE", "FAIL", "COMPLETE"] as const;

/** One step of a SASL negotiation. */
export interface SaslMessage {
  readonly command: typeof COMMANDS[number];
  /** Only START names one. */
  readonly mechanism?: string;
  /** For FAIL, its text in UTF-8. */
  readonly payload: Uint8Array;
}

/**
 * @rule rpc.sasl.start
 * @rule rpc.sasl.continue
 * @rule rpc.sasl.fail
 * @rule rpc.sasl.complete
 */
export function writeSasl({ command, mechanism, payload }: SaslMessage): Uint8Array {
  const fields = command === "START" ? [new TextEncoder().encode(mechanism), payload] : [payload];
  const bytes = new Uint8Array(fields.reduce((size, field) => size + 4 + field.length, 1));
  bytes[0] = COMMANDS.indexOf(command);
  let offset = 1;
  for (const field of fields) {
    bytes.set(field, putUint32(bytes, offset, field.length));
    offset += 4 + field.length;
  }
  return bytes;
}

/** Takes the next step of a negotiation from `input`, if all of it has arrived. */
export function readSasl(
  input: ByteQueue,
  limits: Pick<RpcLimits, "maxMessageSize"> = DEFAULT_RPC_LIMITS,
): SaslMessage | undefined {
  if (input.size === 0) return undefined;
  const byte = input.view(0, 1)[0] as number;
  const command = COMMANDS[byte];
  if (command === undefined) throw new DecodeError(`the byte ${byte} is not a SASL command`, "rpc.sasl.start");
  const fields: Uint8Array[] = [];
  let offset = 1;
  while (fields.length < (command === "START" ? 2 : 1)) {
    const length = input.uint32(offset);
    if (length === undefined) return undefined;
    checkLimit("a SASL message size", offset + length, "maxMessageSize", limits);
    if (offset + 4 + length > input.size) return undefined;
    fields.push(input.view(offset + 4, length));
    offset += 4 + length;
  }
  input.drop(offset);
  const payload = fields.pop() as Uint8Array;
  return { command, mechanism: fields[0] && new TextDecoder().decode(fields[0]), payload };
}

/** What an anonymous client opens with. @rule rpc.sasl.anonymous */
export const ANONYMOUS_START: SaslMessage = { command: "START", mechanism: "ANONYMOUS", payload: new Uint8Array(0) };

/**
 * An anonymous server's answer to a client's opening.
 * @rule rpc.sasl.anonymous
 * @rule rpc.sasl.other-mechanism
 */
export function answerAnonymously({ command, mechanism }: SaslMessage): SaslMessage {
  if (mechanism === ANONYMOUS_START.mechanism) return { command: "COMPLETE", payload: new Uint8Array(0) };
  const text = `expected START with the mechanism ANONYMOUS, found ${quote(mechanism ?? command)}`;
  return { command: "FAIL", payload: new TextEncoder().encode(text) };
}

/** Throws unless the server's answer lets an anonymous client go on. @rule rpc.sasl.fail */
export function expectComplete({ command, payload }: SaslMessage): void {
  if (command === "COMPLETE") return;
  const reason = `the server answered SASL ANONYMOUS with ${command} ${quote(new TextDecoder().decode(payload))}`;
  throw new HandshakeError(reason, command === "FAIL" ? "rpc.sasl.fail" : "rpc.sasl.anonymous");
}
