import * as fit from "../encoding/fit.ts";
import { AvroError, DecodeError, EncodeError, type ErrorClass } from "../errors.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireSchema } from "../schema/arguments.ts";
import { type Field, type Schema, typeName } from "../schema/schema.ts";
import { bareValue, unionValue } from "../schema/union_value.ts";
import { Branch, getField, type InputValue, type RecordValue, setField, type Value } from "../schema/value.ts";
import { Trail } from "../trail.ts";
import type { LogicalType } from "./logical_type.ts";
import { logicalTypeOf } from "./lookup.ts";
import { nativeBranchIndex } from "./native_branch.ts";
import { nativeOf } from "./stand_ins.ts";

/** How to convert logical types. */
export interface LogicalOptions extends LimitOptions {
  /** The caller's own logical types. One with a standard name replaces the standard one where it applies. */
  readonly logicalTypes?: readonly LogicalType[];
}

/** Gives a copy of a decoded value in which each logical type has its native form. @rule logical.underlying */
export function toLogical(schema: Schema, value: InputValue, options?: LogicalOptions): unknown {
  requireSchema(schema);
  return withinRuntimeLimits(() => new ToNative(options).convert(schema, value as Value));
}

/**
 * The reverse of `toLogical`: gives a value to encode. It also takes a native form as `JSON.stringify` spells it, and a
 * `Date` for a timestamp. It never rounds.
 * @rule logical.underlying
 */
export function fromLogical(schema: Schema, value: unknown, options?: LogicalOptions): Value {
  requireSchema(schema);
  return withinRuntimeLimits(() => new ToUnderlying(options).convert(schema, value as Value));
}

/**
 * Inside a converter a `Value` may hold native forms, which that type cannot express. A level of nesting takes two calls,
 * with a union or without, so that the deepest datum fits the stack.
 */
abstract class Converter extends Trail {
  protected readonly own: readonly LogicalType[];

  constructor(options: LogicalOptions | undefined) {
    super(limitsOf(options));
    this.own = options?.logicalTypes ?? [];
  }

  abstract convert(schema: Schema, value: Value): Value;

  protected attempt(type: LogicalType, Fault: ErrorClass, convert: () => Value): Value {
    try {
      return convert();
    } catch (error) {
      const reason = error instanceof AvroError ? error.reason : error instanceof Error ? error.message : error;
      throw Object.assign(new Fault(`invalid ${type.name}: ${reason}`, type.rule, this.place()), { cause: error });
    }
  }

  protected convertParts(schema: Schema, value: Value): Value {
    if (schema.type === "record") {
      const source = fit.asRecord(schema, value, this);
      const record: RecordValue = {};
      this.enter();
      for (let index = 0; index < schema.fields.length; index++) {
        const { name, type } = schema.fields[index] as Field;
        this.at(name);
        setField(record, name, this.convert(type, fit.asPresent(getField(source, name), this)));
      }
      value = record;
    } else if (schema.type === "array") {
      const items = [...fit.asArray(value, this)];
      this.enter();
      for (let index = 0; index < items.length; index++) {
        this.at(index);
        items[index] = this.convert(schema.items, fit.asPresent(items[index], this));
      }
      value = items;
    } else if (schema.type === "map") {
      const source = fit.asMap(value, this);
      const map = new Map<string, Value>();
      this.enter();
      for (const key of source.keys()) {
        this.at(String(key));
        map.set(fit.asString(key, this), this.convert(schema.values, fit.asPresent(source.get(key), this)));
      }
      value = map;
    } else return value;
    this.leave();
    return value;
  }
}

class ToNative extends Converter {
  convert(schema: Schema, value: Value): Value {
    if (schema.type !== "union") return this.#native(schema, this.convertParts(schema, value));
    const index = fit.chosenBranch(schema, value, this);
    const branch = schema.branches[index] as Schema;
    const native = this.#native(branch, this.convertParts(branch, bareValue(value)));
    const isBare = !(value instanceof Branch) && nativeBranchIndex(schema, native, this.own) === index;
    return isBare ? native : new Branch(typeName(branch), native);
  }

  #native(schema: Schema, value: Value): Value {
    const type = logicalTypeOf(schema, this.own);
    if (type === undefined) return value;
    const underlying = this.#checked(schema, value);
    return this.attempt(type, DecodeError, () => type.toNative(underlying, schema) as Value);
  }

  /** A logical type trusts its input, and would make a wrong date or decimal of a value of another type. */
  #checked(schema: Schema, value: Value): Value {
    switch (schema.type) {
      case "int":
        return fit.asInt(value, this);
      case "long":
        return fit.asLong(value, this);
      case "bytes":
        return fit.asBytes(value, this);
      case "string":
        return fit.asString(value, this);
      case "fixed":
        return fit.asFixed(schema, value, this);
      default:
        return value;
    }
  }
}

class ToUnderlying extends Converter {
  convert(schema: Schema, value: Value): Value {
    if (schema.type !== "union") return this.convertParts(schema, this.#underlying(schema, value));
    const branch = schema.branches[nativeBranchIndex(schema, value, this.own)];
    if (branch === undefined) throw fit.noBranch(schema, value, this);
    return unionValue(schema, branch, this.convertParts(branch, this.#underlying(branch, bareValue(value))));
  }

  #underlying(schema: Schema, value: Value): Value {
    const type = logicalTypeOf(schema, this.own);
    if (type === undefined) return value;
    return this.attempt(type, EncodeError, () => type.toUnderlying(nativeOf(value, type), schema));
  }
}
