import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { moduleCommand } from "../../conformance/package_path.ts";
import { cli } from "../../conformance/testing/fixtures.ts";
import { encodeContainer } from "../../src/container/mod.ts";
import { stringifyProtocol } from "../../src/protocol/mod.ts";
import { DeclaredError } from "../../src/rpc/mod.ts";
import { calculator, Lab } from "../../src/rpc/testing/fixtures.ts";
import { parseSchema } from "../../src/schema/mod.ts";

function test(name: string, body: (lab: Lab, protocol: string, folder: string) => Promise<void>) {
  Deno.test(name, async () => {
    const folder = mkdtempSync(join(tmpdir(), "rpc-"));
    writeFileSync(join(folder, "p.avpr"), stringifyProtocol(calculator()));
    await Lab.run((lab) => body(lab, join(folder, "p.avpr"), folder)).finally(() =>
      rmSync(folder, { recursive: true })
    );
  });
}

/** Runs `rpcreceive` while `call` is made to its URL, and gives its exit code and what it printed after the port. */
async function receiving(scheme: string, words: string[], call: (url: string) => Promise<unknown>) {
  const [program, ...rest] = [...moduleCommand("cli/main"), "rpcreceive", `${scheme}://127.0.0.1:0`, ...words];
  const child = spawn(program!, rest, { stdio: ["ignore", "pipe", "ignore"], timeout: 60_000 });
  const exited = once(child, "exit");
  const lines = [];
  try {
    for await (const line of createInterface(child.stdout)) {
      if (lines.push(line) === 1) await call(`${scheme}://127.0.0.1:${/^Port: (\d+)$/.exec(line)?.[1]}`);
    }
    return [(await exited)[0], ...lines.slice(1)];
  } finally {
    child.kill();
  }
}

test("rpcreceive prints the call that rpcsend takes from a container, and exits", async (_, protocol, folder) => {
  const schema = parseSchema(
    '{"type":"record","name":"Any","fields":[{"name":"b","type":"int"},{"name":"a","type":"int"}]}',
  );
  writeFileSync(join(folder, "in.avro"), await encodeContainer(schema, [{ a: 1, b: 2 }, { a: 0, b: 0 }]));
  const result = await receiving("avro", [protocol, "add", "-data", "-5"], async (url) => {
    const sent = await cli("rpcsend", url, protocol, "add", "-file", join(folder, "in.avro"));
    assert.deepEqual(sent, { code: 0, stdout: "-5\n", stderr: "" });
  });
  assert.deepEqual(result, [0, 'add\t{"a":1,"b":2}']);
});

test("rpcreceive fails on another message than the one it expects", async (lab, protocol) => {
  const call = (url: string) => assert.rejects(lab.client(url).call("wait"), /unexpected message/);
  const result = await receiving("http", [protocol, "add", "--data", "3"], call);
  assert.deepEqual(result, [1, "Expected message 'add' but received 'wait'."]);
});

test("rpcsend names what went wrong, on the server or in its own input", async (lab, protocol) => {
  const { at } = await lab.serve("http", {}, {
    add: () => Promise.reject(new DeclaredError("Overflow", { limit: 9 })),
    echo: () => Promise.reject(new Error("no \u001b[2J")),
  });
  const trials = [
    [["add", "-data", '{"a":1,"b":2}'], 1, /declared error: \{"lab.Overflow":\{"limit":9\}\}/],
    [["echo", "-data", '{"data":""}'], 1, /system error: no \\u001b/],
    [["wait", "-data", "{}", "--timeout", "50"], 2, /timed out after 50 ms/],
    [["add", "-data", '{"a":1}'], 1, /"b" is missing \(at -data, line 1/],
    [["sub", "-data", "{}"], 1, /no message "sub"; it has "add", "echo"/],
    [["wait", "-data", "{}", "--set-limit", "maxMessageSize=1"], 1, /passes the limit maxMessageSize = 1/],
    [["add"], 2, /-data or -file/],
  ] as const;
  for (const [words, code, text] of trials) {
    const result = await cli("rpcsend", at as string, protocol, ...words);
    assert.match(result.stderr, text);
    assert.deepEqual([result.code, result.stdout], [code, ""]);
  }
});

test("a protocol takes its types from --schema-path, and bad names with --lenient", async (lab, _, folder) => {
  const [path, { at }] = [join(folder, "split.avpr"), await lab.serve("http")];
  const { types, ...rest } = JSON.parse(stringifyProtocol(calculator()));
  writeFileSync(path, JSON.stringify({ ...rest, protocol: "Not-a-name" }));
  for (const type of types) {
    writeFileSync(join(folder, `${type.name}.avsc`), JSON.stringify({ ...type, namespace: "lab" }));
  }
  const send = (...flags: string[]) => cli("rpcsend", at as string, path, "add", "-data", '{"a":1,"b":2}', ...flags);
  const [strict, alone, both] = await Promise.all([
    send("--schema-path", folder),
    send("--lenient"),
    send("--lenient", "--schema-path", folder),
  ]);
  assert.match(strict.stderr, /hint: --lenient takes this protocol/);
  assert.match(alone.stderr, /hint: .* --schema-path/);
  assert.deepEqual(both, { code: 0, stdout: "3\n", stderr: "" });
});

test("rpcprotocol prints the server's protocol", async (lab) => {
  const { code, stdout } = await cli("rpcprotocol", (await lab.serve("netty")).at as string);
  assert.deepEqual([code, JSON.parse(stdout)], [0, JSON.parse(stringifyProtocol(calculator()))]);
});
