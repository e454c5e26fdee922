import { resolve } from "node:path";
import process from "node:process";
import { codePath, moduleExtension, packagePath } from "../conformance/package_path.ts";

/** The words that start this program the way its user did, for commands that a report tells them to type. */
export function programWords(): string[] {
  if (!("deno" in process.versions)) {
    return process.env.npm_command === undefined ? ["avro-conformance"] : ["npx", "avro-conformance"];
  }
  const deno = process.execPath.includes("_npx") ? ["npx", "-y", "deno@2"] : ["deno"];
  if (resolve() === packagePath()) return [...deno, "task", "-q", "cli"];
  return [...deno, "run", "-A", codePath("cli", `main${moduleExtension}`)];
}

/** The user's own command, which follows `--`. Commander drops the dashes, and only they tell a command from a name. */
export function ownCommand(): string[] {
  const dashes = process.argv.indexOf("--", 2);
  return dashes < 0 ? [] : process.argv.slice(dashes + 1);
}
