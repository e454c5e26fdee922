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

Deno.test("a schema in two files is tried with a sample of the data, and compare refuses the answer", async () => {
  const folder = await Deno.makeTempDir();
  const file = (name: string, text: string): string => {
    Deno.writeTextFileSync(`${folder}/${name}`, text);
    return `${folder}/${name}`;
  };
  const main = file("Main.avsc", '{"type":"record","name":"Main","fields":[{"name":"side","type":["null","Side"]}]}');
  const side = file("Side.avsc", '{"type":"enum","name":"Side","symbols":["L","R"]}');
  const data = file("data.json", '{"side":"L"}\n'.repeat(300));
  const asking = (...words: string[]) => cli("exchange", "reference", "--timeout", "60000", ...words);
  const [answer, kept] = [`${folder}/answer.json`, `${folder}/kept`];
  const both = ["--schema-file", main, "--schema-file", side];
  assert.equal((await asking(...both, "--data", data, "--keep", kept, "--format", "json", "--out", answer)).code, 0);
  assert.deepEqual(JSON.parse(Deno.readTextFileSync(answer)).data, {
    source: data,
    encoding: "Plain JSON",
    records: 300,
    sampled: 75,
  });

  const container = `${kept}/reference.values.avro`;
  const [own, misfit, lost, overwriting, compared] = await Promise.all([
    asking("--schema-file", container, "--reader-schema-file", side, "--data", container),
    asking("--schema-file", side, "--data", data),
    asking("--data", data),
    asking(...both, "--out", side),
    cli("compare", answer),
  ]);
  assert.deepEqual([own, misfit, lost, overwriting, compared].map(({ code }) => code), [1, 2, 2, 2, 2]);
  assert.match(own.stdout, /\$ as a whole: the schemas themselves.*does not match.*The schema does not survive/s);
  assert.match(misfit.stderr, /data\.json/);
  assert.match(lost.stderr, /need --schema-file/);
  assert.match(overwriting.stderr, /would overwrite/);
  assert.match(compared.stderr, /answer of exchange --schema-file/);

  const mine = file("values.avro", "Obj\x01 of my own");
  const [again, ontoInput, ontoMine] = await Promise.all([
    asking("--schema-file", main, "--schema-path", side, "--keep", kept),
    asking("--schema-file", file("kept/damage-1.avsc", '"int"'), "--keep", kept),
    asking(...both, "--keep", folder),
  ]);
  assert.deepEqual([again, ontoInput, ontoMine].map(({ code }) => code), [0, 2, 2]);
  assert.match(ontoInput.stderr, /would overwrite the input .*damage-1\.avsc/);
  assert.equal(Deno.readTextFileSync(mine), "Obj\x01 of my own");
  await Deno.remove(folder, { recursive: true });
});
