import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { codePath, moduleExtension, packagePath } from "../conformance/package_path.ts";

/** What each file of `cli/commands/` exports. `check_rpc.ts` is the command `check-rpc`. */
interface CommandModule {
  /** Gives the command its description, arguments, options and action. */
  define(command: Command): void;
}

/** Builds the program. Only the command called `wanted` is loaded; all are if there is none, for the help. */
export async function createProgram(wanted?: string): Promise<Command> {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("avro-conformance")
    .description("Does this Avro implementation follow the specification, and where exactly does it not?")
    .version(version)
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride();
  const names = commandNames();
  for (const name of wanted !== undefined && names.includes(wanted) ? [wanted] : names) {
    const file = codePath("cli", "commands", name.replaceAll("-", "_") + moduleExtension);
    const module = await import(pathToFileURL(file).href) as CommandModule;
    module.define(program.command(name));
  }
  return program;
}

function commandNames(): string[] {
  return readdirSync(codePath("cli", "commands"))
    .filter((file) => file.endsWith(moduleExtension))
    .map((file) => file.slice(0, -moduleExtension.length))
    .filter((name) => /^\w+$/.test(name) && !/_(test|peers)$/.test(name))
    .map((name) => name.replaceAll("_", "-"))
    .sort();
}
