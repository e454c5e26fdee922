import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ownSpelling } from "./avro_tools_words.ts";
import { localPath } from "./input/file_url.ts";
import { createProgram } from "./program.ts";

const { commands } = await createProgram();

function respelled(line: string) {
  const [name, ...words] = line.split(" ");
  return ownSpelling(commands.find((command) => command.name() === name)!, words).join(" ");
}

Deno.test("flags take one dash, and those of avro-tools any abbreviation that is clear among them", () => {
  assert.equal(respelled("tojson -p -he=3 -plain -help file:///a"), "--pretty --head=3 --plain --help /a");
  assert.equal(respelled("random --cou 1 -schema-f file:/a -"), "--count=1 --schema-file=/a -");
});

Deno.test("other words keep their meaning", () => {
  assert.equal(respelled("tojson -h --pla --reader -- -pretty"), "-h --pla --reader -- -pretty");
  assert.equal(respelled("getmeta --key -k --key file:/a"), "--key=-k --key=file:/a");
  assert.equal(respelled("repair -oreport a"), "-oreport a");
  assert.equal(respelled("rpcprotocol http://127.0.0.1:1"), "http://127.0.0.1:1");
  assert.equal(respelled("check -- adapter -only file:/a"), "-- adapter -only file:/a");
});

Deno.test("a file URL is read as it stands, unless only its decoded path leads somewhere", () => {
  const folder = mkdtempSync(join(tmpdir(), "file-url-"));
  try {
    for (const name of ["a b", "c%20d", "c d"]) mkdirSync(join(folder, name));
    const paths = { "a%20b/new": "a b/new", "c%20d": "c%20d", "new%20#?é😀 %": "new%20#?é😀 %" };
    for (const [given, meant] of Object.entries(paths)) {
      assert.equal(localPath(`file://${folder}/${given}`), join(folder, meant));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
});

Deno.test("another URL is refused, not taken for a folder to make", () => {
  for (const url of ["hdfs://name/out.avro", "file://out.avro", "file://host/out.avro"]) {
    assert.throws(() => localPath(url), /is not a local file/);
  }
});
