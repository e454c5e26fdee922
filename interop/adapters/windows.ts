/** Manifests are written for Linux and macOS. This says the same for Windows, whose tools differ in a few fixed ways. */
import type { Manifest } from "./manifest.ts";

/** The manifest as Windows needs it. Placeholders are not yet filled, so the colon of a drive cannot be mistaken. */
export function forWindows(manifest: Manifest): Manifest {
  const { needs, workingCopy, release } = manifest;
  return {
    ...recipe(manifest),
    // There Cargo finds Microsoft's compiler, which is not on the PATH.
    needs: needs?.filter(({ command }) => command !== "cc").map((need) => ({
      ...need,
      command: program(need.command),
    })),
    workingCopy: workingCopy && recipe(workingCopy),
    release: release && recipe(release),
  };
}

function recipe<Recipe extends { build?: readonly string[][]; run?: string[] }>(posix: Recipe): Recipe {
  return { ...posix, build: posix.build?.map(command), run: posix.run && command(posix.run) };
}

function command(words: string[]): string[] {
  return words.map((word, index) => {
    if (index === 0) return program(word);
    if (words[index - 1] === "-cp") return word.replaceAll(":", ";");
    // Other compilers add the ending themselves, and a program is found without it.
    return words[0] === "go" && words[index - 1] === "-o" ? `${word}.exe` : word;
  });
}

function program(name: string): string {
  // Python's installer gives no python3; one of that name only opens the Microsoft Store.
  return name === "python3" ? "python" : name.replace("/venv/bin/", "/venv/Scripts/");
}
