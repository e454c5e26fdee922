// Checks the reference against Apache Avro's own test data: `outside_data.ts FOLDER`.
// FOLDER holds data/ (a copy of share/test/data in apache/avro), idl/ and so on, or is one of them.
// outside_data/NAME.ts has the checks for the part NAME.
import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { messageOf } from "../conformance/run_error.ts";
import type { Check, Part } from "./outside_data/check.ts";

const PARTS = readdirSync(join(import.meta.dirname as string, "outside_data"))
  .map((file) => basename(file, ".ts"))
  .filter((name) => name !== "check")
  .sort();

/** The parts that the folder holds, each with its own folder. */
function partsIn(folder: string): [name: string, folder: string][] {
  const inside = PARTS.filter((name) => existsSync(join(folder, name)));
  if (inside.length > 0) return inside.map((name) => [name, join(folder, name)]);
  return [[PARTS.find((name) => name === basename(resolve(folder))) ?? "data", folder]];
}

/** A part that cannot even list its checks counts as one that fails. */
async function checksOf(name: string, folder: string): Promise<Check[]> {
  const part: Part = await import(`./outside_data/${name}.ts`);
  try {
    return await part.checks(folder);
  } catch (error) {
    return [{ name: "", run: () => Promise.reject(error) }];
  }
}

const [folder, ...extra] = Deno.args;
if (folder === undefined || extra.length > 0 || !existsSync(folder)) {
  console.error("usage: outside_data.ts FOLDER, a folder of Apache Avro's test data");
  Deno.exit(2);
}
let passed = 0;
let failed = 0;
for (const [part, path] of partsIn(folder)) {
  for (const check of await checksOf(part, path)) {
    try {
      await check.run();
      passed++;
    } catch (error) {
      failed++;
      console.log(`FAIL ${part}/${check.name}: ${messageOf(error)}`);
    }
  }
}
console.log(`${passed} passed, ${failed} failed`);
Deno.exitCode = failed === 0 && passed > 0 ? 0 : 1;
