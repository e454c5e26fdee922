import { LimitError } from "../errors.ts";
import { DEFAULT_LIMITS, type Limits, limitsOf } from "../limits.ts";

/** Bounds on what a peer can make a client or a server do. Times are in milliseconds; `Infinity` lifts a bound. */
export interface RpcLimits {
  /** The bytes of one message, sent or received, without its framing. */
  readonly maxMessageSize: number;
  /** The buffers of one received message. */
  readonly maxBuffers: number;
  /** The unanswered calls of one connection. Further calls wait; an HTTP server refuses them with 503. */
  readonly maxCallsInFlight: number;
  /** The open connections of a server, and those of an HTTP client. */
  readonly maxConnections: number;
  /** The length of the peer's protocol text. */
  readonly maxProtocolSize: number;
  /** The clients' protocols that a server remembers. The least recently used goes first. */
  readonly maxCachedProtocols: number;
  /** How long a server keeps a connection on which no handler runs and no whole request arrives. */
  readonly idleTimeout: number;
  /** How long a closing server waits for its calls. */
  readonly closeTimeout: number;
  /** How long a client waits for a stateful connection and its handshake. */
  readonly connectTimeout: number;
}

/** The limits that apply unless the caller gives others. */
export const DEFAULT_RPC_LIMITS: RpcLimits = Object.freeze({
  maxMessageSize: 2 ** 26,
  maxBuffers: 2 ** 16,
  maxCallsInFlight: 1024,
  maxConnections: 1024,
  maxProtocolSize: 2 ** 21,
  maxCachedProtocols: 64,
  idleTimeout: 120_000,
  closeTimeout: 10_000,
  connectTimeout: 10_000,
});

/** The limits of RPC, with those on each datum and schema under `data`. */
export interface EndpointLimits extends RpcLimits {
  readonly data: { readonly limits: Limits };
}

/** Fills in the limits that the caller left out. */
export function endpointLimits(given: Partial<RpcLimits & Limits> = {}): EndpointLimits {
  const limits = { ...DEFAULT_RPC_LIMITS };
  for (const name of Object.keys(limits) as (keyof RpcLimits)[]) {
    const least = name === "maxCachedProtocols" || name === "closeTimeout" ? 0 : 1;
    limits[name] = given[name] ?? limits[name];
    if (!(limits[name] >= least)) throw new TypeError(`the limit ${name} must be a number, ${least} or more`);
  }
  // The codec is quickest with the very object that holds its defaults.
  const setsData = Object.keys(given).some((name) => name in DEFAULT_LIMITS);
  return { ...limits, data: { limits: setsData ? limitsOf({ limits: given }) : DEFAULT_LIMITS } };
}

/** Throws if `amount` passes a limit, naming the setting to raise. */
export function checkLimit<Name extends keyof RpcLimits>(
  what: string,
  amount: number,
  name: Name,
  limits: Pick<RpcLimits, Name>,
): void {
  if (amount <= limits[name]) return;
  throw new LimitError(`${what} of ${amount} passes the limit ${name} = ${limits[name]}`, undefined);
}
