import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { moduleCommand } from "../../conformance/package_path.ts";
import { stringifyProtocol } from "../../src/protocol/mod.ts";
import { calculator, Lab } from "../../src/rpc/testing/fixtures.ts";

Deno.test("rpcreceive --stats shows its calls, and ends well when it is interrupted", () =>
  Lab.run(async (lab) => {
    const words = ["rpcreceive", "--stats", "netty://127.0.0.1:0", "-", "add", "-data", "3"];
    const [program, ...rest] = [...moduleCommand("cli/main"), ...words];
    const child = spawn(program!, rest, { stdio: ["pipe", "pipe", "inherit"], timeout: 120_000 });
    const exited = once(child, "exit");
    try {
      child.stdin.end(stringifyProtocol(calculator()));
      const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
      const port = /^Port: (\d+)$/.exec((await lines.next()).value)![1];
      const page = /^Stats: (http:\/\/127\.0\.0\.1:\d+\/)$/.exec((await lines.next()).value)![1];
      const client = lab.client(`netty://127.0.0.1:${port}`);
      await client.call("add", { a: 1, b: 2 });
      // Without --stats it would be gone by then.
      await new Promise((resolve) => setTimeout(resolve, 1200));
      await client.call("add", { a: 1, b: 2 });
      const metrics = await (await fetch(`${page}metrics`)).text();
      assert.match(metrics, /^avro_rpc_calls_total\{side="server",message="add"\} 2$/m);
    } finally {
      // After child.kill, Deno reports the signal whatever the exit code was.
      if (child.exitCode === null) Deno.kill(child.pid!, "SIGINT");
    }
    assert.deepEqual(await exited, [0, null]);
  }));
