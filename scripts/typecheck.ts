// Type-checks the source without the tests, which `deno check` cannot leave out by pattern, and lints the API's docs.
import { ENTRY_POINTS } from "./entry_points.ts";
import { sourceFiles } from "./source_files.ts";

for (
  const args of [
    ["check", "--quiet", "mod.ts", ...sourceFiles("src", "conformance", "interop", "cli", "scripts")],
    ["doc", "--lint", ...ENTRY_POINTS.map(({ file }) => file)],
  ]
) {
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) Deno.exitCode = 1;
}
