import { decode, decodeJson, encode, encodeJson } from "../../mod.ts";
import { fromHex, toHex } from "../notation.ts";
import { fromNotation, toNotation } from "../notation_value.ts";
import { type ChapterOperations, readerSchemaOf, required, writerSchemaOf } from "./operations.ts";

/** The binary and JSON encodings, and schema resolution. */
export const encodingChapter: ChapterOperations = {
  features: ["resolution", "aliases", "utf16-strings"],
  operations: {
    encode: (request) => ({ bytes: toHex(encode(writerSchemaOf(request), fromNotation(required(request, "value")))) }),
    decode(request) {
      const schema = writerSchemaOf(request);
      const readerSchema = readerSchemaOf(request);
      const value = decode(schema, fromHex(required(request, "bytes")), { readerSchema });
      return { value: toNotation(readerSchema ?? schema, value) };
    },
    encodeJson: (request) => ({ text: encodeJson(writerSchemaOf(request), fromNotation(required(request, "value"))) }),
    decodeJson(request) {
      const schema = writerSchemaOf(request);
      return { value: toNotation(schema, decodeJson(schema, required(request, "text"))) };
    },
  },
};
