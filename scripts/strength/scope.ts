/** What the two figures are taken over. */

/** The folders of `src/` that coverage is measured on. */
export const COVERED_CHAPTERS: readonly string[] = [
  "schema",
  "encoding",
  "resolution",
  "order",
  "logical",
  "single_object",
  "container",
  "protocol",
  "idl",
  "rpc",
];

/** The folders of `src/` that are mutated. */
export const MUTATED_CHAPTERS: readonly string[] = ["schema", "encoding", "resolution", "order", "logical"];

/** Files of those folders that do what the specification does not define. Each figure is given with and without them. */
export const LEFT_OUT: Readonly<Record<string, string>> = {
  "schema/arguments.ts": "checks the JavaScript values that callers give as schemas",
  "schema/parse_together.ts": "parses schemas that are spread over several files",
  "schema/recovery.ts": "goes on after a fault, so that all can be listed",
  "logical/calendar.ts": "spells dates and times as text; Avro stores only counts",
  "logical/native_branch.ts": "tells a union's branch by the JavaScript class of a value",
  "logical/stand_ins.ts": "takes a Date or a text in place of one of our classes",
  "logical/time_values.ts": "the JavaScript classes for dates and times, and their text",
  "container/joined.ts": "the advice for two files that were joined byte by byte",
  "container/limits.ts": "the limit on the size of a block",
  "container/salvage.ts": "recovers the objects of a damaged file",
  "idl/equal_types.ts": "merges equal definitions on request, which the specification forbids",
  "idl/source.ts": "warnings, and the excerpt of source that an error shows",
  "rpc/abort.ts": "abort signals",
  "rpc/address.ts": "URLs",
  "rpc/call_record.ts": "the state of a call as plugins see it",
  "rpc/client.ts": "the client's API: options, timeouts, reconnecting",
  "rpc/client_connection.ts": "a client's socket: queues and abandoned calls",
  "rpc/endpoint.ts": "options and the reporting of errors",
  "rpc/errors.ts": "error classes and their text",
  "rpc/http_exchange.ts": "streams an HTTP body in, and sheds load",
  "rpc/http_listener.ts": "a server's HTTP sockets",
  "rpc/http_transport.ts": "a client's HTTP sockets, and TLS",
  "rpc/limits.ts": "limits on messages and connections",
  "rpc/memory.ts": "the in-memory transport",
  "rpc/outbox.ts": "batches writes to a socket",
  "rpc/pending_call.ts": "settles a call's promise once, despite timeouts, aborts and plugins",
  "rpc/server.ts": "the server's API: listening and closing",
  "rpc/server_connection.ts": "a server's socket: back-pressure and time slices",
  "rpc/timers.ts": "timers",
};
