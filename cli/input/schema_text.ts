/** What the commands forgive in the JSON text of a schema or protocol. */
import { createScanner } from "jsonc-parser";
import type { SchemaText } from "../../src/schema/mod.ts";
import { CommandError } from "../errors.ts";

/** The JSON that a text holds, past its comments and inside any registry's reply. */
export function forgiven(text: string, source: string): Required<SchemaText> {
  const clean = withoutComments(text);
  const inner = unwrapped(clean, source);
  return inner.text === clean ? inner : { ...inner, text: withoutComments(inner.text) };
}

/** Blanks the comments, which avro-tools reads past, so that lines and columns stay as they are. */
function withoutComments(text: string): string {
  if (!/\/[/*]/.test(text)) return text;
  const scanner = createScanner(text);
  let [clean, copied] = ["", 0];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    const token = text.slice(start, end);
    if (!token.startsWith("//") && !(token.startsWith("/*") && token.endsWith("*/"))) continue;
    clean += text.slice(copied, start) + token.replace(/[^\r\n]/g, " ");
    copied = end;
  }
  return clean + text.slice(copied);
}

/** The schema inside a schema registry's reply, or else the text as it is. */
export function unwrapped(text: string, source: string): Required<SchemaText> {
  const reply = /"schema"\s*:\s*"/.test(text) ? membersOf(text) : {};
  if (typeof reply.schema !== "string" || "type" in reply || "protocol" in reply) return { text, source };
  if ((reply.schemaType ?? "AVRO") !== "AVRO") {
    throw new CommandError(
      `${source} is a registry's reply for a ${JSON.stringify(reply.schemaType)} schema, not Avro`,
    );
  }
  return { text: reply.schema.replace(/\r\n?/g, "\n"), source: `the schema in ${source}` };
}

/** Faults of syntax are left to the schema's parser, which names their place. */
function membersOf(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
