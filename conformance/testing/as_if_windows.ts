// Runs a command in a group, on a Node that calls itself Windows. Prints its first output, and then ends the group.
import { once } from "node:events";
import process from "node:process";

Object.defineProperty(process, "platform", { value: "win32" });
const { endGroup, spawnGroup } = await import("../driver/process_group.ts");

const child = spawnGroup(process.argv.slice(2));
const [output] = await once(child.stdout, "data");
process.stdout.write(`${child.pid} ${output}`);
endGroup(child);
