import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { packagePath } from "../conformance/package_path.ts";
import npm from "../package.json" with { type: "json" };
import { sourceFiles } from "../scripts/source_files.ts";

const LAYERS = ["src", "conformance", "interop", "cli"];

const modules = ["mod.ts", ...sourceFiles(...LAYERS)].map((file) => ({
  file,
  text: readFileSync(packagePath(file), "utf8"),
}));

const imports = modules.flatMap(({ file, text }) =>
  ts.preProcessFile(text).importedFiles.map(({ fileName }) => ({
    from: file,
    to: fileName.startsWith(".") ? posix.join(posix.dirname(file), fileName) : fileName,
    isOurs: fileName.startsWith("."),
  }))
);

const layerOf = (file) => file === "mod.ts" ? 0 : LAYERS.indexOf(file.split("/")[0]);
const isExtension = (file) => file.startsWith("src/extensions/");

function assertNoImport(isWrong) {
  assert.ok(imports.length > 1000);
  assert.deepEqual(imports.filter(isWrong).map(({ from, to }) => `${from} -> ${to}`), []);
}

Deno.test("imports run one way: cli, interop, conformance, src", () => {
  const known = new Set(modules.map(({ file }) => file));
  assertNoImport(({ from, to, isOurs }) => isOurs && (!known.has(to) || layerOf(to) > layerOf(from)));
});

Deno.test("the chapters import no extension", () => {
  assertNoImport(({ from, to }) => layerOf(from) === 0 && !isExtension(from) && isExtension(to));
});

Deno.test("in src, only RPC reaches files, sockets or processes", () => {
  const doesIo = /^node:(fs|net|tls|https?|child_process)/;
  assertNoImport(({ from, to }) => layerOf(from) === 0 && !/\/rpc(_stats)?\//.test(from) && doesIo.test(to));
});

Deno.test("the package imports only what it depends on", () => {
  const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
  const declared = { ...npm.dependencies, ...npm.optionalDependencies };
  assertNoImport(({ to, isOurs }) => !isOurs && !to.startsWith("node:") && !(packageOf(to) in declared));
});

Deno.test("the package uses no Deno global, so that it runs on Node", () => {
  assert.deepEqual(
    modules.filter(({ text }) => /^(?!\s*(\/?\*|\/\/)).*\bDeno\.\w/m.test(text)).map(({ file }) => file),
    [],
  );
});
