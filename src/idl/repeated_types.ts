import { quote } from "../errors.ts";
import type { JsonCursor } from "../json/cursor.ts";
import type { Message } from "../protocol/protocol.ts";
import { invalid } from "../schema/attributes.ts";
import { type Field, isNamed, type NamedSchema, type Schema } from "../schema/schema.ts";
import type { Scope } from "../schema/scope.ts";
import { stringifySchema } from "../schema/stringify.ts";

/**
 * A JSON file stands alone by defining every type that it uses, so two imports often define the same one.
 * A file that repeats a name is declared apart, and then made to use the first definitions.
 */
export class RepeatingImport {
  /** The scope to declare the file in. */
  readonly scope: Scope;
  readonly #shared: Scope;

  constructor(ownNames: ReadonlySet<string>, shared: Scope) {
    this.#shared = shared;
    const names = new Map<string, NamedSchema>();
    const defineElsewhere = (fullname: string): void => {
      const borrowed = ownNames.has(fullname) ? undefined : this.#first(fullname);
      if (borrowed !== undefined) names.set(fullname, borrowed);
    };
    this.scope = { ...shared, names, defineElsewhere };
  }

  /** Hands the types that are new to the shared scope, once the file is declared. */
  merge(): void {
    const fresh = [...this.scope.names.values()].filter(({ name }) => this.#first(name) === undefined);
    for (const type of fresh) this.#shared.names.set(type.name, type);
    for (const type of fresh) if (type.type === "record") Object.assign(type, { fields: this.#fields(type.fields) });
  }

  /** A message of the file, in terms of the first definitions. */
  message(message: Message): Message {
    const { request, response, errors } = message;
    return {
      ...message,
      request: { ...request, fields: this.#fields(request.fields) },
      response: this.#schema(response),
      errors: { ...errors, branches: errors.branches.map((error) => this.#schema(error)) },
    };
  }

  /** Rejects a repeat that differs. It must wait until the first definitions are whole. @rule names.unique */
  check(at: JsonCursor): void {
    for (const [name, own] of this.scope.names) {
      const first = this.#schema(own);
      if (first === own || stringifySchema(first) === stringifySchema(own)) continue;
      throw invalid(at, `${quote(name)} is defined here and in another file, and the two differ`, "names.unique");
    }
  }

  #first(fullname: string): NamedSchema | undefined {
    if (!this.#shared.names.has(fullname)) this.#shared.defineElsewhere?.(fullname);
    return this.#shared.names.get(fullname);
  }

  #fields(fields: readonly Field[]): Field[] {
    return fields.map((field) => ({ ...field, type: this.#schema(field.type) }));
  }

  #schema(schema: Schema): Schema {
    if (isNamed(schema)) return this.#shared.names.get(schema.name) ?? schema;
    if (schema.type === "array") return { ...schema, items: this.#schema(schema.items) };
    if (schema.type === "map") return { ...schema, values: this.#schema(schema.values) };
    if (schema.type === "union") return { ...schema, branches: schema.branches.map((branch) => this.#schema(branch)) };
    return schema;
  }
}
