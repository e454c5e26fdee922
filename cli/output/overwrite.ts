/** Keeps an output off the user's sources, as after `canonical *.avsc`, where the second schema is taken for it. */
import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { detectEncoding } from "../../conformance/corpus/text_encoding.ts";
import { CommandError, EXIT_CANNOT_RUN } from "../errors.ts";
import { framingOf } from "../input/framing.ts";
import { isIdl } from "../input/is_idl.ts";
import { fileError, pathsRead } from "../input/source.ts";
import { isSameFile, placeOf } from "./place.ts";

/** A file that an output would replace. */
export interface OldFile {
  readonly head: Uint8Array;
  /** Reads the whole file. */
  text(): string;
}

/** What a command writes. */
export interface OutputKind {
  /** Its name in a message, such as "a container". */
  readonly name: string;
  /** Whether the command could have written this file. It may throw instead of saying no. */
  isOwn(old: OldFile): boolean;
  /** Whether such a file may be replaced even when it is an input. */
  readonly inPlace?: boolean;
}

const HEAD_SIZE = 2 ** 16;
const SOURCE_NAME = /\.(avsc|avpr|avdl|[cm]?[jt]s)$/i;

/** Throws if `path` is an input or a source, unless it is the command's own. `inputs` adds to the files read so far. */
export function refuseOverwriting(path: string, kind: OutputKind, inputs: readonly string[] = []): void {
  const place = placeOf(path);
  if (typeof place === "number") return;
  const old = oldFileAt(existsSync(path) ? path : place);
  const isOwn = old !== undefined && isOwnOutput(old, kind);
  if (isOwn && kind.inPlace) return;
  if ([...pathsRead, ...inputs].some((input) => isSameFile(input, path))) {
    throw new CommandError(`writing ${kind.name} would overwrite the input ${path}`, EXIT_CANNOT_RUN);
  }
  if (old === undefined || isOwn || !(SOURCE_NAME.test(path) || SOURCE_NAME.test(place) || holdsSource(old))) return;
  throw new CommandError(
    `${path} would be overwritten, and is not ${kind.name} from an earlier run: give another output, or remove it first`,
    EXIT_CANNOT_RUN,
  );
}

function isOwnOutput(old: OldFile, kind: OutputKind): boolean {
  try {
    return kind.isOwn(old);
  } catch {
    return false;
  }
}

/** Data in any framing that we know, JSON behind any comments, or IDL. */
function holdsSource({ head }: OldFile): boolean {
  if (framingOf(head) !== undefined) return true;
  const { encoding } = detectEncoding(head);
  const text = new TextDecoder(encoding === "utf-32" ? "utf-8" : encoding).decode(head);
  return isIdl("", text) || /^\s*\/[/*][^]*"(type|protocol)"/.test(text);
}

/** Nothing is lost with an empty file, a device or a pipe. */
function oldFileAt(path: string): OldFile | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size === 0) return undefined;
    const [file, head] = [openSync(path, "r"), new Uint8Array(HEAD_SIZE)];
    try {
      return { head: head.subarray(0, readSync(file, head)), text: () => readFileSync(path, "utf8") };
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}
