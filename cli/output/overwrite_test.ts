import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { moduleCommand } from "../../conformance/package_path.ts";

const SOURCES = {
  "a.avsc": '{"type": "enum", "name": "A", "doc": "Mine", "symbols": ["X"]}\n',
  "b.avsc": '{"type": "fixed", "name": "B", "size": 1}\n',
  "a.avdl": 'protocol P { import schema "a.avsc"; record First {} }\n',
  "idl.txt": "// No ending tells.\nprotocol Q {}\n",
  "A.avsc": '"int"\n"typed by hand"',
  "rows.json": '{"n": 1}\n{"n": 2}\n',
  "mine.ts": "export const mine = 1;\n",
};

/** Runs `work` in a new folder of sources. `sh` runs a line of shell there, in which "$@" is the program. */
function test(name: string, work: (sh: typeof run, at: (name: string) => string) => Promise<void>) {
  Deno.test(name, async () => {
    const folder = fs.mkdtempSync(join(tmpdir(), "overwrite-"));
    for (const [name, text] of Object.entries(SOURCES)) fs.writeFileSync(join(folder, name), text);
    await work((line) => run(`cd '${folder}'; ${line}`), (name) => join(folder, name))
      .finally(() => fs.rmSync(folder, { recursive: true }));
  });
}

async function run(line: string) {
  const child = spawn("sh", ["-ec", line, "sh", ...moduleCommand("cli/main")], { stdio: ["ignore", "ignore", "pipe"] });
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  return { code, stderr: stderr.join("") };
}

const textOf = (path: string) => fs.readFileSync(path, "utf8");
const succeeds = ({ code, stderr }: { code: number; stderr: string }) => assert.equal(code, 0, stderr);
function isRefused({ code, stderr }: { code: number; stderr: string }) {
  assert.match(stderr, /overwrit/);
  assert.equal(code, 2);
}

test("no command writes over an input or a source", async (sh, at) => {
  fs.symlinkSync("b.avsc", at("link"));
  const lines = [
    "canonical a.avsc b.avsc",
    "canonical a.avsc link",
    "canonical a.avsc missing/../link",
    "canonical a.avsc file://$PWD/b.avsc",
    "idl a.avdl idl.txt",
    "idl a.avdl a.avdl",
    "idl2schemata a.avdl",
    "random --count 1 --schema-file b.avsc link",
    "random --count 1 --schema-file b.avsc rows.json",
    "codegen a.avsc -o mine.ts",
  ];
  (await Promise.all(lines.map((line) => sh(`"$@" ${line}`)))).forEach(isRefused);
  for (const [name, text] of Object.entries(SOURCES)) assert.equal(textOf(at(name)), text);
  assert.ok(!fs.existsSync(at("First.avsc")));
});

test("a command replaces its earlier output, and rewrites in place", async (sh, at) => {
  const lines = [
    '"$@" canonical a.avsc c.avsc; "$@" canonical b.avsc c.avsc; "$@" canonical b.avsc b.avsc',
    '"$@" idl a.avdl p.avpr; "$@" idl idl.txt p.avpr',
    '"$@" codegen a.avsc -o a.ts; "$@" codegen a.avsc -o a.ts',
  ];
  (await Promise.all(lines.map(sh))).forEach(succeeds);
  for (const name of ["b.avsc", "c.avsc"]) assert.equal(textOf(at(name)), '{"name":"B","type":"fixed","size":1}');
  assert.match(textOf(at("p.avpr")), /"Q"/);
});

test("a missing folder is made for an output, once that is whole", async (sh, at) => {
  const [made, failed] = await Promise.all([sh('"$@" canonical b.avsc new/er/b'), sh('"$@" recodec b.avsc not/b')]);
  succeeds(made);
  assert.equal(textOf(at("new/er/b")), '{"name":"B","type":"fixed","size":1}');
  assert.deepEqual([failed.code, fs.existsSync(at("not"))], [1, false]);
});

test("a report spares known failures and the reports that it shows", async (sh, at) => {
  const check = '"$@" check reference --only "binary.boolean.*" --format json';
  succeeds(await sh(`${check} --known-failures k.json --update-known-failures --out r.json; ${check} --out r.json`));
  const before = [textOf(at("k.json")), textOf(at("r.json"))];
  const lines = [
    `${check} --out k.json`,
    `${check} --known-failures new.json --update-known-failures --out ./new.json`,
    '"$@" compare r.json --format html --out r.json',
  ];
  (await Promise.all(lines.map(sh))).forEach(isRefused);
  assert.deepEqual([textOf(at("k.json")), textOf(at("r.json"))], before);
});

test("a descriptor is written to, and its file is not replaced", async (sh, at) => {
  const write = '"$@" canonical --';
  succeeds(await sh(`echo old >log; ${write} b.avsc /dev/stdout >>log; ${write} b.avsc /dev/fd/3 3>>log`));
  assert.equal(textOf(at("log")), `old\n${'{"name":"B","type":"fixed","size":1}'.repeat(2)}`);
});

test("a replaced file keeps its mode, its owner and the link to it", async (sh, at) => {
  fs.writeFileSync(at("out"), "");
  fs.symlinkSync("out", at("link"));
  fs.chmodSync(at("out"), 0o666);
  if (process.getuid?.() === 0) fs.chownSync(at("out"), 1234, 5678);
  const old = fs.statSync(at("out"));
  succeeds(await sh('umask 077; "$@" canonical a.avsc link'));
  const { mode, uid, gid, size } = fs.statSync(at("out"));
  assert.deepEqual([mode, uid, gid, size > 0], [old.mode, old.uid, old.gid, true]);
});

test("a draft is hidden, and a hang-up removes it", async (_sh, at) => {
  fs.mkdirSync(at("parts"));
  const [program, ...words] = moduleCommand("cli/main");
  const child = spawn(program!, [...words, "recodec", "-", at("parts/new.avro")]);
  const closed = once(child, "close");
  while (fs.readdirSync(at("parts")).length === 0 && child.exitCode === null) await setTimeout(20);
  const drafts = fs.readdirSync(at("parts"));
  child.kill("SIGHUP");
  child.stdin.destroy();
  await closed;
  assert.match(drafts.join(), /^\.[^,]+$/);
  assert.deepEqual(fs.readdirSync(at("parts")), []);
});

test("under nohup a hang-up does not end the writing", async (sh, at) => {
  if (process.platform !== "linux") return;
  succeeds(
    await sh(`mkdir parts; mkfifo pipe; "$@" random --count 1 --schema-file b.avsc b.avro
      nohup "$@" recodec pipe parts/new.avro & exec 3>pipe
      kill -HUP $!; sleep 0.3; cat b.avro >&3; exec 3>&-; wait $!`),
  );
  assert.deepEqual(fs.readdirSync(at("parts")), ["new.avro"]);
});
