import type { Protocol } from "../../protocol/protocol.ts";
import { simpleName } from "../../schema/names.ts";
import { isNamed, isPrimitiveName, type NamedSchema, type Schema } from "../../schema/schema.ts";
import { partsOf } from "../schema_parts.ts";

const RESERVED = [
  // JavaScript, in a module
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends",
  "false finally for function if implements import in instanceof interface let new null package private protected",
  "public return static super switch this throw true try typeof undefined var void while with yield",
  // TypeScript, where a type is named
  "abstract any as asserts bigint boolean infer intrinsic keyof never number object readonly string symbol unique",
  "unknown",
  // What generated code, or the compiler's output for it, refers to
  "avro Array Infinity Map NaN Promise Uint8Array exports globalThis require __esModule __proto__",
  // Types that linters forbid by name
  "BigInt Boolean Function Number Object String Symbol",
].flatMap((line) => line.split(" "));

const LONGEST_DESCRIPTION = 48;

/** Gives out the identifiers of one file. Those that it does not export have a `$`, which none of these has. */
export class Names {
  readonly #taken = new Set(RESERVED);
  readonly #ofFullname = new Map<string, string>();
  readonly #ofProtocol = new Map<object, string>();
  readonly #ofShape = new Map<string, string>();
  readonly #ofUnnamed = new Map<Schema, string>();
  readonly #errorFields = new Map<string, string>();
  readonly #descriptions = new Set<string>();
  readonly #lastCounts = new Map<string, number>();
  /** The unnamed schemas that `aliasOf` has given a name. */
  readonly aliases = new Map<string, Schema>();

  /** Types that share a simple name all get their namespace, so that none depends on the order of the input. */
  constructor(types: readonly NamedSchema[], protocols: readonly Protocol[]) {
    const fullnames = [...new Set([...types, ...protocols].map(({ name }) => name))];
    const uses = new Map<string, number>();
    for (const name of fullnames.map(simpleName)) uses.set(name, (uses.get(name) ?? 0) + 1);
    const wishes = fullnames.toSorted().map((fullname) => {
      const simple = simpleName(fullname);
      const wish = identifier(uses.get(simple) === 1 ? simple : fullname);
      return { fullname, wish, isAsWritten: wish === simple && !this.#taken.has(wish) };
    });
    wishes.sort((one, other) => Number(other.isAsWritten) - Number(one.isAsWritten));
    for (const { fullname, wish } of wishes) this.#ofFullname.set(fullname, this.claim(wish));
    // A protocol may have the very fullname of a type.
    const typeNames = new Set(types.map(({ name }) => name));
    for (const protocol of protocols.filter(({ name }) => typeNames.has(name))) {
      this.#ofProtocol.set(protocol, this.claim(`${this.of(protocol)}Protocol`));
    }
  }

  /** A new identifier: the one wished for, with as many `_` after it as make it free. */
  claim(wish: string): string {
    while (this.#taken.has(wish) || this.#descriptions.has(wish)) wish += "_";
    this.#taken.add(wish);
    return wish;
  }

  /** The identifier that stands for a named type or a protocol. */
  of(named: NamedSchema | Protocol): string {
    return this.#ofProtocol.get(named) ?? this.#ofFullname.get(named.name) as string;
  }

  /** The type of a named schema's values. An error's own name goes to its class. */
  typeOf(schema: NamedSchema): string {
    if (schema.type !== "record" || !schema.isError) return this.of(schema);
    const name = this.#errorFields.get(schema.name) ?? this.claim(`${this.of(schema)}Fields`);
    this.#errorFields.set(schema.name, name);
    return name;
  }

  /** A name for the type of an array, map or union, which the file must then declare. */
  aliasOf(schema: Schema): string {
    const alias = `Type${this.suffixOf(schema)}`;
    this.aliases.set(alias, schema);
    return alias;
  }

  /** What the names of a schema's functions end in. Arrays, maps and unions of the same shape share theirs. */
  suffixOf(schema: Schema): string {
    if (isNamed(schema)) return `$${this.typeOf(schema)}`;
    if (isPrimitiveName(schema.type)) return `$${schema.type}$`;
    const known = this.#ofUnnamed.get(schema);
    if (known !== undefined) return known;
    const parts = partsOf(schema).map((part) => this.suffixOf(part));
    const shape = `${schema.type} ${parts.join(" ")}`;
    const suffix = this.#ofShape.get(shape) ?? this.#describe(schema, parts);
    this.#ofShape.set(shape, suffix);
    this.#ofUnnamed.set(schema, suffix);
    return suffix;
  }

  /** Such as `$ArrayOfLine`. It yields to a type of that name, by a further `$` and a number. */
  #describe(schema: Schema, parts: readonly string[]): string {
    const words = parts.map((part) => capitalized(part.replace(/\$\d*/g, "")));
    const whole = schema.type === "union"
      ? words.join("Or") || "Nothing"
      : [capitalized(schema.type), ...words].join("Of");
    const stem = [...whole].slice(0, LONGEST_DESCRIPTION).join("");
    let description = stem;
    let count = this.#lastCounts.get(stem) ?? 1;
    while (this.#taken.has(description) || this.#descriptions.has(description)) description = `${stem}$${++count}`;
    this.#lastCounts.set(stem, count);
    this.#descriptions.add(description);
    return `$${description}`;
  }
}

function capitalized(word: string): string {
  return word.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

/** A name as an identifier. IDL allows letters beyond ASCII, and the name of a message can be any text. */
export function identifier(name: string): string {
  return name.replace(/[^\p{ID_Continue}]|\p{Cf}/gu, "_").replace(/^(?![\p{ID_Start}_])/u, "_");
}
