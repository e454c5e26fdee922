import {
  AvroError,
  Branch,
  decode,
  DecodeError,
  encode,
  type LimitOptions,
  parseJson,
  type ParseOptions,
  parseSchema,
  type Schema,
  stringifyJson,
  stringifySchema,
} from "../../../mod.ts";
import { restate } from "../../container/restate.ts";
import { limitError, limitsOf, withinRuntimeLimits } from "../../limits.ts";
import { requireSchema } from "../../schema/arguments.ts";
import type { Bytes } from "../../schema/value.ts";
import { typeJson } from "./from_datum.ts";
import { fullname, META_SCHEMA } from "./meta_schema.ts";
import { typeDatum } from "./to_datum.ts";

const VERSION = 1;
/** The version as an int in the binary encoding. */
const FIRST_BYTE = 0x02;

/** How to write a schema in binary. */
export interface EncodeSchemaOptions extends LimitOptions {
  /** `complete`, the default, keeps everything. `compact` keeps what Parsing Canonical Form keeps. */
  readonly form?: "complete" | "compact";
}

/** Writes a schema as a datum of `META_SCHEMA`. */
export function encodeSchema(schema: Schema, options: EncodeSchemaOptions = {}): Bytes {
  requireSchema(schema);
  const { form = "complete" } = options;
  if (form !== "complete" && form !== "compact") throw new TypeError('the form must be "complete" or "compact"');
  const prefix = form === "compact" ? "Compact" : "";
  return asDatum(options, (limits) => {
    const type = typeDatum(parseJson(stringifySchema(schema), limits), prefix);
    return encode(META_SCHEMA, { version: VERSION, form: new Branch(fullname(`${prefix}Type`), type) }, limits);
  });
}

/** Reads a schema in either form, with all the checks of `parseSchema`. Any bytes give a schema or an `AvroError`. */
export function decodeSchema(bytes: Uint8Array, options: ParseOptions = {}): Schema {
  try {
    checkVersion(bytes);
    const json = asDatum(options, (limits) => {
      const { form } = decode(META_SCHEMA, bytes, limits) as { form: Branch };
      return typeJson(form.value, limits);
    });
    return parseSchema(stringifyJson(json), options);
  } catch (error) {
    if (!(error instanceof AvroError)) throw error;
    // The caller has never seen the text that lines and columns would count in.
    throw restate(error, undefined, { place: { source: options.source, line: undefined, column: undefined } });
  }
}

/** The version comes first, because the rest of a later one need not decode at all. */
function checkVersion([first]: Uint8Array): void {
  if (first === undefined || first === FIRST_BYTE) return;
  const reason = '{["'.includes(String.fromCharCode(first))
    ? "this looks like JSON text, which parseSchema reads, and not like a binary schema"
    : `this is no binary schema, or one of a later version than ${VERSION}: it does not start with the byte 02`;
  throw new DecodeError(reason, undefined, { offset: 0, path: "$.version" });
}

/** Runs `work` with room for any schema within `maxSchemaDepth`: a level of its JSON is at most two of the datum. */
function asDatum<T>(options: LimitOptions, work: (options: LimitOptions) => T): T {
  const limits = limitsOf(options);
  const maxDepth = 2 * limits.maxSchemaDepth + 4;
  try {
    return withinRuntimeLimits(() => work({ limits: { ...limits, maxDepth } }));
  } catch (error) {
    const isTooDeep = error instanceof AvroError && error.reason.endsWith(`limit maxDepth = ${maxDepth}`);
    throw isTooDeep ? limitError("the nesting", "maxSchemaDepth", limits, { path: error.place.path }) : error;
  }
}
