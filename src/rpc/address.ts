import { quote } from "../errors.ts";
import type { Framing } from "./framing.ts";

/** What travels on a stateful connection. */
export interface Wire {
  readonly framing: Framing;
  /** Whether SASL ANONYMOUS comes first. */
  readonly sasl: boolean;
}

/** Where a server is, and how to speak to it. */
export interface Address {
  readonly url: URL;
  readonly host: string;
  readonly port: number;
  /** Absent for HTTP. */
  readonly wire: Wire | undefined;
}

const WIRES = new Map<string, Wire>([
  ["avro:", { framing: "standard", sasl: true }],
  ["tcp:", { framing: "standard", sasl: false }],
  ["netty:", { framing: "netty", sasl: false }],
]);
const DEFAULT_PORTS = new Map([["http:", 80], ["https:", 443]]);

/** Reads a URL of one of the transports. */
export function parseAddress(text: string | URL): Address {
  const unusable = (why: string): Error => new TypeError(`cannot use ${quote(String(text))} for RPC: ${why}`);
  const url = URL.canParse(String(text)) ? new URL(text) : undefined;
  if (url === undefined || !(WIRES.has(url.protocol) || DEFAULT_PORTS.has(url.protocol))) {
    throw unusable("expected SCHEME://HOST:PORT, with the scheme http, https, avro, tcp or netty");
  }
  const port = url.port === "" ? DEFAULT_PORTS.get(url.protocol) : Number(url.port);
  if (url.hostname === "" || port === undefined) throw unusable("it needs a host and a port");
  return { url, host: url.hostname.replace(/^\[|\]$/g, ""), port, wire: WIRES.get(url.protocol) };
}
