import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { packagePath } from "../conformance/package_path.ts";
import npm from "../package.json" with { type: "json" };
import { sourceFiles } from "../scripts/source_files.ts";

const LAYERS = ["src", "conformance", "interop", "cli"];
const STEPS = ["corpus", "driver", "judge", "report", "fuzz"];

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

Deno.test("in conformance, imports follow a case's way: corpus, driver, judge, report, and fuzz beside them", () => {
  const stepOf = (file) => STEPS.indexOf(file.match(/^conformance\/(\w+)\//)?.[1]);
  assertNoImport(({ from, to }) => from.startsWith("conformance/") && stepOf(to) > stepOf(from));
  const outside = modules.filter(({ file }) => file.startsWith("conformance/") && stepOf(file) === -1);
  assert.ok(outside.length <= 6, `these belong to no step: ${outside.map(({ file }) => file)}`);
});

Deno.test("no file imports itself by way of others, not even for a type", () => {
  assert.deepEqual(circleAmong((file) => file), []);
});

Deno.test("no chapter of the reference, and no folder of the RPC checks, imports itself by way of others", () => {
  assert.deepEqual(circleAmong((file) => file.match(/^(src(\/extensions)?|interop\/rpc)\/\w+\//)?.[0] ?? file), []);
});

/** One circle of imports among the units that files belong to, or none. */
function circleAmong(unitOf) {
  const edges = Map.groupBy(imports.filter(({ isOurs }) => isOurs), ({ from }) => unitOf(from));
  const cleared = new Set();
  function search(unit, path) {
    if (path.includes(unit)) return [...path.slice(path.indexOf(unit)), unit];
    if (cleared.has(unit)) return undefined;
    for (const { to } of edges.get(unit) ?? []) {
      const circle = unitOf(to) === unit ? undefined : search(unitOf(to), [...path, unit]);
      if (circle) return circle;
    }
    cleared.add(unit);
  }
  return edges.keys().map((unit) => search(unit, [])).find(Boolean) ?? [];
}
