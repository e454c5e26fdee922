/**
 * The decorators, and what they have declared. A field's decorator is not told its class, and Node 20 has no
 * `Symbol.metadata` to pass that through. So the fields announce themselves while a sample instance is constructed,
 * which also puts inherited ones first.
 */
import type { Field } from "../../../mod.ts";
import type { LiteralObject } from "./literal.ts";
import type { Agreement, Class, MappedType, Type, ValueOf } from "./types.ts";

/**
 * What a record and a field can both be given.
 * @internal
 */
interface Naming {
  /** The name in the schema, if not the one in the program. */
  readonly name?: string;
  /** Earlier names, under which old data is found. */
  readonly aliases?: readonly string[];
  /** Documentation. */
  readonly doc?: string;
  /** Custom attributes. */
  readonly attributes?: LiteralObject;
}

/** The options of `@record`. Subclasses inherit none of them. */
export interface RecordOptions extends Naming {
  /** The namespace, unless `name` has a dot. */
  readonly namespace?: string;
  /** Makes the class stand for the union of these. It may list itself. */
  readonly subclasses?: () => readonly Class[];
  /** Passes over properties that have no decorator, such as those of another library's base class. */
  readonly ignoreUndecorated?: boolean;
}

/** The options of `@field`, for a field that holds `T`. */
export interface FieldOptions<T> extends Naming {
  /** What is read where the writer had no such field. */
  readonly default?: T;
  /** Its part in the record's sort order. */
  readonly order?: Field["order"];
}

/** A field as its decorator saw it. An ignored one has no type. */
export interface DeclaredField {
  readonly context: ClassFieldDecoratorContext;
  readonly type: Type | undefined;
  readonly options: FieldOptions<unknown>;
}

/**
 * A decorator for fields of instances whose type agrees with `T`.
 * @internal
 */
type FieldDecorator<T> = <This, Held>(
  target: undefined,
  context: ClassFieldDecoratorContext<This, Held> & { readonly static: false } & Agreement<Held, T>,
) => (this: This, initial: Held) => Held;

const records = new WeakMap<Class, RecordOptions>();
/** The fields of each object that is being constructed, while a sample is. */
let announced: Map<unknown, DeclaredField[]> | undefined;

/** Makes a class a record. Reading constructs it with no arguments, and then sets its fields. */
export function record(options: RecordOptions = {}): (target: Class, context: ClassDecoratorContext) => void {
  if (typeof options === "function") throw new TypeError("write @record(), with the parentheses");
  return (target, context) => {
    expectKind(context, "class", "@record");
    records.set(target, { ...options, name: options.name ?? context.name });
  };
}

/** Makes a field part of its record, stored by `encoding` whatever `type` says, `nullable` and `stringable` included. */
export function field<T>(
  type: Type,
  options: FieldOptions<NoInfer<T>> & { readonly encoding: MappedType<T> },
): FieldDecorator<T>;
/** Makes a field part of its record. It does not compile if the field's TypeScript type contradicts `type`. */
export function field<T extends Type>(type: T, options?: FieldOptions<ValueOf<T>>): FieldDecorator<ValueOf<T>>;
export function field(
  type: Type,
  options: FieldOptions<unknown> & { readonly encoding?: Type } = {},
): FieldDecorator<unknown> {
  if (type === undefined) throw new TypeError("@field needs a type; give a class that is defined later as () => Class");
  return (_target, context) => announcer({ context, type: options.encoding ?? type, options }, "@field");
}

/** Leaves a field out of its record. After reading, it has the value that the constructor gave it. */
export function ignore<This, Held>(
  _target: undefined,
  context: ClassFieldDecoratorContext<This, Held>,
): (this: This, initial: Held) => Held {
  return announcer({ context, type: undefined, options: {} }, "@ignore");
}

function announcer<Held>(declared: DeclaredField, decorator: string): (this: unknown, initial: Held) => Held {
  expectKind(declared.context, "field", decorator);
  if (declared.context.static) {
    throw new TypeError(`${decorator} is not for the static ${String(declared.context.name)}`);
  }
  return function (initial): Held {
    announced?.set(this, [...announced.get(this) ?? [], declared]);
    return initial;
  };
}

function expectKind(context: DecoratorContext | undefined, kind: string, decorator: string): void {
  if (context?.kind === kind) return;
  throw new TypeError(`${decorator} is a standard decorator for a ${kind}; experimentalDecorators must be off`);
}

/** What `@record` said of this very class, if it has one. */
export function recordOptions(type: Class): RecordOptions | undefined {
  return records.get(type);
}

/** Makes an instance. Only the compiler knows whether a class is abstract. */
export function construct(type: Class): object {
  return new (type as new () => object)();
}

/** The fields of a class, inherited ones first, and the names of the properties that no decorator covers. */
export function declaredFields(type: Class): { fields: DeclaredField[]; undecorated: string[] } {
  const outer = announced;
  announced = new Map();
  try {
    const sample = construct(type);
    // A field that a subclass declares again keeps its place. Private fields of one name are not the same field.
    const fields = new Map<unknown, DeclaredField>();
    for (const each of announced.get(sample) ?? []) fields.set(each.context.private ? each : each.context.name, each);
    return { fields: [...fields.values()], undecorated: Object.keys(sample).filter((key) => !fields.has(key)) };
  } finally {
    announced = outer;
  }
}
