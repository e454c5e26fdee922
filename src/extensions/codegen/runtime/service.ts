import type { Protocol } from "../../../protocol/protocol.ts";
import type { CallOptions, Client } from "../../../rpc/client.ts";
import { DeclaredError } from "../../../rpc/errors.ts";
import type { Handlers } from "../../../rpc/responder.ts";
import { declarationsOf, type Source } from "./declarations.ts";

/** A generated protocol at run time. */
export interface Service<TypedClient, TypedHandlers> {
  /** The protocol, for `createClient` and `createServer`. */
  readonly protocol: Protocol;
  /** Gives a typed method for each message. A declared error arrives as an instance of its class. */
  readonly client: (client: Pick<Client, "call">) => TypedClient;
  /** Has the compiler check the handlers, and gives them as `createServer` takes them. */
  readonly handlers: (handlers: TypedHandlers) => Handlers;
}

/** Calls a message on behalf of a generated client, which knows the type of the response. */
export type Caller = <Response>(message: string, parameters: object, options?: CallOptions) => Promise<Response>;

/** Makes the service of the source's protocol. `errors` holds the error classes by fullname. */
export function service<TypedClient, TypedHandlers>(
  source: Source,
  errors: readonly (readonly [string, new (fields: never) => Error])[],
  typedClient: (call: Caller) => TypedClient,
): Service<TypedClient, TypedHandlers> {
  const protocol = (): Protocol => declarationsOf(source).root as Protocol;
  const classes = new Map(errors);

  function rethrow(error: unknown): never {
    const ErrorClass = error instanceof DeclaredError && classes.get(error.type);
    throw ErrorClass ? new ErrorClass(error.value as never) : error;
  }

  return {
    get protocol(): Protocol {
      return protocol();
    },
    client: (client) =>
      typedClient((message, parameters, options) =>
        client.call(message, parameters, options).catch(rethrow) as Promise<never>
      ),
    handlers: (handlers) => handlers as Handlers,
  };
}
