import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";

/** The path that a `file:` URL stands for. Any other URL is refused, and a path stays as it is. */
export function localPath(word: string): string {
  if (!/^(file:\/|[a-z][a-z\d+.-]+:\/\/)/i.test(word) || existsSync(word)) return word;
  const path = /^file:(?:\/\/(?:localhost)?)?(\/(?!\/).*)$/is.exec(word)?.[1];
  if (path === undefined) {
    throw new CommandError(`${word} is not a local file: give a path, or file:// and a whole path`, EXIT_CANNOT_RUN);
  }
  const pathOf = (text: string): string => fileURLToPath(`file://${text.replace(/[^\w/:]/gu, encodeURIComponent)}`);
  // avro-tools takes %20 as it stands, while browsers and file managers mean a space by it.
  const readings = [pathOf(path), pathOf(decoded(path))] as const;
  return readings.find(existsSync) ?? readings.find((each) => existsSync(dirname(each))) ?? readings[0];
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
