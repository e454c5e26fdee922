/** The file that an output is written to until it is whole. */
import { randomBytes } from "node:crypto";
import { createReadStream, existsSync, readFileSync, rmSync, type Stats } from "node:fs";
import { chmod, chown, mkdir, rename, stat, writeFile } from "node:fs/promises";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";

// Asked at the start, because Deno stops ignoring a hang-up once any signal has a handler.
const IGNORES_HANG_UP = ignoresHangUp();

/** A hidden name, so that what a crash leaves behind is not taken for one of the folder's data files. */
export function draftBeside(target: string): string {
  let folder = dirname(target);
  // A folder that does not exist yet is made only for an output that is whole.
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, `.avro-conformance-${randomBytes(6).toString("hex")}.tmp`);
}

/** Puts a whole draft in the target's place, with the mode and owner of the `old` file there. */
export async function publish(draft: string, target: string, old: Stats | undefined): Promise<void> {
  if (old !== undefined) {
    const { uid, gid } = await stat(draft);
    const hasOwner = (uid === old.uid && gid === old.gid) ||
      await chown(draft, old.uid, old.gid).then(() => true, () => false);
    // Only root may give a file away, so another user's file is filled instead of replaced.
    if (!hasOwner) return await writeFile(target, createReadStream(draft));
    await chmod(draft, old.mode & 0o7777);
  }
  await mkdir(dirname(target), { recursive: true });
  await rename(draft, target);
}

/** Removes a file if the program is ended. Gives a function that removes it now. */
export function removeOnExit(path: string): () => void {
  const handlers = (["SIGINT", "SIGTERM", "SIGHUP"] as const).map((name) => {
    const exit = (): never => process.exit(128 + constants.signals[name]);
    return [name, name === "SIGHUP" && IGNORES_HANG_UP ? (): void => {} : exit] as const;
  });
  function remove(): void {
    process.off("exit", remove);
    for (const [name, handler] of handlers) process.off(name, handler);
    rmSync(path, { force: true });
  }
  process.on("exit", remove);
  for (const [name, handler] of handlers) process.on(name, handler);
  return remove;
}

/** Whether the program runs under `nohup`. Only Linux tells. */
function ignoresHangUp(): boolean {
  try {
    return /^SigIgn:\s*\w*[13579bdf]$/m.test(readFileSync("/proc/self/status", "utf8"));
  } catch {
    return false;
  }
}
