/** The values that a sketch describes, and their binary layout. */
import type { Schema, Value } from "../../mod.ts";
import { encodeWith } from "../../src/encoding/binary.ts";
import type { BinaryWriter } from "../../src/encoding/binary_writer.ts";
import { writeValue } from "../../src/encoding/write_value.ts";
import { bareValue, branchIndex, unionValue } from "../../src/schema/union_value.ts";
import type { RecordValue } from "../../src/schema/value.ts";
import { plain, type Sketch } from "./sketch.ts";

/** The sketch behind each type of a schema. */
export type Origins = Map<Schema, Sketch>;

/** Thrown for a trial that makes no fair case. */
export class Unfit extends Error {
  override readonly name = "Unfit";
}

/** Past these, arrays and maps are empty and unions null. A library's limit on depth is not what is tested. */
const WIND_DOWN = { depth: 7, values: 80 };
const DEEPEST = 14;

interface Drawing {
  readonly count: number;
  /** As in a trial. */
  readonly recursion: number;
  /** A default takes the first branch of each union, on which all versions of Avro agree. */
  readonly asDefault?: boolean;
}

/** Values of a schema, as the sketches of its types describe them. */
export function drawValues(root: Schema, origins: Origins, { count, recursion, asDefault }: Drawing): Value[] {
  const turns = new Map<readonly unknown[], number>();
  let drawn = 0;
  function next<T>(pool: readonly T[]): T {
    const turn = turns.get(pool) ?? 0;
    turns.set(pool, turn + 1);
    return pool[turn % pool.length]!;
  }
  function draw(schema: Schema, outer: readonly Schema[]): Value {
    const path = [...outer, schema];
    if (path.length > DEEPEST) throw new Unfit("The value does not end");
    const sketch = origins.get(schema) ?? plain(schema.type);
    const repeats = outer.filter((type, index) => type.type === "record" && outer.indexOf(type) < index).length;
    const ending = repeats > recursion || outer.length >= WIND_DOWN.depth || ++drawn > WIND_DOWN.values;
    const items = <T>(item: () => T): T[] => Array.from({ length: ending ? 0 : next(sketch.picks) }, item);
    switch (schema.type) {
      case "record":
        return Object.fromEntries(schema.fields.map(({ name, type }) => [name, draw(type, path)]));
      case "enum":
        return schema.symbols[next(sketch.picks) % schema.symbols.length]!;
      case "array":
        return items(() => draw(schema.items, path));
      case "map": {
        const map = new Map<string, Value>();
        for (const key of items(() => next(sketch.scalars) as string)) {
          map.set(map.has(key) ? `${key}${map.size}` : key, draw(schema.values, path));
        }
        return map;
      }
      case "union": {
        const exit = ending && !asDefault ? schema.branches.find(({ type }) => type === "null") : undefined;
        const branch = exit ?? schema.branches[asDefault ? 0 : next(sketch.picks) % schema.branches.length]!;
        return unionValue(schema, branch, draw(branch, path));
      }
      case "fixed": {
        const bytes = next(sketch.scalars) as Uint8Array;
        return Uint8Array.from({ length: schema.size }, (_, index) => bytes[index % bytes.length]!);
      }
      default:
        // The default of a promoted field has a type that the sketch has no values for.
        return sketch.type === schema.type ? promotable(sketch, next(sketch.scalars)) : plain(schema.type).scalars[0]!;
    }
  }
  return Array.from({ length: count }, () => {
    drawn = 0;
    return draw(root, []);
  });
}

/** A value that its promotion keeps exactly. */
function promotable({ type, size, quirks }: Sketch, scalar: Value): Value {
  if (!quirks.includes("promoted")) return scalar;
  if (type === "int" && size === 3) return (scalar as number) % 2 ** 24 | 0;
  if (type === "long") return (scalar as bigint) % 2n ** (size % 2 === 1 ? 53n : 24n);
  return type === "bytes" ? (scalar as Uint8Array).map((byte) => byte & 0x7f) : scalar;
}

/** The binary encoding of a value, with arrays and maps in the blocks that their sketches ask for. */
export function layOut(schema: Schema, value: Value, origins: Origins): Uint8Array {
  return encodeWith((writer) => write(schema, value, origins, writer));
}

function write(schema: Schema, value: Value, origins: Origins, writer: BinaryWriter): void {
  if (schema.type === "record") {
    for (const { name, type } of schema.fields) write(type, (value as RecordValue)[name]!, origins, writer);
  } else if (schema.type === "union") {
    const index = branchIndex(schema, value);
    writer.writeInt(index);
    write(schema.branches[index]!, bareValue(value), origins, writer);
  } else if (schema.type === "array") {
    writeBlocks((value as Value[]).map((item) => layOut(schema.items, item, origins)), origins.get(schema), writer);
  } else if (schema.type === "map") {
    const entries = [...value as Map<string, Value>].map(([key, item]) =>
      encodeWith((entry) => {
        entry.writeString(key);
        write(schema.values, item, origins, entry);
      })
    );
    writeBlocks(entries, origins.get(schema), writer);
  } else writeValue(schema, value, writer);
}

function writeBlocks(items: Uint8Array[], { quirks, size }: Sketch = plain("array"), writer: BinaryWriter): void {
  const step = quirks.includes("split blocks") ? Math.ceil(size / 3) : items.length;
  for (let start = 0; start < items.length; start += step) {
    const block = items.slice(start, start + step);
    // With an even size, blocks with and without a byte size alternate.
    const sized = quirks.includes("sized blocks") && (size % 2 === 1 || start / step % 2 === 0);
    writer.writeInt(sized ? -block.length : block.length);
    if (sized) writer.writeInt(block.reduce((sum, item) => sum + item.length, 0));
    for (const item of block) writer.writeFixed(item);
  }
  writer.writeInt(0);
}
