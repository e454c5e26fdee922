import { ByteQueue } from "../../src/container/byte_queue.ts";
import { restate } from "../../src/container/restate.ts";
import { encode } from "../../src/encoding/binary.ts";
import { AvroError, DecodeError } from "../../src/errors.ts";
import { JsonToBinary } from "../../src/extensions/transcode/mod.ts";
import { limitError, type Limits, limitsOf, withinRuntimeLimits } from "../../src/limits.ts";
import type { Schema } from "../../src/schema/schema.ts";
import type { Value } from "../../src/schema/value.ts";
import { type JsonOptions, jsonParser } from "../json_encoding.ts";
import { isSpace, JsonSplitter, skipSpace } from "./json_splitter.ts";
import { type Position, positionAfter, TEXT_START, textIn, textLength, utf8Chunks } from "./text.ts";

/** Each batch must be used up before the next. */
type Batches<T> = AsyncGenerator<Iterable<T>>;

/** A faster way than parsing, which gives -1 for a value that it does not take, and else the offset of its end. */
interface Shortcut<T> {
  read(text: Uint8Array, start: number): number;
  datum(): T;
}

/** The values of a text that holds any number of them, in any layout. */
export function jsonValues(input: ByteQueue, schema: Schema, options: JsonOptions): Batches<Value> {
  return batchesOf(input, limitsOf(options), jsonParser(schema, options));
}

/** The same values in the binary encoding. The bytes of each hold until the next. */
export function jsonDatums(input: ByteQueue, schema: Schema, options: JsonOptions): Batches<Uint8Array> {
  const [limits, parse] = [limitsOf(options), jsonParser(schema, options)];
  const shortcut = options.plain ? undefined : new JsonToBinary(schema, limits);
  return batchesOf(input, limits, (text) => encode(schema, parse(text), options), shortcut);
}

async function* batchesOf<T>(
  input: ByteQueue,
  limits: Limits,
  parse: (text: string) => T,
  shortcut?: Shortcut<T>,
): Batches<T> {
  const queue = new ByteQueue(utf8Chunks(input));
  const splitter = new JsonSplitter();
  /** Where the queue starts. */
  let position = TEXT_START;
  /** How much of a value that starts there has been searched for its end, in bytes and as a string. */
  let [searched, length] = [0, 0];
  const positionAt = (offset: number): Position => positionAfter(position, queue.bytes.subarray(0, offset));

  function parseBetween(start: number, end: number): T {
    const bytes = queue.bytes.subarray(start, end);
    if (shortcut?.read(bytes, 0) === bytes.length) return shortcut.datum();
    const text = withinRuntimeLimits(() => textIn(bytes));
    try {
      if (text.startsWith(",")) {
        throw new DecodeError("values are separated by white space, with no commas", "json.syntax", TEXT_START);
      }
      return parse(text);
    } catch (error) {
      throw error instanceof AvroError ? placed(explained(error, text), positionAt(start)) : error;
    }
  }

  function* wholeValues(text: Uint8Array): Generator<T> {
    let start = 0;
    while ((start = skipSpace(text, start)) < text.length) {
      let end = searched > 0 ? -1 : shortcut?.read(text, start) ?? -1;
      if (shortcut !== undefined && end !== -1 && isSpace(text[end])) yield shortcut.datum();
      else {
        end = splitter.findEnd(text, start + searched);
        length += textLength(text.subarray(start + searched, end === -1 ? text.length : end));
        if (length > limits.maxLength) {
          throw limitError("the length of one value", "maxLength", limits, positionAt(start));
        }
        if (end === -1) break;
        searched = length = 0;
        yield parseBetween(start, end);
      }
      start = end;
    }
    searched = text.length - start;
    position = positionAt(start);
    queue.skip(start);
  }

  while (await queue.fill(searched + 1)) yield wholeValues(queue.bytes);
  if (searched > 0) yield [parseBetween(0, searched)];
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
