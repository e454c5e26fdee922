/** The folder of `exchange --keep`. */
import { Buffer } from "node:buffer";
import { lstatSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SYNC_MARKER } from "../../conformance/corpus/tables/container_bytes.ts";
import { ALL_VALUES, isKeptName, type Keep } from "../../interop/exchange/survival/kept_files.ts";
import { fileError } from "../input/source.ts";
import { type OutputKind, refuseOverwriting } from "./overwrite.ts";

/**
 * Makes the folder, and gives the function that saves a file there. A run on a user's schema has inputs, so given its
 * implementations, what it would overwrite is refused before it starts.
 */
export function keeperIn(folder: string, survivalIds: readonly string[] | undefined): Keep {
  function writing(path: string, write: () => void): void {
    try {
      write();
    } catch (error) {
      throw fileError("write", path, error);
    }
  }
  const refuse = (name: string): void => refuseOverwriting(join(folder, name), kindOf(folder, name));
  writing(folder, () => mkdirSync(folder, { recursive: true }));
  const ids = survivalIds?.map(encodeURIComponent);
  if (ids !== undefined) readdirSync(folder).filter((name) => isKeptName(name, ids)).forEach(refuse);
  return (name, bytes) => {
    const path = join(folder, encodeURIComponent(name));
    refuse(encodeURIComponent(name));
    writing(path, () => writeFileSync(path, bytes));
  };
}

/** Only one of the names is such as a user might choose too, and in that file our sync marker tells. */
function kindOf(folder: string, name: string): OutputKind {
  return {
    name: "a kept file",
    isOwn: ({ head }) =>
      !lstatSync(join(folder, name)).isSymbolicLink() &&
      (name !== ALL_VALUES || Buffer.from(head).includes(Buffer.from(SYNC_MARKER))),
  };
}
