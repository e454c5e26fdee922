import assert from "node:assert/strict";
import { packagePath } from "../../conformance/package_path.ts";
import { peerNames } from "../rpc/peers/bundled_peers.ts";
import { manifestFor, MissingToolError, readManifest } from "./build.ts";
import { libraryNames } from "./testing/libraries.ts";

const adapter = (name) => packagePath("interop", "adapters", name);
const sources = [
  ...libraryNames().map(adapter),
  ...peerNames().slice(1).map((name) => packagePath("interop", "rpc", "peers", name)),
];

Deno.test("elsewhere than on Windows a manifest is run as it is written", () => {
  for (const source of sources) assert.deepEqual(manifestFor("darwin", source), readManifest(source));
});

Deno.test("on Windows every recipe starts only programs that exist there", () => {
  const programs = sources.filter((source) => source !== adapter("c")).flatMap((source) => {
    const manifest = manifestFor("win32", source);
    const commands = [manifest, manifest.workingCopy, manifest.release].flatMap((it) => [...it?.build ?? [], it?.run]);
    return [...manifest.needs.map(({ command }) => command), ...commands.flatMap((words) => words?.[0] ?? [])];
  });
  const built = ["{dir}/adapter", "{dir}/target/release/adapter", "{dir}/venv/Scripts/python"];
  // `spawnGroup` does the work of env.
  const tools = ["cargo", "env", "go", "java", "javac", "javap", "mvn", "node", "npm", "python"];
  assert.deepEqual(new Set(programs), new Set([...built, ...tools]));
});

Deno.test("on Windows a class path has semicolons, and Go's program an ending", () => {
  const java = manifestFor("win32", adapter("java"));
  assert.deepEqual(java.run, ["java", "-cp", "{dir}/target/classes;{dir}/target/dependency/*", "adapter.Main"]);
  assert.equal(java.workingCopy.run[2].split(";").length, 4);
  assert.deepEqual(manifestFor("win32", adapter("hamba")).release.build[1].slice(-3), ["-o", "adapter.exe", "."]);
  assert.equal(manifestFor("win32", adapter("avsc")).workingCopy.build[0].at(-1), "avsc@file:{library}");
});

Deno.test("an adapter that cannot run on Windows says why", () => {
  assert.throws(
    () => manifestFor("win32", adapter("c")),
    (error) => error instanceof MissingToolError && /^c cannot run on Windows: it forks/.test(error.message),
  );
});
