import { existsSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const thisFile = fileURLToPath(import.meta.url);
const codeRoot = dirname(dirname(thisFile));
// Compiled code lives one folder down, in dist/, while data files stay where they are.
const packageRoot = existsSync(join(codeRoot, "spec-cases", "corpus.json")) ? codeRoot : dirname(codeRoot);

/** The extension of this package's running modules: `.ts` from source, `.js` when compiled. */
export const moduleExtension: string = extname(thisFile);

/** The absolute path of a data file or folder that ships in the package, such as `packagePath("spec-cases")`. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}

/** The absolute path of a folder or file of the running code, which is under `dist/` when compiled. */
export function codePath(...segments: string[]): string {
  return join(codeRoot, ...segments);
}

/** The command that runs one of this package's modules, named without its extension, on the current runtime. */
export function moduleCommand(module: string): string[] {
  const file = codePath(module + moduleExtension);
  return "deno" in process.versions ? [process.execPath, "run", "--quiet", "-A", file] : [process.execPath, file];
}
