import { quote } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import { isJsonObject } from "../json/json.ts";
import { withinRuntimeLimits } from "../limits.ts";
import { asArray, docOf, invalid, otherAttributes, required, unexpected } from "../schema/attributes.ts";
import { declareFields, declareSchema } from "../schema/declaration.ts";
import { checkDefaults } from "../schema/defaults.ts";
import { namespaceOf } from "../schema/names.ts";
import { orAbsent, orLeftOut } from "../schema/recovery.ts";
import {
  isNamed,
  type NamedSchema,
  type RecordSchema,
  type Schema,
  typeName,
  type UnionSchema,
} from "../schema/schema.ts";
import { declaredFullname, type Scope } from "../schema/scope.ts";
import type { Message, Protocol } from "./protocol.ts";

/** The effective union of a message that declares no errors. */
export const SYSTEM_ERRORS: UnionSchema = { type: "union", branches: [{ type: "string", attributes: new Map() }] };

/**
 * Parses a protocol that is already JSON, with all its checks. Its types are added to the names of `outer`.
 * @rule protocol.form
 * @rule protocol.name
 * @rule protocol.namespace
 * @rule protocol.doc
 * @rule protocol.error-type
 * @rule protocol.forward-reference
 */
export function declareProtocol(at: JsonCursor, outer: Scope): Protocol {
  if (!isJsonObject(at.json)) throw unexpected(at, "a protocol: an object", "protocol.form");
  const scope = { ...outer, allowsErrors: true };
  return withinRuntimeLimits(() => {
    const name = declaredFullname(at, "protocol", "protocol.name", "", scope);
    const protocol: Protocol = {
      name,
      doc: docOf(at, "protocol.doc", scope),
      attributes: otherAttributes(at, ["protocol", "namespace", "doc", "types", "messages"]),
      types: declareTypes(at.member("types"), namespaceOf(name), scope),
      messages: declareMessages(at.member("messages"), namespaceOf(name), scope),
    };
    checkDefaults(scope);
    return protocol;
  });
}

/** @rule protocol.types */
function declareTypes(list: JsonCursor | undefined, namespace: string, scope: Scope): NamedSchema[] {
  const types: NamedSchema[] = [];
  for (const at of list ? asArray(list, "protocol.types") : []) {
    orLeftOut(at, scope, () => {
      const definedBefore = scope.names.size;
      const schema = declareSchema(at, namespace, scope);
      if (isNamed(schema) && (scope.lenient || scope.names.size > definedBefore)) types.push(schema);
      else throw unexpected(at, "the definition of a record, error, enum or fixed", "protocol.types");
    });
  }
  return types;
}

/** @rule protocol.messages */
function declareMessages(at: JsonCursor | undefined, namespace: string, scope: Scope): Map<string, Message> {
  if (at === undefined) return new Map();
  const members = at.members();
  if (members === undefined) throw unexpected(at, "the messages: an object", "protocol.messages");
  const messages = new Map<string, Message>();
  for (const [name, message] of members) {
    orLeftOut(message, scope, () => messages.set(name, declareMessage(name, message, namespace, scope)));
  }
  return messages;
}

/** @rule protocol.message.response */
function declareMessage(name: string, at: JsonCursor, namespace: string, scope: Scope): Message {
  if (!isJsonObject(at.json)) throw unexpected(at, "a message: an object", "protocol.messages");
  const request = declareRequest(name, required(at, "request", "protocol.message.request"), namespace, scope);
  const response = declareSchema(required(at, "response", "protocol.message.response"), namespace, scope);
  const errors = declareErrors(at.member("errors"), namespace, scope);
  return {
    name,
    doc: docOf(at, "protocol.doc", scope),
    attributes: otherAttributes(at, ["doc", "request", "response", "errors", "one-way"]),
    request,
    response,
    errors,
    oneWay: orAbsent(at, scope, () => declareOneWay(at.member("one-way"), response, errors)) === true,
  };
}

/** @rule protocol.message.request */
function declareRequest(message: string, at: JsonCursor, namespace: string, scope: Scope): RecordSchema {
  return {
    type: "record",
    name: `${message}()`,
    aliases: [],
    doc: undefined,
    attributes: new Map(),
    fields: declareFields(asArray(at, "protocol.message.request"), namespace, scope),
    isError: false,
  };
}

/** Some implementations send their errors as plain records, which `lenient` lets through. @rule protocol.message.errors */
function declareErrors(list: JsonCursor | undefined, namespace: string, scope: Scope): UnionSchema {
  if (list === undefined) return SYSTEM_ERRORS;
  const rule = "protocol.message.errors";
  const branches = new Set(SYSTEM_ERRORS.branches);
  for (const at of asArray(list, rule)) {
    orLeftOut(at, scope, () => {
      const error = declareSchema(at, namespace, scope);
      const name = quote(typeName(error));
      if (error.type === "string") throw invalid(at, `${name} is always among the errors, and is not declared`, rule);
      if (error.type !== "record" || !(error.isError || scope.lenient)) {
        throw invalid(at, `${name} is not defined with the type "error"`, rule);
      }
      if (branches.has(error)) throw invalid(at, `the errors hold ${name} twice`, "schema.union.unique");
      branches.add(error);
    });
  }
  return { type: "union", branches: [...branches] };
}

/** @rule protocol.message.one-way */
function declareOneWay(at: JsonCursor | undefined, response: Schema, errors: UnionSchema): boolean {
  const rule = "protocol.message.one-way";
  if (at === undefined || at.json === false) return false;
  if (at.json !== true) throw unexpected(at, "true or false", rule);
  if (response.type !== "null") throw invalid(at, 'the response of a one-way message must be "null"', rule);
  if (errors.branches.length > 1) throw invalid(at, "a one-way message can have no errors", rule);
  return true;
}
