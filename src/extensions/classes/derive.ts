/** From types to mappings: above all, from a class to its record. */
import { type Field, parseSchema, type RecordSchema, type RecordValue, SchemaError, type Value } from "../../../mod.ts";
import { setField } from "../../schema/value.ts";
import { type Access, accessOf } from "./access.ts";
import { branchesOf } from "./branches.ts";
import { construct, type DeclaredField, declaredFields, type RecordOptions, recordOptions } from "./decorators.ts";
import { unconverted } from "./explicit.ts";
import { attributesOf } from "./literal.ts";
import { shown } from "./path.ts";
import { type Class, MAP, type Mapping, type Type } from "./types.ts";
import { unionOf } from "./unions.ts";

const RECORD_ATTRIBUTES = ["type", "name", "namespace", "doc", "aliases", "fields"];
const FIELD_ATTRIBUTES = ["name", "type", "doc", "default", "order", "aliases"];

/** A field of a class, joined to its field of the record. */
export interface Member extends DeclaredField {
  /** `Class.field`, for errors. */
  readonly source: string;
  readonly mapping: Mapping;
  readonly access: Access;
  /** Its default is filled in last, when the records that it may hold are whole. */
  readonly field: { -readonly [Key in keyof Field]: Field[Key] };
}

/** Maps one type and all that it refers to. Its schemas are drafts, which nothing has checked yet. */
export class Derivation {
  /** The fields of all the classes met. */
  readonly members: Member[] = [];
  readonly #records = new Map<Class, Mapping>();

  /** Gives the mapping of a type. */
  readonly map = (type: Type): Mapping => {
    if (typeof type === "string") return unconverted(parseSchema(JSON.stringify(type)));
    if (typeof type === "object" && type !== null && MAP in type) return type[MAP](this.map);
    if (typeof type !== "function") throw new TypeError(`${shown(type)} is not a type; a schema goes in explicit()`);
    // Unlike a class, an arrow function has no prototype.
    return type.prototype === undefined ? this.map((type as () => Class)()) : this.#class(type as Class);
  };

  #class(type: Class): Mapping {
    const options = recordOptions(type);
    if (options === undefined) {
      throw new TypeError(`the class ${type.name} needs @record(), stringable() or an encoding such as dateAsLong`);
    }
    if (options.subclasses === undefined) return this.#record(type, options);
    const subclasses = options.subclasses().map((each) => {
      if (each === type) return this.#record(type, options);
      if (each.prototype instanceof type) return this.#class(each);
      throw new TypeError(`${each.name} is not a subclass of ${type.name}`);
    });
    return unionOf(subclasses);
  }

  #record(type: Class, options: RecordOptions): Mapping {
    const known = this.#records.get(type);
    if (known !== undefined) return known;
    const fields: Field[] = [];
    const members: Member[] = [];
    const mapping = instancesOf(type, recordOf(type, options, fields), members);
    // It is known before its fields are, since they may refer to it.
    this.#records.set(type, mapping);
    for (const declared of storedFields(type, options)) {
      const member = this.#member(declared, `${type.name}.${String(declared.context.name)}`);
      fields.push(member.field);
      members.push(member);
      this.members.push(member);
    }
    return mapping;
  }

  #member(declared: DeclaredField, source: string): Member {
    const { context, options } = declared;
    const mapping = at(source, () => this.map(declared.type as Type));
    // Before Avro 1.12 a default had to be of the first branch, so null gives way to any other default.
    const [nothing, ...others] = branchesOf(mapping.schema);
    const nullGoesLast = mapping.isNullable && nothing !== undefined && (options.default ?? null) !== null;
    const field: Field = {
      name: options.name ?? String(context.name).replace(/^#/, ""),
      type: nullGoesLast ? { type: "union", branches: [...others, nothing] } : mapping.schema,
      default: mapping.isNullable ? null : undefined,
      order: options.order ?? "ascending",
      aliases: options.aliases ?? [],
      doc: options.doc,
      attributes: attributesOf(options.attributes, FIELD_ATTRIBUTES, source),
    };
    return { ...declared, source, mapping, field, access: accessOf(context) };
  }
}

/** Runs a step of the derivation, and says where it was if it fails. */
export function at<T>(source: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof SchemaError && cause.place.source !== undefined) throw cause;
    if (cause instanceof SchemaError) throw new SchemaError(cause.reason, cause.rule, { source }, { cause });
    throw new SchemaError(cause instanceof Error ? cause.message : String(cause), undefined, { source }, { cause });
  }
}

function recordOf(type: Class, options: RecordOptions, fields: readonly Field[]): RecordSchema {
  const { name = "", namespace, aliases = [], doc } = options;
  const attributes = attributesOf(options.attributes, RECORD_ATTRIBUTES, type.name);
  const fullname = !namespace || name.includes(".") ? name : `${namespace}.${name}`;
  return { type: "record", name: fullname, aliases, doc, attributes, fields, isError: false };
}

/** A forgotten decorator would lose data in silence, so a property must have one or be let off. */
function storedFields(type: Class, options: RecordOptions): DeclaredField[] {
  const { fields, undecorated: [forgotten] } = at(`new ${type.name}()`, () => declaredFields(type));
  if (forgotten === undefined || options.ignoreUndecorated) return fields.filter((each) => each.type !== undefined);
  throw new SchemaError("the property needs @field or @ignore", undefined, { source: `${type.name}.${forgotten}` });
}

function instancesOf(type: Class, schema: RecordSchema, members: readonly Member[]): Mapping {
  // An instance of a subclass would be read back as another class, without its own fields.
  const takes = (value: unknown): boolean => value instanceof type && Object.getPrototypeOf(value) === type.prototype;
  return {
    schema,
    prototype: type.prototype,
    takes,
    write(instance, path): Value {
      if (!takes(instance)) {
        const hint = instance instanceof type ? " itself (a subclass must be listed in a union)" : "";
        throw path.unfit(instance, `an instance of ${type.name}${hint}`, "binary.record");
      }
      const record: RecordValue = {};
      // `for...of` would take as much stack as another call.
      for (let index = 0; index < members.length; index++) {
        const { field, mapping, access } = members[index] as Member;
        path.enter(field.name);
        const value = mapping.write(access.get(instance), path);
        setField(record, field.name, path.leave(value));
      }
      return record;
    },
    read(value, path): object {
      const instance = construct(type);
      for (let index = 0; index < members.length; index++) {
        const { field, mapping, access } = members[index] as Member;
        path.enter(field.name);
        if (!Object.hasOwn(Object(value), field.name)) throw path.unfit(undefined, "the field", "binary.record");
        const held = mapping.read((value as RecordValue)[field.name] as Value, path);
        access.set(instance, path.leave(held));
      }
      return instance;
    },
  };
}
