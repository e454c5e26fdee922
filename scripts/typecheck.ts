// Type-checks the source, without the tests. `deno check` has no way to leave files out by pattern.
import { readdirSync } from "node:fs";

const sources = ["src", "conformance", "interop", "cli", "scripts"]
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file}`))
  .filter((file) => file.endsWith(".ts") && !/(_test|_peers|\.d)\.ts$|\/(testing|node_modules)\//.test(file));

const { code } = await new Deno.Command(Deno.execPath(), { args: ["check", "--quiet", "mod.ts", ...sources] }).spawn()
  .status;
Deno.exit(code);
