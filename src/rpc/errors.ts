import { AvroError, quote } from "../errors.ts";
import type { RecordValue } from "../schema/value.ts";

/** An error that the message declares. A handler throws one, and the caller's promise rejects with one. */
export class DeclaredError<Type extends string = string, T = RecordValue> extends Error {
  /** The name of the class. */
  override readonly name = "DeclaredError";
  /** The fullname of the error's type. A handler may give the simple name. */
  readonly type: Type;
  /** The error's fields. */
  readonly value: T;

  /** Takes the name of the error's type and its fields. */
  constructor(type: Type, value: T) {
    super(`the call ended with the declared error ${quote(type)}`);
    this.type = type;
    this.value = value;
  }
}

/** The server answered with an error that the message does not declare. `message` is the server's own text. */
export class SystemError extends Error {
  /** The name of the class. */
  override readonly name = "SystemError";
}

/** Client and server could not agree on their protocols, so the call did not run. */
export class HandshakeError extends AvroError {}

/** No response came: the connection failed or was closed, or the time ran out. */
export class TransportError extends Error {
  /** The name of the class. */
  override readonly name: string = "TransportError";
  /** Whether the request may have reached the server. If not, it is safe to call again. */
  readonly mayHaveRun: boolean;

  /** Takes what happened, and whether the request had been sent by then. */
  constructor(message: string, mayHaveRun: boolean, options?: ErrorOptions) {
    super(message, options);
    this.mayHaveRun = mayHaveRun;
  }
}

/** The call's timeout passed before its response came. */
export class TimeoutError extends TransportError {
  /** The name of the class. */
  override readonly name = "TimeoutError";
}

/** What a peer is told of an error: its message, without any stack that was pasted into it. */
export function errorText(error: unknown): string {
  // A connection that fails at each address of its host has no message but those of the attempts.
  if (error instanceof AggregateError && error.message === "") return error.errors.map(errorText).join("; ");
  const message = error instanceof Error ? error.message : error;
  if (typeof message !== "string" || message === "") return "the call failed";
  return message.split("\n").filter((line) => !/^\s+at /.test(line)).join("\n").toWellFormed();
}
