import type { ByteQueue } from "../../src/container/byte_queue.ts";
import { restate } from "../../src/container/restate.ts";
import { AvroError, DecodeError } from "../../src/errors.ts";
import { limitError, limitsOf } from "../../src/limits.ts";
import type { Schema } from "../../src/schema/schema.ts";
import type { Value } from "../../src/schema/value.ts";
import { type JsonOptions, jsonParser } from "../json_encoding.ts";
import { JsonSplitter } from "./json_splitter.ts";
import { type Position, positionAfter, TEXT_START, textChunks } from "./text.ts";

/** The values of a text that holds any number of them, in any layout. Each batch must be used up before the next. */
export async function* jsonValues(
  input: ByteQueue,
  schema: Schema,
  options: JsonOptions,
): AsyncGenerator<Iterable<Value>> {
  const limits = limitsOf(options);
  const parse = jsonParser(schema, options);
  const splitter = new JsonSplitter();
  let pending = "";
  let start = TEXT_START;

  function takePending(): Value {
    try {
      if (pending.startsWith(",")) {
        throw new DecodeError("values are separated by white space, with no commas", "json.syntax", TEXT_START);
      }
      return parse(pending);
    } catch (error) {
      throw error instanceof AvroError ? placed(explained(error, pending), start) : error;
    } finally {
      start = positionAfter(start, pending);
      pending = "";
    }
  }

  function* valuesIn(text: string): Generator<Value> {
    for (let at = 0; at < text.length;) {
      const first = splitter.skipSpace(text, at);
      if (first > at) start = positionAfter(start, text.slice(at, first));
      const end = splitter.findEnd(text, first);
      at = end === -1 ? text.length : end;
      pending += text.slice(first, at);
      if (pending.length > limits.maxLength) throw limitError("the length of one value", "maxLength", limits, start);
      if (end !== -1) yield takePending();
    }
  }

  for await (const text of textChunks(input)) yield valuesIn(text);
  if (splitter.isInValue) yield [takePending()];
}

/** Adds advice on two habits of programs that export JSON. */
function explained(error: AvroError, text: string): AvroError {
  const advice = /found "-?(NaN|Infinity)?"$/.test(error.reason) && /NaN|Infinity/.test(text)
    ? 'write NaN and the infinities as the strings "NaN", "Infinity" and "-Infinity"'
    : error.place.path === "$" && text.startsWith("[")
    ? "if the array is a list of datums, put one after another instead, as jq -c '.[]' does"
    : undefined;
  return advice === undefined ? error : new DecodeError(`${error.reason}; ${advice}`, error.rule, error.place);
}

/** Moves an error's place from one value's text to the whole input. */
function placed(error: AvroError, start: Position): AvroError {
  const { line = 1, column = 1 } = error.place;
  const place = { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column };
  return restate(error, undefined, { place });
}
