import * as fit from "../encoding/fit.ts";
import { AvroError, DecodeError, EncodeError, type ErrorClass } from "../errors.ts";
import { type LimitOptions, limitsOf, withinRuntimeLimits } from "../limits.ts";
import { requireSchema } from "../schema/arguments.ts";
import { type Schema, typeName, type UnionSchema } from "../schema/schema.ts";
import { bareValue, branchIndex, unionValue } from "../schema/union_value.ts";
import {
  Branch,
  describeValue,
  getField,
  type InputValue,
  type RecordValue,
  setField,
  type Value,
} from "../schema/value.ts";
import { Trail } from "../trail.ts";
import type { LogicalType } from "./logical_type.ts";
import { logicalTypeOf } from "./lookup.ts";

/** How to convert logical types. */
export interface LogicalOptions extends LimitOptions {
  /** The caller's own logical types. One with a standard name replaces the standard one where it applies. */
  readonly logicalTypes?: readonly LogicalType[];
}

/** Gives a copy of a decoded value in which each logical type has its native form. @rule logical.underlying */
export function toLogical(schema: Schema, value: InputValue, options?: LogicalOptions): unknown {
  requireSchema(schema);
  return withinRuntimeLimits(() => new Converter(options).toNative(schema, value as Value));
}

/** The reverse of `toLogical`: gives a value to encode. It never rounds. @rule logical.underlying */
export function fromLogical(schema: Schema, value: unknown, options?: LogicalOptions): Value {
  requireSchema(schema);
  return withinRuntimeLimits(() => new Converter(options).toUnderlying(schema, value));
}

/** Inside the converter a `Value` may hold native forms, which that type cannot express. */
class Converter extends Trail {
  readonly #own: readonly LogicalType[] | undefined;

  constructor(options: LogicalOptions | undefined) {
    super(limitsOf(options));
    this.#own = options?.logicalTypes;
  }

  readonly toNative = (schema: Schema, value: Value): Value => {
    if (schema.type === "union") {
      const index = fit.chosenBranch(schema, value, this);
      const branch = schema.branches[index] as Schema;
      const native = this.toNative(branch, bareValue(value));
      const isBare = !(value instanceof Branch) && this.#branchOf(schema, native) === index;
      return isBare ? native : new Branch(typeName(branch), native);
    }
    const inner = this.#convertParts(schema, value, this.toNative);
    const type = logicalTypeOf(schema, this.#own);
    if (type === undefined) return inner;
    const underlying = this.#checked(schema, inner);
    return this.#attempt(type, DecodeError, () => type.toNative(underlying, schema) as Value);
  };

  readonly toUnderlying = (schema: Schema, value: unknown): Value => {
    if (schema.type === "union") {
      const branch = schema.branches[this.#branchOf(schema, value)];
      if (branch === undefined) throw fit.noBranch(schema, value, this);
      return unionValue(schema, branch, this.toUnderlying(branch, bareValue(value as Value)));
    }
    const type = logicalTypeOf(schema, this.#own);
    const outer = type === undefined ? value as Value : this.#attempt(type, EncodeError, () => {
      if (!type.isNative(value)) throw new Error(`expected its native form, found ${describeValue(value)}`);
      return type.toUnderlying(value, schema);
    });
    return this.#convertParts(schema, outer, this.toUnderlying);
  };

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

  /** The branch of a value in native form, or -1. A logical type that claims the value comes first. */
  #branchOf(union: UnionSchema, value: unknown): number {
    const claims = union.branches.map((branch) => {
      const isCandidate = !(value instanceof Branch) || value.name === typeName(branch);
      return isCandidate && logicalTypeOf(branch, this.#own)?.isNative(bareValue(value as Value));
    });
    const first = claims.indexOf(true);
    if (first === -1) return branchIndex(union, value);
    return first === claims.lastIndexOf(true) ? first : -1;
  }

  #attempt(type: LogicalType, Fault: ErrorClass, convert: () => Value): Value {
    try {
      return convert();
    } catch (error) {
      const reason = error instanceof AvroError ? error.reason : error instanceof Error ? error.message : error;
      throw Object.assign(new Fault(`invalid ${type.name}: ${reason}`, type.rule, this.place()), { cause: error });
    }
  }

  #convertParts(schema: Schema, value: Value, convert: (schema: Schema, value: Value) => Value): Value {
    const part = (key: string | number, type: Schema, item: Value | undefined): Value => {
      this.enter();
      this.at(key);
      const converted = convert(type, fit.asPresent(item, this));
      this.leave();
      return converted;
    };
    switch (schema.type) {
      case "record": {
        const source = fit.asRecord(schema, value, this);
        const record: RecordValue = {};
        for (const { name, type } of schema.fields) setField(record, name, part(name, type, getField(source, name)));
        return record;
      }
      case "array":
        return fit.asArray(value, this).map((item, index) => part(index, schema.items, item));
      case "map":
        return new Map(Array.from(fit.asMap(value, this), ([key, item]) => {
          const name = fit.asString(key, this);
          return [name, part(name, schema.values, item)];
        }));
      default:
        return value;
    }
  }
}
