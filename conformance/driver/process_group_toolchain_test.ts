import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { runOnNode } from "../../src/rpc/testing/for_node.ts";

// Windows itself is not here, so scripts take the places of its two programs and tell how they were called.
Deno.test("on Windows a .cmd file runs in cmd.exe with the settings of env, and taskkill ends its tree", () => {
  const root = mkdtempSync(join(tmpdir(), "avro-windows-"));
  try {
    const script = (path, text) => writeFileSync(join(root, path), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    mkdirSync(join(root, "System32"));
    script("System32/taskkill.exe", 'echo "$@" > "$SystemRoot/ended"');
    script("cmd.exe", `printf '%s\\n' "$SETTING $*"; read never`);
    writeFileSync(join(root, "tool.cmd"), "");
    const env = { ...process.env, SystemRoot: root, comspec: join(root, "cmd.exe"), PATHEXT: ".exe;.cmd" };
    const command = ["env", "SETTING=a=b", join(root, "tool"), "install"];
    const module = new URL("../testing/as_if_windows.ts", import.meta.url);
    const { stdout, stderr } = runOnNode(module, [], command, { env, timeout: 60_000 });
    assert.match(stdout, /^\d+ a=b .*\/c ".*tool\.cmd.*install/, stdout + stderr);
    assert.equal(readFileSync(join(root, "ended"), "utf8"), `/pid ${parseInt(stdout)} /t /f\n`);
  } finally {
    rmSync(root, { recursive: true });
  }
});
