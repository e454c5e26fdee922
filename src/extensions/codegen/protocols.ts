import type { Message, Protocol } from "../../protocol/protocol.ts";
import { isNamed, type NamedSchema } from "../../schema/schema.ts";
import { constructorOf } from "./constructors.ts";
import type { Declarations } from "./declarations.ts";
import { identifier, type Names } from "./names.ts";
import { block, docComment, list, literalKey, stringLiteral, typed, typeDeclaration, typeKey } from "./text.ts";
import { fieldsType, initType, typeOf } from "./types.ts";

/** A protocol's parameter types, its client, its handlers and the constant that ties them to the library. */
export function declareProtocol(protocol: Protocol, source: string, names: Names): Declarations {
  const name = names.of(protocol);
  const client = names.claim(`${name}Client`);
  const handlers = names.claim(`${name}Handlers`);
  // A request with no name is a ping, so such a message cannot be called.
  const messages = [...protocol.messages.values()].filter((message) => message.name !== "");
  const parts = messages.map((message) => declareMessage(message, name, names));
  const errors = new Set(
    messages.flatMap(errorsOf).map((error) => `[${stringLiteral(error.name)}, ${names.of(error)}]`),
  );
  const makeClient = `function client$${name}(${parts.length === 0 ? "_" : ""}call${typed("avro.Caller")})`;
  return {
    exported: [
      ...parts.flatMap((part) => part.exported),
      objectType(`Calls the messages of ${protocol.name}.`, client, parts.flatMap((part) => part.clientMember)),
      objectType(`What a server of ${protocol.name} does.`, handlers, parts.flatMap((part) => part.handlerMember)),
      [
        ...docComment(protocol.doc),
        ...list(
          `export const ${name}${typed(`avro.Service<${client}, ${handlers}>`)} = avro.service(${source}, [`,
          [...errors],
          `], client$${name});`,
        ),
      ],
    ],
    internal: [
      block(`${makeClient}${typed(client)} {`, block("return {", parts.map((part) => part.method), "};")),
      ...parts.flatMap((part) => part.internal),
    ],
  };
}

interface MessageDeclarations extends Declarations {
  readonly clientMember: string[];
  readonly handlerMember: string[];
  readonly method: string;
}

function declareMessage(message: Message, protocol: string, names: Names): MessageDeclarations {
  const { fields } = message.request;
  const stem = protocol + identifier(message.name).replace(/(?:^|_)([a-z])/g, (_, first) => first.toUpperCase());
  const type = names.claim(`${stem}Parameters`);
  const hasDefaults = fields.some((field) => field.default !== undefined);
  const init = hasDefaults ? names.claim(`${stem}Init`) : type;
  const exported = [[...docComment(`The parameters of ${message.name}.`), ...fieldsType(type, fields, names)]];
  if (hasDefaults) {
    exported.push([...docComment(`What a caller of ${message.name} gives.`), ...initType(init, fields, names)]);
  }

  const errors = errorsOf(message).map((error) => names.of(error)).join(", ");
  const doc = docComment(message.doc, errors && `Errors: ${errors}.`, message.oneWay ? "One-way." : undefined);
  const response = typeOf(message.response, names);
  const result = message.response.type === "null" ? "null | void" : response;
  const isOptional = fields.every((field) => field.default !== undefined);
  const given = `parameters${isOptional ? "?" : ""}: ${init}`;
  const sent = hasDefaults ? `create$${type}(parameters)` : "parameters";
  // These are properties and no methods, so that the compiler checks a handler's parameters strictly.
  const key = typeKey(message.name);
  return {
    exported: exported.map(typeDeclaration),
    internal: hasDefaults ? [constructorOf(`create$${type}`, init, type, fields, names)] : [],
    clientMember: [...doc, `${key}: (${given}, options?: avro.CallOptions) => Promise<${response}>;`],
    handlerMember: [...doc, `${key}: (parameters: ${type}, call: avro.Call) => ${result} | Promise<${result}>;`],
    method: `${literalKey(message.name)}: (parameters${isOptional ? " = {}" : ""}, options) => ` +
      `call(${stringLiteral(message.name)}, ${sent}, options),`,
  };
}

/** The declared errors that have a class. After a lenient parse a plain record may be among them, which has none. */
function errorsOf({ errors }: Message): NamedSchema[] {
  return errors.branches.filter(isNamed).filter((error) => error.type === "record" && error.isError);
}

function objectType(doc: string, name: string, members: readonly string[]): string[] {
  const lines = members.length === 0 ? [`export type ${name} = object;`] : block(`export interface ${name} {`, members);
  return typeDeclaration([...docComment(doc), ...lines]);
}
