// What the RPC benchmarks share: the protocol, and a server in another process of the same runtime.
import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

/** The declaration of the protocol. */
export const ADDER = {
  protocol: "Adder",
  messages: { add: { request: [{ name: "arg1", type: "int" }, { name: "arg2", type: "int" }], response: "int" } },
};

/** The runtime, for the heading of a table. */
export const RUNTIME: string = "deno" in process.versions ? `Deno ${process.versions.deno}` : `Node ${process.version}`;

/** A server in another process. */
export interface Child {
  /** Sends a line, and gives the line that comes back. */
  ask(line: string): Promise<string>;
  stop(): Promise<unknown>;
}

/** Starts the script at `url` again, with the argument `serve`. */
export function startChild(url: string): Child {
  const flags = "deno" in process.versions ? ["run", "-A"] : [];
  const child = spawn(process.execPath, [...flags, fileURLToPath(url), "serve"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async ask(line): Promise<string> {
      child.stdin.write(`${line}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error("the server's process has ended");
      return value;
    },
    stop(): Promise<unknown> {
      child.stdin.end();
      return once(child, "exit");
    },
  };
}

/** The child's side: answers each line, and exits when its parent is gone. */
export async function answerParent(answer: (line: string) => Promise<string | number>): Promise<never> {
  for await (const line of createInterface(process.stdin)) console.log(String(await answer(line)));
  process.exit(0);
}
