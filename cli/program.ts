import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { codePath, moduleExtension, packagePath } from "../conformance/package_path.ts";
import { ownSpelling } from "./avro_tools_words.ts";

/** What each file of `cli/commands/` exports. `check_rpc.ts` is the command `check-rpc`. */
interface CommandModule {
  /** Gives the command its description, arguments, options and action. */
  define(command: Command): void;
}

/** The commands, as the help lists them. */
const COMMAND_GROUPS: Record<string, string[]> = {
  "Grading": ["check", "compare", "exchange", "fuzz", "check-rpc", "compare-rpc", "serve-adapter"],
  "The corpus": ["cases", "rules", "explain", "export"],
  "Schemas": ["validate", "compat", "canonical", "fingerprint", "idl", "idl2schemata", "codegen"],
  "Data": ["tojson", "fromjson", "fragtojson", "jsontofrag", "dissect", "random"],
  "Containers": ["getschema", "getmeta", "count", "cat", "concat", "recodec", "repair"],
  "RPC": ["rpcsend", "rpcreceive", "rpcprotocol"],
};

/** Runs a command line, given without the program's name. */
export async function runProgram(words: readonly string[]): Promise<void> {
  const [name, ...rest] = words;
  const program = await createProgram(name);
  const command = program.commands.find((each) => each.name() === name);
  await program.parseAsync(command ? [command.name(), ...ownSpelling(command, rest)] : words, { from: "user" });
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
  const groups = Object.entries(COMMAND_GROUPS);
  const isKnown = groups.some(([, names]) => names.some((name) => name === wanted));
  for (const [heading, names] of groups) {
    for (const name of names.filter((name) => !isKnown || name === wanted)) {
      const file = codePath("cli", "commands", name.replaceAll("-", "_") + moduleExtension);
      const module = await import(pathToFileURL(file).href) as CommandModule;
      module.define(program.command(name).helpGroup(`${heading}:`));
    }
  }
  return program.commandsGroup("Help:").helpCommand(true);
}
