// Installs the package with the README's own commands, in empty folders outside the checkout.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { packagePath } from "../conformance/package_path.ts";
import { manualExample } from "../conformance/testing/fixtures.ts";
import { ENTRY_POINTS } from "../scripts/entry_points.ts";

const CODECS = ["null", "deflate", "snappy", "bzip2", "xz", "zstandard"];
/** npm 11 runs on this machine's Node. npm 12 needs a later one, which the registry has too. */
const NPM_11 = ["npm@11.21.3"];
const NPM_12 = ["npm@12.2.3", `node-${process.platform}-${process.arch}@24.15.0`];
const README = fs.readFileSync(packagePath("README.md"), "utf8");

const USER_PROGRAM = `${
  ENTRY_POINTS.map(({ specifier }, index) => `import * as module${index} from "${specifier}";`).join("\n")
}
import { decode, encode, encodeContainer, parseSchema, type Schema } from "avro-conformance";

const schema: Schema = parseSchema('"long"');
// @ts-expect-error: the types are real, so a schema's text does not pass for a schema.
const misuse = () => encode('"long"', 1n);
for (const codec of ${JSON.stringify(CODECS)} as const) await encodeContainer(schema, [1n], { codec });
const modules: object[] = [${ENTRY_POINTS.map((_, index) => `module${index}`)}];
console.log(String(decode(schema, encode(schema, 2n ** 62n))), modules.every((it) => Object.keys(it).length > 0), typeof misuse);
`;
const USER_OUTPUT = "4611686018427387904 true function\n";

function run(cwd, [command, ...words], expectedStatus = 0) {
  // The variables of an enclosing `npx` or `deno task` would point npm at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|INIT_CWD)/.test(name)),
  );
  const { status, stdout, stderr } = spawnSync(command, words, { cwd, env, timeout: 300_000, maxBuffer: 2 ** 26 });
  assert.equal(status, expectedStatus, `${command} ${words.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

function withFolder(use) {
  return async (t) => {
    const root = fs.mkdtempSync(join(tmpdir(), "avro-install-"));
    try {
      await use(root, t);
    } finally {
      fs.rmSync(root, { recursive: true, force: true });
    }
  };
}

/** A new repository of the checkout's files, as a fresh clone has them. */
function freshClone(root) {
  const source = fs.mkdtempSync(join(root, "source-"));
  const files = String(run(packagePath(), ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]));
  for (const file of files.split("\0").filter((name) => name !== "" && fs.existsSync(packagePath(name)))) {
    fs.mkdirSync(dirname(join(source, file)), { recursive: true });
    fs.copyFileSync(packagePath(file), join(source, file));
  }
  const author = "-c user.name=test -c user.email=test@example.org";
  run(source, ["sh", "-c", `git init --quiet && git add . && git ${author} commit --quiet -m Copy`]);
  return source;
}

function emptyProject(root) {
  const project = fs.mkdtempSync(join(root, "project-"));
  fs.writeFileSync(join(project, "package.json"), '{"type": "module"}');
  return project;
}

/** Installs an npm, and gives a function that runs a shell script with it first on the PATH. */
function shellWith(root, packages) {
  const tools = emptyProject(root);
  run(tools, ["npm", "install", "--ignore-scripts", ...packages]);
  const path = `PATH=${join(tools, "node_modules", ".bin")}${delimiter}${process.env.PATH}`;
  const shell = (cwd, script) => String(run(cwd, ["env", path, "sh", "-ec", script]));
  assert.equal(`npm@${shell(tools, "npm --version").trim()}`, packages[0]);
  return shell;
}

/** What a pattern finds in the README, with the path of a checkout filled in. */
function fromReadme(pattern, source) {
  return README.match(pattern)[0].replaceAll("/path/to/avro-conformance", source);
}

function contentOf(project) {
  const installed = join(project, "node_modules", "avro-conformance");
  const hashOf = (file) => createHash("sha1").update(fs.readFileSync(join(installed, file))).digest("hex");
  return fs.readdirSync(installed, { recursive: true }).filter((file) => fs.statSync(join(installed, file)).isFile())
    .map((file) => `${file} ${hashOf(file)}`).sort();
}

function stateOf(folder) {
  return fs.readdirSync(folder, { recursive: true }).map((file) => `${file} ${fs.statSync(join(folder, file)).mtimeMs}`)
    .sort();
}

function tryCommands(project, program, installed) {
  const cli = (words, status) => run(project, [...program, ...words], status);
  const verdicts = (words, status) =>
    new Set(JSON.parse(cli(["check", "--format", "json", ...words], status)).results.map(({ verdict }) => verdict));
  const before = stateOf(installed);

  assert.deepEqual(verdicts(["reference"]), new Set(["pass"]));
  assert.deepEqual(verdicts(["generated", "--only", "binary.long.*"]), new Set(["pass"]));
  assert.ok(verdicts(["avsc", "--only", "binary.long.*"], 1).isSupersetOf(new Set(["pass", "fail"])));
  const ownAdapter = [Deno.execPath(), "run", "-A", packagePath("interop", "adapters", "reference", "main.ts")];
  assert.deepEqual(verdicts(["--only", "names.*", "--", ...ownAdapter]), new Set(["pass"]));
  assert.match(String(cli(["check-rpc", "server", "reference"])), /OK/);
  assert.match(String(cli(["check", "reference", "--only", "names.*", "--format", "html"])), /<script/);

  assert.match(String(cli(["explain", "binary.boolean"])), /readBoolean, in src\/encoding\/binary_reader\.ts/);

  fs.writeFileSync(join(project, "rows.json"), "9007199254740993\n-1\n");
  for (const codec of CODECS) {
    fs.writeFileSync(
      join(project, "rows.avro"),
      cli(["fromjson", "--schema", '"long"', "--codec", codec, "rows.json"]),
    );
    assert.equal(String(cli(["tojson", "rows.avro"])), "9007199254740993\n-1\n");
  }
  assert.deepEqual(stateOf(installed), before, "the package was written into");
}

/** The manual's test file for avsc writes its known failures and then holds to them, under Node and under Deno. */
function tryAsTests(project) {
  run(project, ["npm", "install", "avsc@5.7.9"]);
  fs.writeFileSync(join(project, "avsc.test.js"), manualExample("grading/own-tests.md", "js"));
  run(project, ["env", "UPDATE=1", "node", "--test", "avsc.test.js"]);
  assert.match(fs.readFileSync(join(project, "avsc-known.json"), "utf8"), /binary\.long\.zig-zag-past-2-pow-53\.read/);
  assert.match(String(run(project, ["node", "--test", "--test-reporter=tap", "avsc.test.js"])), /^# pass \d{3,}$/m);
  run(project, ["env", "UPDATE=1", Deno.execPath(), "test", "-A", "avsc.test.js"]);
  assert.match(String(run(project, [Deno.execPath(), "test", "-A", "avsc.test.js"])), /\d{3,} passed/);
}

function tryLibrary(project) {
  run(project, ["npm", "install", "typescript@5.9.3", "@types/node@20.19.9"]);
  fs.writeFileSync(join(project, "use.ts"), USER_PROGRAM);
  run(project, ["npx", "tsc", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts"]);
  assert.equal(String(run(project, ["node", "use.js"])), USER_OUTPUT);
}

// The first install is tried in full. The others must give the same files, and dependencies that load.
Deno.test(
  "the README's commands install the package with npm",
  withFolder(async (root, t) => {
    const first = emptyProject(root);
    for (const packages of [NPM_11, NPM_12]) {
      const shell = shellWith(root, packages);
      const source = freshClone(root);
      const assertLikeFirst = (project) => {
        assert.deepEqual(contentOf(project), contentOf(first));
        fs.copyFileSync(join(first, "use.js"), join(project, "use.js"));
        assert.equal(shell(project, "node use.js"), USER_OUTPUT);
        assert.match(shell(project, "npx avro-conformance check reference --only 'names.*'"), /OK/);
      };

      await t.step(`${packages[0]}, from a tarball of a fresh clone`, () => {
        const project = packages === NPM_11 ? first : emptyProject(root);
        assert.match(shell(project, fromReadme(/^npm pack [^`]*/m, source)), /OK/);
        if (project !== first) return assertLikeFirst(project);
        const installed = join(project, "node_modules", "avro-conformance");
        tryCommands(project, [join(project, "node_modules", ".bin", "avro-conformance")], installed);
        tryLibrary(project);
        tryAsTests(project);
      });

      await t.step(`${packages[0]}, from a git URL`, () => {
        const project = emptyProject(root);
        shell(project, fromReadme(/^npm install .*git\+.*/m, source));
        assertLikeFirst(project);
      });

      await t.step(`${packages[0]}, with Deno by npx in a fresh clone`, () => {
        const clone = freshClone(root);
        const compare = fromReadme(/^npx -y deno@2 task cli compare .*/m, clone);
        assert.match(shell(clone, `${compare} --only 'binary.long.*'`), /avro-js/);
      });
    }
  }),
);

Deno.test(
  "Deno imports a linked checkout, and installs its command",
  withFolder((root) => {
    const [source, project] = [freshClone(root), fs.mkdtempSync(join(root, "project-"))];
    fs.writeFileSync(join(project, "deno.json"), `{${fromReadme(/"links": \[.*?\]/, source)}}`);
    fs.writeFileSync(join(project, "use.ts"), USER_PROGRAM);
    assert.equal(String(run(project, [Deno.execPath(), "run", "--check", "-A", "use.ts"])), USER_OUTPUT);
    const words = fromReadme(/(?<=^deno )install .*/m, source).split(" ");
    run(source, ["env", `DENO_INSTALL_ROOT=${project}`, Deno.execPath(), ...words]);
    tryCommands(project, [join(project, "bin", "avro-conformance")], join(source, "spec-cases"));
  }),
);
