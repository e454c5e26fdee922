// Runs an RPC benchmark under Node: `rpc_on_node.ts rpc.ts`, or `rpc_on_node.ts rpc_soak.ts [CALLS]`.
import process from "node:process";
import { runOnNode } from "../../src/rpc/testing/for_node.ts";

const [script = "rpc.ts", ...args] = process.argv.slice(2);
process.exitCode = runOnNode(new URL(script, import.meta.url), [], args, { stdio: "inherit" }).status ?? 1;
