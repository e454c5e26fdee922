/**
 * Imports a codec's library by a name that bundlers do not follow. These libraries hold native code, read files beside
 * their own, or are part of Node, so a bundler would fail on them even for a program that uses no codec.
 */
export async function importLibrary<Library>(name: string): Promise<Library> {
  if (globalThis.process?.versions?.node === undefined) throw new Error("it needs Node or Deno");
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error(`install the package ${name} beside the program; a bundle does not hold it`, { cause });
  }
}
