/**
 * Avro RPC: a client and a server over HTTP, TCP and memory.
 * @module
 */
export type { Metadata } from "./call_format.ts";
export { type CallOptions, type Client, type ClientOptions, createClient } from "./client.ts";
export type { EndpointOptions } from "./endpoint.ts";
export { DeclaredError, HandshakeError, SystemError, TimeoutError, TransportError } from "./errors.ts";
export type { HttpOptions } from "./http_transport.ts";
export { DEFAULT_RPC_LIMITS, type RpcLimits } from "./limits.ts";
export type { Call, Handshake, Outcome, Plugin } from "./plugin.ts";
export type { Handler, Handlers } from "./responder.ts";
export { createServer, type Server, type ServerOptions } from "./server.ts";
