/** Tells a user who chose the wrong transport which one the server speaks. */
import { parseProtocol, type Protocol } from "../src/protocol/mod.ts";
import { type Client, type ClientOptions, createClient } from "../src/rpc/mod.ts";
import { parseAddress } from "../src/rpc/address.ts";
import { codeOf } from "./errors.ts";

/** A protocol with no messages suits every server, and its hash is a wrong guess, which draws out the server's text. */
export const EMPTY_PROTOCOL: Protocol = parseProtocol('{"protocol": "Empty"}');

/** What a hint calls the transport of each scheme. */
export const TRANSPORTS = {
  http: "HTTP",
  avro: "SASL",
  tcp: "the specification's framing without SASL",
  netty: "Netty's framing",
};
const PING_TIMEOUT = 1500;

/** Has a client for the time of `work`. If it fails before any handshake, the error names a scheme that does get one. */
export async function withClient<T>(
  protocol: Protocol,
  url: string,
  options: ClientOptions,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  let hasShakenHands = false;
  const client = createClient(protocol, url, { ...options, plugins: [{ connected: () => hasShakenHands = true }] });
  try {
    return await work(client).finally(() => client.close());
  } catch (error) {
    const isReached = error instanceof Error && codeOf(error.cause) !== "ECONNREFUSED";
    if (isReached && !hasShakenHands) error.message += await schemeHint(url);
    throw error;
  }
}

/** Most servers answer another transport with silence, so only a ping in each can tell. It runs no handler. */
async function schemeHint(given: string): Promise<string> {
  const { url, port } = parseAddress(given);
  // Who asked for TLS gets no connection without it.
  if (url.protocol === "https:") return "";
  const others = Object.entries(TRANSPORTS).filter(([scheme]) => `${scheme}:` !== url.protocol);
  const hints = await Promise.all(others.map(async ([scheme, spoken]) => {
    const other = `${scheme}://${url.hostname}:${port}`;
    const client = createClient(EMPTY_PROTOCOL, other, { timeout: PING_TIMEOUT });
    const answers = await client.ping().then(() => true, () => false);
    await client.close();
    return answers ? `\nhint: the server seems to speak ${spoken}; try ${other}` : "";
  }));
  return hints.join("");
}
