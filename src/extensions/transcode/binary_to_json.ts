import type { BinaryReader } from "../../encoding/binary_reader.ts";
import { Blocks } from "../../encoding/blocks.ts";
import type { RecordSchema, Schema, UnionSchema } from "../../schema/schema.ts";
import type { ByteBuffer } from "../buffers/byte_buffer.ts";
import { indexesByWrapperKey } from "./branch_names.ts";
import { giveUp, rethrowOwnFault } from "./give_up.ts";
import { addByteString, addDouble, addFloat, addInteger, addString } from "./json_scalars.ts";
import { MapKeys } from "./map_keys.ts";

type Print = (reader: BinaryReader) => void;

const [COMMA, COLON, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x2c, 0x3a, 0x5b, 0x5d, 0x7b, 0x7d];
const encoder = new TextEncoder();

/** A function that adds the next datum's JSON to `out`. If it gives false, the reader and `out` are as they were. */
export function binaryToJson(schema: Schema, out: ByteBuffer): (reader: BinaryReader) => boolean {
  const printers = new Printers(out);
  return (reader) => {
    const { offset } = reader;
    const { length } = out;
    try {
      printers.keys.restart();
      reader.restart();
      printers.of(schema)(reader);
      return true;
    } catch (error) {
      rethrowOwnFault(error);
      reader.offset = offset;
      out.length = length;
      return false;
    }
  };
}

/** Makes a function for each part of a schema, when data first needs it. */
class Printers {
  readonly keys = new MapKeys();
  readonly #out: ByteBuffer;
  readonly #made = new Map<Schema, Print>();

  constructor(out: ByteBuffer) {
    this.#out = out;
  }

  of(schema: Schema): Print {
    let print = this.#made.get(schema);
    if (print === undefined) this.#made.set(schema, print = this.#make(schema));
    return print;
  }

  #make(schema: Schema): Print {
    const out = this.#out;
    switch (schema.type) {
      case "null":
        return () => out.addLatin1("null");
      case "boolean":
        return (reader) => out.addLatin1(reader.readBoolean() ? "true" : "false");
      case "int":
        return (reader) => addInteger(out, reader.readInt());
      case "long":
        return (reader) => printLong(reader, out);
      case "float":
        return (reader) => addFloat(out, reader.readFloat(), schema);
      case "double":
        return (reader) => addDouble(out, reader.readDouble());
      case "bytes":
        return (reader) => addByteString(out, reader.bytes, pass(reader), reader.offset);
      case "string":
        return (reader) => addString(out, reader.bytes, pass(reader), reader.offset);
      case "fixed":
        return (reader) => addByteString(out, reader.bytes, pass(reader, schema.size), reader.offset);
      case "enum": {
        const spellings: Uint8Array[] = [];
        return (reader) => {
          const index = reader.readInt();
          out.addBytes(spellings[index] ??= encoder.encode(JSON.stringify(schema.symbols[index] ?? giveUp())));
        };
      }
      case "record":
        return this.#record(schema);
      case "array":
        return this.#array(this.of(schema.items));
      case "map":
        return this.#map(this.of(schema.values));
      case "union":
        return this.#union(schema);
    }
  }

  #record({ fields }: RecordSchema): Print {
    const out = this.#out;
    const keys = fields.map(({ name }, index) => encoder.encode(`${index > 0 ? "," : ""}${JSON.stringify(name)}:`));
    let prints: Print[] | undefined;
    return (reader) => {
      prints ??= fields.map(({ type }) => this.of(type));
      const start = reader.offset;
      reader.enter();
      out.addByte(OPEN_BRACE);
      for (let index = 0; index < prints.length; index++) {
        out.addBytes(keys[index] as Uint8Array);
        (prints[index] as Print)(reader);
      }
      out.addByte(CLOSE_BRACE);
      reader.leaveRecord(start, prints.length);
    };
  }

  #array(printItem: Print): Print {
    const out = this.#out;
    return (reader) => {
      const blocks = new Blocks(reader, "binary.array");
      reader.enter();
      let separator = OPEN_BRACKET;
      for (let count = blocks.next(); count > 0; count = blocks.next()) {
        for (; count > 0; count--, separator = COMMA) {
          const start = reader.offset;
          out.addByte(separator);
          printItem(reader);
          reader.countIfEmpty(start);
        }
      }
      if (separator !== COMMA) out.addByte(separator);
      out.addByte(CLOSE_BRACKET);
      reader.leave();
    };
  }

  #map(printValue: Print): Print {
    const out = this.#out;
    return (reader) => {
      const blocks = new Blocks(reader, "binary.map");
      const first = this.keys.open();
      reader.enter();
      let separator = OPEN_BRACE;
      for (let count = blocks.next(); count > 0; count = blocks.next()) {
        for (; count > 0; count--, separator = COMMA) {
          const start = pass(reader);
          this.keys.add(reader.bytes, start, reader.offset);
          out.addByte(separator);
          addString(out, reader.bytes, start, reader.offset);
          out.addByte(COLON);
          printValue(reader);
        }
      }
      if (separator !== COMMA) out.addByte(separator);
      out.addByte(CLOSE_BRACE);
      this.keys.close(first);
      reader.leave();
    };
  }

  #union(union: UnionSchema): Print {
    const out = this.#out;
    const prints = union.branches.map((branch) => this.of(branch));
    const openings = union.branches.map((): Uint8Array | undefined => undefined);
    for (const [name, index] of indexesByWrapperKey(union)) {
      openings[index] = encoder.encode(`{${JSON.stringify(name)}:`);
    }
    const nullIndex = union.branches.findIndex(({ type }) => type === "null");
    return (reader) => {
      const index = reader.readInt();
      if (index === nullIndex && index >= 0) return out.addLatin1("null");
      out.addBytes(openings[index] ?? giveUp());
      (prints[index] as Print)(reader);
      out.addByte(CLOSE_BRACE);
    };
  }
}

/** Moves past a string, bytes or fixed value, and gives the offset of its content. */
function pass(reader: BinaryReader, size: number = reader.readLength("binary.bytes")): number {
  reader.checkLength(size);
  return reader.advance(size, "binary.bytes");
}

function printLong(reader: BinaryReader, out: ByteBuffer): void {
  const start = reader.offset;
  const rounded = reader.readCount("binary.long");
  if (Number.isSafeInteger(rounded)) return addInteger(out, rounded);
  reader.offset = start;
  out.addLatin1(reader.readLong().toString());
}
