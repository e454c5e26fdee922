import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { packagePath } from "../conformance/package_path.ts";
import { withFiles } from "../src/extensions/codegen/testing/workspace.ts";

const PROGRAM = "tests/testing/user_program.ts";
const compilerOptions = {
  strict: true,
  target: "es2023",
  lib: ["es2023", "esnext.decorators", "dom", "dom.iterable"],
  module: "nodenext",
  types: ["node"],
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

function tsc(...words) {
  const compiler = packagePath("node_modules/typescript/bin/tsc");
  const { status, stdout, stderr } = spawnSync("node", [compiler, ...words], { encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
}

Deno.test("tsc with the DOM's types takes a user's program against the built declarations", () =>
  withFiles({ "tsconfig.json": JSON.stringify({ compilerOptions, files: [PROGRAM] }) }, (_, at) => {
    for (const file of ["package.json", PROGRAM, "tests/stored/1.0.0/reading.ts"]) cpSync(packagePath(file), at(file));
    symlinkSync(packagePath("node_modules"), at("node_modules"));
    tsc("--project", packagePath("tsconfig.build.json"), "--noCheck", "--emitDeclarationOnly", "--outDir", at("dist"));
    tsc("--project", at("tsconfig.json"));
  }));
