// Bundles programs that import the compiled package, with esbuild's plain flags, and runs them away from node_modules.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../conformance/package_path.ts";
import { launchBrowser, watchedPage } from "../conformance/testing/browser.ts";
import { ENTRY_POINTS } from "../scripts/entry_points.ts";
import { compilerWords, runIn } from "../scripts/strength/workspace.ts";

const CODECS = ["null", "deflate", "bzip2", "snappy", "xz", "zstandard"];
/** The tests read the corpus from the package's folder. */
const FOR_NODE = ENTRY_POINTS.filter(({ specifier }) => !specifier.endsWith("/testing"));
const FOR_BROWSERS = FOR_NODE.filter(({ specifier }) => !specifier.includes("/rpc"));

const program = (entryPoints) => `
${entryPoints.map(({ specifier }, index) => `import * as module${index} from "${specifier}";`).join("\n")}
import * as avro from "avro-conformance";

const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
const record = (...fields) => avro.parseSchema(JSON.stringify({ type: "record", name: "R", fields }));
const writer = record({ name: "n", type: "int" }, { name: "s", type: "string" });
const reader = record({ name: "s", type: "string" }, { name: "n", type: "double" }, { name: "b", type: "boolean", default: true });
const value = { n: -2, s: "é" };

async function roundTrip(codec) {
  const { values } = await avro.decodeContainer(await avro.encodeContainer(writer, [value], { codec }));
  return values[0].s;
}
globalThis.outcome = Promise.all(${
  JSON.stringify(CODECS)
}.map((codec) => roundTrip(codec).catch(String))).then((codecs) => ({
  loaded: [${entryPoints.map((_, index) => `module${index}`)}].every((module) => Object.keys(module).length > 0),
  binary: hex(avro.encode(writer, value)),
  json: avro.encodeJson(writer, value),
  resolved: avro.decodeSingleObject(new avro.SchemaStore([writer]), avro.encodeSingleObject(writer, value), { readerSchema: reader }),
  hashes: ["MD5", "SHA-256"].map((algorithm) => hex(avro.fingerprint(avro.parseSchema('"int"'), algorithm))),
  codecs,
}));
outcome.then((outcome) => console.log(JSON.stringify(outcome)));
`;

const OUTCOME = {
  loaded: true,
  binary: "0304c3a9",
  json: '{"n":-2,"s":"é"}',
  resolved: { s: "é", n: -2, b: true },
  hashes: ["md5", "sha256"].map((algorithm) => createHash(algorithm).update('"int"').digest("hex")),
};

const unloadable = (codec, why) => `Error: the library of the codec ${codec} cannot be loaded: ${why}`;
const uninstalled = ([codec, name]) =>
  unloadable(codec, `install the package ${name} beside the program; a bundle does not hold it`);

Deno.test("esbuild bundles the package", async (t) => {
  const root = fs.mkdtempSync(join(tmpdir(), "avro-bundle-"));
  const [project, away] = [join(root, "project"), join(root, "away")];
  const installed = join(project, "node_modules", "avro-conformance");
  const node = (...words) => execFileSync("node", words, { cwd: project, encoding: "utf8" });
  function bundle(source, name, flags) {
    fs.writeFileSync(join(project, "main.js"), source);
    const esbuild = packagePath("node_modules", "esbuild", "lib", "main.js");
    const options = JSON.stringify({ entryPoints: ["main.js"], bundle: true, outfile: join(away, name), ...flags });
    assert.equal(node("--print", `require(${JSON.stringify(esbuild)}).buildSync(${options}).warnings.length`), "0\n");
    return join(away, name);
  }
  try {
    const files = FOR_NODE.map(({ file }) => file);
    runIn(packagePath(), ["node", ...compilerWords("nodenext", join(installed, "dist"), files)]);
    fs.copyFileSync(packagePath("package.json"), join(installed, "package.json"));
    fs.symlinkSync(packagePath("node_modules"), join(installed, "node_modules"));

    await t.step("a program that only parses schemas holds no container code", () => {
      const source = `import { parseSchema } from "avro-conformance"; console.log(parseSchema('"int"').type);`;
      const file = bundle(source, "schemas.cjs", { platform: "node" });
      assert.equal(node(file), "int\n");
      assert.doesNotMatch(fs.readFileSync(file, "utf8"), /zstandard/);
    });

    for (const [format, name] of [["esm", "main.mjs"], ["cjs", "main.cjs"]]) {
      await t.step(`for Node as ${format}, where a codec names its package until that is installed`, () => {
        const file = bundle(program(FOR_NODE), name, { platform: "node", format });
        const packages = { bzip2: "seek-bzip", snappy: "snappy", xz: "lzma-native", zstandard: "@bokuweb/zstd-wasm" };
        const codecs = ["é", "é", ...Object.entries(packages).map(uninstalled)];
        assert.deepEqual(JSON.parse(node(file)), { ...OUTCOME, codecs });
        fs.symlinkSync(packagePath("node_modules"), join(away, "node_modules"));
        assert.deepEqual(JSON.parse(node(file)), { ...OUTCOME, codecs: CODECS.map(() => "é") });
        fs.unlinkSync(join(away, "node_modules"));
      });
    }

    await t.step("for a browser, where only the null codec works", async () => {
      const path = bundle(program(FOR_BROWSERS), "page.js", { platform: "browser" });
      const browser = await launchBrowser();
      try {
        const { page, problems } = await watchedPage(browser);
        await page.addScriptTag({ path });
        const codecs = ["é", ...CODECS.slice(1).map((codec) => unloadable(codec, "it needs Node or Deno"))];
        assert.deepEqual([await page.evaluate("outcome"), problems], [{ ...OUTCOME, codecs }, []]);
      } finally {
        await browser.close();
      }
    });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
});
