import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createProgram } from "../../cli/program.ts";
import { moduleCommand, packagePath } from "../../conformance/package_path.ts";
import { AVRO_TOOLS_VERSION, avroToolsDriver, avroToolsJar } from "../../scripts/avro_tools.ts";
import { Lab } from "../../src/rpc/testing/fixtures.ts";
import { BAD_INPUT, BAD_USAGE, SAME_EXIT_CODE, SAME_IF_LENIENT, SAME_RESULT } from "./agreements.ts";
import { DIFFERENCES } from "./differences.ts";
import { inputFiles } from "./inputs.ts";
import { type Outcome, Runner } from "./runner.ts";

const MANUAL = readFileSync(packagePath("docs", "reference", "commands.md"), "utf8")
  .split("## Differences from avro-tools")[1]!.split("\n## ")[0]!.replace(/\s+/g, " ");

function assertSame(theirs: Outcome, ours: Outcome) {
  assert.deepEqual([theirs.code, ours.code], [0, 0], theirs.stderr + ours.stderr);
  assert.deepEqual(ours.result, theirs.result);
}

function bothFail(ourCode?: number) {
  return (theirs: Outcome, ours: Outcome) => {
    assert.notEqual(theirs.code, 0);
    assert.equal(ours.code, ourCode ?? theirs.code, ours.stderr);
  };
}

async function withRunners(work: (theirs: Runner, ours: Runner) => Promise<void>) {
  const driver = await avroToolsDriver();
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "avro-tools-")));
  for (const [name, content] of Object.entries(await inputFiles())) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  await Lab.run(async (lab) => {
    const serve = async (scheme) => (await lab.serve(scheme, {}, { wait: () => Promise.reject(new Error("no")) })).at;
    const servers = { HTTP: `${await serve("http")}`, AVRO: `${await serve("avro")}` };
    const theirs = new Runner(driver, folder, servers);
    const ours = new Runner(moduleCommand("tests/avro_tools/our_driver"), folder, servers);
    await work(theirs, ours).finally(() => Promise.all([theirs.close(), ours.close()]));
  }).finally(() => rmSync(folder, { recursive: true }));
}

Deno.test(`beside avro-tools ${AVRO_TOOLS_VERSION}`, (t) =>
  withRunners(async (theirs, ours) => {
    const step = (name: string, trials: readonly string[], check: (...all: [Outcome, Outcome, string]) => unknown) =>
      t.step(`${name} (${trials.length})`, async () => {
        const failures = [];
        for (const line of trials) {
          const outcomes = await Promise.all([theirs.run(line), ours.run(line)]);
          try {
            await check(...outcomes, line);
          } catch (error) {
            failures.push(`${line}\n${(error as Error).message}`);
          }
        }
        assert.ok(failures.length === 0, failures.join("\n\n"));
      });

    await step("both give the same result", SAME_RESULT, assertSame);
    await step("both give the same result under --lenient", SAME_IF_LENIENT, async (their, strict, line) => {
      assert.match(strict.stderr, /hint: --lenient/);
      assertSame(their, await ours.run(`${line} --lenient`));
    });
    await step("both refuse bad input", BAD_INPUT, bothFail(1));
    await step("both refuse wrong usage", BAD_USAGE, bothFail(2));
    await step("both fail with the same exit code", SAME_EXIT_CODE, bothFail());
    for (const { listedAs, trials, check } of DIFFERENCES) await step(`they differ: ${listedAs}`, trials, check);
  }));

Deno.test("the manual lists every difference", () => {
  assert.deepEqual(DIFFERENCES.map(({ listedAs }) => listedAs).filter((words) => !MANUAL.includes(words)), []);
});

Deno.test("each command of avro-tools has trials, or the manual says that we lack it", async () => {
  const jar = await avroToolsJar();
  const usage = await new Promise<string>((done) => execFile("java", ["-jar", jar], (_, __, stderr) => done(stderr)));
  const theirs = Array.from(usage.split("Available tools:")[1]!.matchAll(/^ *(\w+) {2}/gm), ([, name]) => name!);
  const ours = (await createProgram()).commands.map((command) => command.name());
  const tried = new Set(SAME_RESULT.map((line) => line.split(" ")[0]));
  assert.deepEqual([...tried].sort(), theirs.filter((name) => ours.includes(name)));
  assert.deepEqual(theirs.filter((name) => !tried.has(name) && !MANUAL.includes(`\`${name}\``)), []);
});
