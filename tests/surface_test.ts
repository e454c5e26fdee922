import assert from "node:assert/strict";
import config from "../deno.json" with { type: "json" };
import npm from "../package.json" with { type: "json" };
import { promised, SURFACE } from "../scripts/surface.ts";

for (const [list, current] of Object.entries(SURFACE)) {
  Deno.test(`nothing promised in surface/${list}.txt is gone, and nothing public is missing from it`, async () => {
    const [now, before] = [new Set(await current()), new Set(promised(list))];
    assert.deepEqual([...before.difference(now)], [], "users depend on these: bring them back");
    assert.deepEqual([...now.difference(before)], [], "if these are to stay for good, run `deno task surface`");
  });
}

Deno.test("Deno and Node get the same modules and the same dependencies", () => {
  for (const [path, file] of Object.entries(config.exports)) {
    assert.equal(npm.exports[path], file.replace("./", "./dist/").replace(/\.ts$/, ".js"));
  }
  const declared = { ...npm.dependencies, ...npm.optionalDependencies };
  const dependencies = Object.entries(declared).map(([name, version]) => [name, `npm:${name}@${version}`]);
  assert.deepEqual(config.imports, Object.fromEntries(dependencies));
});
