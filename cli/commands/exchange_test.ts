import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { cli, unruly } from "../../conformance/testing/fixtures.ts";

const FEW = ["--only", "single-object", "--timeout", "60000"];

Deno.test("exchange keeps its files, and compare takes its table, and then its own output, again", async () => {
  const folder = await Deno.makeTempDir();
  const saving = (name: string) => ["--format", "json", "--out", `${folder}/${name}.json`];
  assert.equal((await cli("exchange", "reference", ...FEW, "--keep", `${folder}/kept`, ...saving("table"))).code, 0);
  assert.deepEqual(readdirSync(`${folder}/kept`), ["reference.single-object.every-type.bin"]);
  assert.equal((await cli("compare", `${folder}/table.json`, ...saving("all"))).code, 0);
  await Deno.writeTextFile(`${folder}/other.json`, '{"name": "x"}');
  const [shown, twice, other, badge] = await Promise.all([
    cli("compare", `${folder}/all.json`),
    cli("compare", `${folder}/all.json`, `${folder}/table.json`),
    cli("compare", `${folder}/other.json`),
    cli("compare", `${folder}/table.json`, "--format", "svg"),
  ]);
  assert.match(shown.stdout, /1 cell: 1 pass, 0 fail, 0 unsupported/);
  assert.deepEqual([shown.code, twice.code, other.code, badge.code], [0, 2, 2, 2]);
  assert.match(twice.stderr, /Two of the files hold the table exchange/);
  assert.match(other.stderr, /other\.json is not what check/);
  await Deno.remove(folder, { recursive: true });
});

Deno.test("a faulty adapter gets exit 1 and a command that repeats the cell; an empty exchange gets 2", async () => {
  const [faulty, idle] = await Promise.all([
    cli("exchange", "reference", ...FEW, "--", ...unruly("reject")),
    cli("exchange", ...FEW, "--", ...unruly("unsupported")),
  ]);
  assert.deepEqual([faulty.code, idle.code], [1, 2]);
  assert.match(faulty.stdout, /^FAIL exchange\/reference\/adapter\/single-object\n/);
  assert.match(faulty.stdout, /rerun .* exchange --only single-object --keep exchanged reference .*-- .* reject\n/);
  assert.match(idle.stderr, /Nothing was exchanged/);
});
