/** Takes a command line as avro-tools would: flags with one dash or abbreviated, and `file:` URLs for paths. */
import type { Command, Option } from "commander";
import { localPath } from "./input/file_url.ts";

const SCHEMA = ["schema", "schema-file"];
const CODEC = ["codec", "level"];

/** The commands that do so, with their flags in avro-tools. Only these abbreviate, so a new flag breaks no script. */
const THEIR_FLAGS = new Map<string, readonly string[]>(Object.entries({
  canonical: [],
  cat: ["offset", "limit", "samplerate"],
  compat: [],
  concat: [],
  count: [],
  dissect: [],
  fingerprint: ["fingerprint"],
  fragtojson: ["no-pretty", "schema-file"],
  fromjson: [...SCHEMA, ...CODEC],
  getmeta: ["key"],
  getschema: [],
  idl: [],
  idl2schemata: [],
  jsontofrag: ["schema-file"],
  random: ["count", "seed", ...SCHEMA, ...CODEC],
  recodec: CODEC,
  repair: [],
  rpcprotocol: [],
  rpcreceive: ["data", "file"],
  rpcsend: ["data", "file"],
  tojson: ["pretty", "head", "reader-schema", "reader-schema-file"],
  validate: [],
}));

/** The words after a command's name, as its own parser wants them. */
export function ownSpelling(command: Command, given: readonly string[]): string[] {
  const abbreviable = THEIR_FLAGS.get(command.name());
  if (abbreviable === undefined) return [...given];
  const [left, words] = [[...given], [] as string[]];
  let hasFlagsEnded = false;
  for (let word = left.shift(); word !== undefined; word = left.shift()) {
    const [, flag, attached] = /^(--?[a-z][\w-]*)(?:=(.*))?$/is.exec(word) ?? [];
    hasFlagsEnded ||= word === "--";
    const option = flag === undefined || hasFlagsEnded ? undefined : optionFor(flag, command, abbreviable);
    if (option === undefined) words.push(word === "-help" && !hasFlagsEnded ? "--help" : operand(word, command));
    else {
      const value = attached ?? (option.required ? left.shift() : undefined);
      words.push(value === undefined ? `${option.long}` : `${option.long}=${valueFor(option, value)}`);
    }
  }
  return words;
}

function optionFor(flag: string, { options }: Command, abbreviable: readonly string[]): Option | undefined {
  // It is the help here, though tojson has --head.
  if (flag === "-h") return undefined;
  const name = flag.replace(/^--?/, "");
  const exact = options.find(({ long, short }) => long === `--${name}` || short === flag);
  const meant = abbreviable.filter((each) => each.startsWith(name));
  return exact ?? (meant.length === 1 ? options.find(({ long }) => long === `--${meant[0]}`) : undefined);
}

function valueFor({ flags }: Option, value: string): string {
  return /<(file|folder|container)>/.test(flags) ? localPath(value) : value;
}

/** `fingerprint` prints each name as it was given, and the URL of a server is no file. */
function operand(word: string, command: Command): string {
  const stays = command.name() === "fingerprint" || (command.name().startsWith("rpc") && !/^file:/i.test(word));
  return stays ? word : localPath(word);
}
