/** The form of a conversation. `spec-cases/schemas/conversation.schema.json` defines and explains it. */
import type { Case } from "../../../conformance/corpus/corpus.ts";
import type { Notation } from "../../../conformance/corpus/notation.ts";
import { toHex } from "../../../src/hex.ts";

/** A map of bytes, in hex. */
export type HexMap = Record<string, string>;

/** How a message is cut up and written. By default it is one buffer in one write. */
export interface Delivery {
  buffers?: number | "parts";
  emptyBuffers?: true;
  writeSize?: number;
  id?: number;
  chunkSize?: number;
  contentType?: string | null;
  keepAlive?: true;
}

/** What goes wrong with a message on its way, after it is framed. */
export interface WireFault {
  bytes?: string;
  omit?: number;
  append?: string;
  status?: number;
  /** How many of the last bytes are lost with the connection; `true` for all. */
  hangUp?: number | true;
}

/** What every message that the checker sends may have. */
export interface Outgoing {
  metadata?: HexMap;
  metadataBytes?: string;
  delivery?: Delivery;
}

/** A request to a server under test. */
export interface RequestScript extends Outgoing {
  handshake?: { clientProtocol: string | null; serverHash: string; meta?: HexMap };
  /** Absent if the handshake travels alone. */
  message?: string;
  parameters?: Record<string, Notation>;
  parameterBytes?: string;
  fault?: WireFault;
}

/** What a handshake must hold. A member that is left out is not checked. */
export interface HandshakePattern {
  match?: string;
  clientHash?: string;
  clientProtocol?: string | null;
  serverProtocol?: string | null;
  serverHash?: string | null;
}

/** What an HTTP request or response must be. A member that is left out is not checked. */
export interface HttpPattern {
  status?: number;
  method?: string;
  path?: string;
  contentType?: string;
  oneMessage?: true;
}

/** What may come back from a server. */
export interface ReplyPattern {
  label?: string;
  handshake?: HandshakePattern;
  http?: HttpPattern;
  response?: Notation;
  error?: Notation;
  systemError?: true;
  nothing?: true;
  refused?: true;
  bare?: true;
  dropped?: true;
  afterStray?: true;
  sasl?: string;
  closed?: true;
}

/** One pattern, or several of which one must fit. */
export type Expectation<Pattern> = Pattern | { anyOf: Pattern[] };

/** One turn against a server. */
export interface Step {
  on?: string;
  send?: RequestScript;
  sasl?: string;
  bytes?: string;
  hangUp?: true;
  expect?: Expectation<ReplyPattern>;
  unsupportedIf?: Expectation<ReplyPattern>;
  together?: true;
  repeat?: true;
}

/** A conversation with a server under test. */
export interface ServerScript {
  protocol?: object;
  steps: Step[];
}

/** How the checker, as a server, treats handshakes. */
export interface Policy {
  knowsClient?: boolean;
  protocol?: object;
  refusals?: number;
  bareNone?: true;
  protocolText?: string | null;
  afterNone?: string;
  meta?: HexMap;
}

/** How the checker, as a server, answers a call. */
export interface ReplyScript extends Outgoing {
  response?: Notation;
  error?: Notation;
  bytes?: string;
  hangUp?: true;
  afterNext?: true;
}

/** A call that a client under test is told to make. */
export interface CallScript {
  message: string;
  parameters: Record<string, Notation>;
  reply: ReplyScript;
  fault?: WireFault;
  thenServer?: Policy;
}

/** How the checker, as a server, answers START. */
export interface SaslScript {
  answer: string;
  withResponse?: true;
}

/** A conversation with a client under test. */
export interface ClientScript {
  protocol?: object;
  server?: Policy;
  down?: true;
  sasl?: SaslScript;
  concurrent?: true;
  calls: CallScript[];
}

/** What a client must make of a call. `failed` is text that its report must contain. */
export type ResultPattern = { response: Notation; orFailed?: true } | { error: Notation } | { failed: string };

/** What a client must report, and what it must have sent. */
export interface ClientPattern {
  label?: string;
  results: ResultPattern[];
  firstHandshake?: HandshakePattern;
  textHandshake?: HandshakePattern;
  lastHandshake?: HandshakePattern;
  staysAway?: true;
  http?: HttpPattern;
}

/** The side that is under test. */
export type Role = "server" | "client";

/** The `op` of the cases for each side. */
export const OPERATIONS: Record<Role, string> = { server: "rpcServer", client: "rpcClient" };

/** The patterns of which one must fit. */
export function alternatives<Pattern extends object>(expectation: Expectation<Pattern>): Pattern[] {
  return "anyOf" in expectation ? expectation.anyOf : [expectation];
}

const LARGE_SIZE = 70_000;

/** A case's script and expectation, with the values for `$key` and `$large` put in. */
export function scriptOf<Script, Pattern>(testCase: Case): { input: Script; expect: Expectation<Pattern> } {
  const key = crypto.randomUUID();
  const large = (): string => toHex(Uint8Array.from({ length: LARGE_SIZE }, (_, index) => index % 251), " ");
  return JSON.parse(
    JSON.stringify({ input: testCase.input, expect: testCase.expect }),
    (_, value: unknown) => value === "$key" ? key : value === "$large" ? { bytes: large() } : value,
  );
}
