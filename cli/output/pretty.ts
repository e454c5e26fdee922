import { Buffer } from "node:buffer";
import { ByteBuffer } from "../../src/extensions/buffers/byte_buffer.ts";
import type { Json } from "../../src/json/json.ts";
import { parseJson } from "../../src/json/parse.ts";
import { stringifyJson } from "../../src/json/stringify.ts";
import { withinRuntimeLimits } from "../../src/limits.ts";
import { textIn } from "../input/text.ts";
import type { OutputKind } from "./overwrite.ts";

const [NEWLINE, SPACE, QUOTE, COMMA, COLON, BACKSLASH] = [0x0a, 0x20, 0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];

/** JSON laid out as avro-tools does it: a member to a line, ` : ` after a key, and arrays run in. */
export function prettyJson(json: Json): string {
  const out = new ByteBuffer();
  addPretty(out, Buffer.from(stringifyJson(json)));
  return withinRuntimeLimits(() => textIn(out.view()));
}

/** What `idl` and `idl2schemata` write, which its layout tells from a schema that somebody typed. */
export const COMPILED_IDL: OutputKind = {
  name: "compiled IDL",
  isOwn(old): boolean {
    const text = old.text().replaceAll("\r\n", "\n").trimEnd();
    return text === prettyJson(parseJson(text, { limits: { maxDepth: Infinity } }));
  },
};

/** Adds the same layout of JSON that has no white space. Working on its bytes needs no recursion and copies each once. */
export function addPretty(out: ByteBuffer, json: Uint8Array): void {
  let indent = 0;
  function breakLine(): void {
    out.addByte(NEWLINE);
    out.reserve(indent).fill(SPACE, out.length, out.length += indent);
  }
  /** For each open array or object, whether it is an object. */
  const open: boolean[] = [];
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const byte = json[at] as number;
    if (isInString || byte === QUOTE) {
      out.addByte(byte);
      if (byte === BACKSLASH) out.addByte(json[++at] as number);
      if (byte === QUOTE) isInString = !isInString;
    } else if (byte === COLON) out.addLatin1(" : ");
    else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) {
      open.pop();
      if (byte === CLOSE_BRACE) indent -= 2;
      if (byte === CLOSE_BRACE && json[at - 1] !== OPEN_BRACE) breakLine();
      else if (json[at - 1] !== OPEN_BRACE && json[at - 1] !== OPEN_BRACKET) out.addByte(SPACE);
      out.addByte(byte);
    } else {
      out.addByte(byte);
      if (byte === OPEN_BRACE) indent += 2;
      if (byte === OPEN_BRACE || byte === OPEN_BRACKET) open.push(byte === OPEN_BRACE);
      else if (byte !== COMMA) continue;
      if (open.at(-1) && json[at + 1] !== CLOSE_BRACE) breakLine();
      else out.addByte(SPACE);
    }
  }
}
