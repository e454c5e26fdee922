import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { moduleCommand } from "../conformance/package_path.ts";
import { decodeContainer, encodeContainer, encodeSingleObject, parseSchema } from "../mod.ts";
import { blockStart, ROW, ROW_TEXT, ROWS, sampleFile } from "../src/container/testing/fixtures.ts";

const LINES = ROWS.map((row) => `${JSON.stringify(row)}\n`);
const FILE = await sampleFile({ metadata: new Map([["made\tby", "us"]]) });
const DAMAGED = FILE.with(blockStart(FILE, 2) + 11, 0xff);

/** A test that runs commands in a new folder with these files. */
function test(name: string, files: Record<string, string | Uint8Array>, work: (folder: Folder) => Promise<void>) {
  Deno.test(name, async () => {
    const folder = new Folder(files);
    await work(folder).finally(() => rmSync(folder.path, { recursive: true }));
  });
}

class Folder {
  path = mkdtempSync(join(tmpdir(), "data-commands-"));

  constructor(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries({ "row.avsc": ROW_TEXT, "rows.avro": FILE, ...files })) {
      mkdirSync(dirname(join(this.path, name)), { recursive: true });
      writeFileSync(join(this.path, name), content);
    }
  }

  start(line: string) {
    const [program, ...words] = moduleCommand("cli/main");
    return spawn(program!, [...words, ...line.split(" ")], { cwd: this.path });
  }

  async run(line: string, input?: string | Uint8Array) {
    const child = this.start(line);
    child.stdin.end(input);
    const [out, err, [code]] = await Promise.all([
      child.stdout.toArray(),
      child.stderr.toArray(),
      once(child, "close"),
    ]);
    return { code, bytes: Buffer.concat(out), stdout: `${Buffer.concat(out)}`, stderr: `${Buffer.concat(err)}` };
  }

  bytes(name: string) {
    return new Uint8Array(readFileSync(join(this.path, name)));
  }

  async values(name: string) {
    return (await decodeContainer(this.bytes(name))).values;
  }
}

test("fromjson and tojson undo each other through pipes", {}, async (folder) => {
  const { bytes } = await folder.run("fromjson --schema-file row.avsc --codec deflate --level -1 -", LINES.join(""));
  assert.equal((await folder.run("tojson --head -", bytes)).stdout, LINES.slice(0, 10).join(""));
});

test("compat exits 1 on an obstacle, and on a warning only with --strict", {
  "long.avsc": '"long"',
  "double.avsc": '\ufeff"double"\r\n',
}, async (folder) => {
  const [rounds, strict, narrows] = await Promise.all([
    folder.run("compat long.avsc double.avsc"),
    folder.run("compat --strict long.avsc double.avsc"),
    folder.run("compat double.avsc -", '"long"'),
  ]);
  assert.deepEqual([rounds.code, strict.code, narrows.code], [0, 1, 1]);
  assert.match(rounds.stdout, /^warning at \$: .*rounded.*\ncompatible: /);
  assert.match(narrows.stdout, /^obstacle at \$: .*\[resolution\.\S+\]\nnot compatible\n$/);
});

test("tojson prints the records before damage, and then names file, block and byte", {
  "bad.avro": DAMAGED,
}, async (folder) => {
  const { code, stdout, stderr } = await folder.run("tojson bad.avro");
  assert.deepEqual([code, stdout], [1, LINES.slice(0, 4).join("")]);
  assert.match(stderr, /^error: block 2, object 2 of 3: .* \(at bad\.avro, byte \d+, \$\.text\) \[binary\.string\]\n$/);
});

test("a closed pipe ends tojson quietly", {
  "long.avro": await encodeContainer(ROW, Array(50_000).fill(ROWS[0]), { codec: "deflate" }),
}, async (folder) => {
  const child = folder.start("tojson long.avro");
  child.stdin.end();
  child.stdout.once("data", () => child.stdout.destroy());
  assert.deepEqual(await Promise.all([child.stderr.toArray(), once(child, "close")]), [[], [0, null]]);
});

test("jsontofrag and fragtojson undo each other, with a reader's schema in IDL", {
  "new.avdl": "schema Row; record Row { long id; array<int> more = [1, 2]; }",
}, async (folder) => {
  const { bytes } = await folder.run(`jsontofrag ${ROW_TEXT} -`, LINES[1]! + LINES[2]);
  assert.equal(bytes.toString("latin1"), "\x02\x0arow 1\x04\x0arow 2");
  const { stdout } = await folder.run("fragtojson --schema-file row.avsc --reader-schema-file new.avdl -", bytes);
  assert.equal(stdout, [1, 2].map((id) => `{\n  "id" : ${id},\n  "more" : [ 1, 2 ]\n}\n`).join(""));
});

test("input that is framed otherwise gets a hint, even where it would decode", {}, async (folder) => {
  const [container, single, confluent, json] = await Promise.all([
    folder.run('fragtojson "int" rows.avro'),
    folder.run('fragtojson "int" -', encodeSingleObject(parseSchema('"int"'), 1)),
    folder.run('fragtojson "int" -', Uint8Array.of(0, 0, 0, 0, 7, 2)),
    folder.run("tojson row.avsc"),
  ]);
  assert.deepEqual([container.code, container.stdout, single.code, single.stdout], [1, "", 1, ""]);
  assert.match(container.stderr, /hint: .* container/);
  assert.match(single.stderr, /hint: .* single-object/);
  assert.match(confluent.stderr, /hint: .* Confluent's .* id 7/);
  assert.match(json.stderr, /hint: .* JSON/);
});

test("the commands that describe a file print what avro-tools does", {
  "parts/a.avro": FILE,
  "parts/b.avro": FILE,
  "parts/_SUCCESS": "",
  "int.avsc": Buffer.from('\ufeff{"type": "int"}\r\n', "utf16le"),
}, async (folder) => {
  const lines = ["getmeta rows.avro", "count parts rows.avro", "canonical int.avsc -", "fingerprint int.avsc"];
  assert.deepEqual((await Promise.all(lines.map((line) => folder.run(line)))).map(({ stdout }) => stdout), [
    `avro.schema\t${ROW_TEXT}\navro.codec\tnull\nmade\\tby\tus\n`,
    "36\n",
    '"int"',
    "8f5c393f1ad57572 int.avsc\n",
  ]);
  assert.match((await folder.run("getschema rows.avro")).stdout, /^\{\n {2}"type" : "record",[^]*"fields" : \[ \{\n/);
});

test("recodec may replace its input, and bad input leaves the output as it was", {
  "cut.avro": FILE.subarray(0, -1),
  "old.avro": "precious",
}, async (folder) => {
  await folder.run("recodec --codec snappy rows.avro rows.avro");
  const { header, values } = await decodeContainer(folder.bytes("rows.avro"));
  assert.deepEqual([header.codec, header.metadata.has("made\tby"), values], ["snappy", true, ROWS]);
  assert.equal((await folder.run("recodec cut.avro old.avro")).code, 1);
  assert.equal(Buffer.from(folder.bytes("old.avro")).toString(), "precious");
  assert.deepEqual(readdirSync(folder.path).filter((name) => name.endsWith(".tmp")), []);
});

test("concat joins like files, and tells the three mismatches apart", {
  "schema.avro": await encodeContainer(parseSchema('"int"'), []),
  "metadata.avro": await sampleFile({ metadata: new Map([["other", ""]]) }),
  "codec.avro": await sampleFile({ codec: "deflate" }),
}, async (folder) => {
  const names = ["rows", "schema", "metadata", "codec"];
  const runs = await Promise.all(names.map((name) => folder.run(`concat rows.avro ${name}.avro ${name}.out`)));
  assert.deepEqual(runs.map(({ code }) => code), [0, 1, 2, 3]);
  assert.deepEqual(await folder.values("rows.out"), [...ROWS, ...ROWS]);
});

test("cat samples across files, and keeps its account out of the data", {}, async (folder) => {
  const { bytes, stderr } = await folder.run("cat --offset 8 --limit 4 --samplerate 0.5 rows.avro rows.avro -");
  assert.deepEqual((await decodeContainer(bytes)).values, [8, 9, 11, 1].map((index) => ROWS[index]));
  assert.match(stderr, /4 records written\.\n$/);
});

test("random makes the same file from the same seed", {}, async (folder) => {
  await Promise.all(["a", "b"].map((name) => folder.run(`random --schema-file row.avsc --count 5 --seed 1 ${name}`)));
  assert.deepEqual(folder.bytes("a"), folder.bytes("b"));
  assert.equal((await folder.values("a")).length, 5);
});

test("repair keeps the records before damage, after it, or both", {
  "bad.avro": DAMAGED.with(blockStart(FILE, 3) + 1, 0x01),
}, async (folder) => {
  const [all] = await Promise.all(
    ["all", "prior", "after"].map((mode) => folder.run(`repair -o ${mode} bad.avro ${mode}`)),
  );
  assert.deepEqual(await folder.values("prior"), ROWS.slice(0, 4));
  assert.deepEqual(await folder.values("after"), ROWS.slice(9));
  assert.deepEqual(await folder.values("all"), [...ROWS.slice(0, 4), ...ROWS.slice(9)]);
  assert.match(all!.stdout, /blocks: 4 Number of corrupt blocks: 2\n.*records: 9 Number of corrupt records: 2\n/);
});

test("repair does not replace the damaged file", { "bad.avro": DAMAGED }, async (folder) => {
  const { code, stderr } = await folder.run("repair bad.avro ./bad.avro");
  assert.equal(code, 2);
  assert.match(stderr, /is the damaged file/);
  assert.deepEqual(new Uint8Array(folder.bytes("bad.avro")), DAMAGED);
});

const UUIDS = parseSchema('{"type": "array", "items": {"type": "string", "logicalType": "uuid"}}');
const UUID = "123e4567-e89b-42d3-a456-426614174000";

test("validate warns of values that do not fit their logical type", {
  "good.avro": await encodeContainer(UUIDS, [[UUID]]),
  "odd.avro": await encodeContainer(UUIDS, [[UUID], [UUID, "none"], [""]], { blockSize: 1 }),
}, async (folder) => {
  const { code, stdout } = await folder.run("validate good.avro odd.avro");
  assert.equal(code, 0);
  const [good, odd, warning] = stdout.split("\n");
  assert.equal(good, "good.avro: valid container, 1 record, codec null");
  assert.equal(odd, "odd.avro: valid container, 3 records, codec null");
  assert.match(
    warning!,
    /^ {2}warning: .* in 2 records, first in block 2, object 1: .*"none".*\$\[1\]\) \[logical.uuid.string]$/,
  );
});

test("validate gives a verdict on each file, of whatever kind", {
  "bad.avro": DAMAGED,
  "rows.avsc": '{"type": "array", "items": "Row"}',
  "p.avpr": '{"protocol": "P"}',
  "comma.avsc": '[\r\n"int",\r\n]',
}, async (folder) => {
  const { code, stdout } = await folder.run("validate rows.avsc row.avsc p.avpr rows.avro comma.avsc bad.avro");
  assert.equal(code, 1);
  assert.deepEqual(stdout.split("\n").slice(0, 7), [
    "rows.avsc: valid schema",
    "row.avsc: valid schema",
    "p.avpr: valid protocol",
    "rows.avro: valid container, 12 records, codec null",
    "comma.avsc: 1 fault",
    "  invalid JSON: JSON allows no trailing comma (at comma.avsc, line 3, column 1) [schema.json]",
    "bad.avro: 1 fault",
  ]);
});

test("dissect reads hex behind a Confluent prefix, and keeps to a limit that is set", {}, async (folder) => {
  const { stdout } = await folder.run("dissect --hex --schema-file row.avsc -", "00 00 00 00 07  02 02 61\n");
  assert.match(stdout, /schema id 7\n.*\$\.id +int 1\n/);
  const limited = await folder.run("dissect --set-limit maxBlockSize=5 rows.avro");
  assert.equal(limited.code, 1);
  assert.match(limited.stdout, /ERROR: .*maxBlockSize = 5\n/);
});

test("a command that waits on an open pipe takes what comes later, and can be ended", {}, async (folder) => {
  const reading = folder.start("tojson -");
  const closed = once(reading, "close");
  const lines = createInterface({ input: reading.stdout })[Symbol.asyncIterator]();
  for (const number of [1, 2, 3, 4]) {
    reading.stdin.write(FILE.subarray(number === 1 ? 0 : blockStart(FILE, number), blockStart(FILE, number + 1)));
    for (const row of ROWS.slice(3 * number - 3, 3 * number)) {
      assert.deepEqual(JSON.parse((await lines.next()).value), row);
    }
  }
  reading.stdin.end();
  assert.deepEqual(await closed, [0, null]);

  const repairing = folder.start("repair - out.avro");
  repairing.stdin.write(FILE);
  await once(repairing.stdout, "data");
  repairing.kill("SIGTERM");
  await once(repairing, "close");
  repairing.stdin.destroy();
  assert.deepEqual(readdirSync(folder.path).sort(), ["row.avsc", "rows.avro"]);
});

test("--schema-path finds named types in other files, and an unknown name hints at it", {
  "types/Pair.avsc": '{"type": "record", "name": "Pair", "fields": [{"name": "id", "type": "x.Id"}]}',
  "types/x/Id.avsc": '/* Ours. */ {"type": "fixed", "name": "x.Id", "size": 1}',
  "types/Broken.avsc": "{",
}, async (folder) => {
  const [lacking, broken, absent, twice, ...found] = await Promise.all([
    "canonical types/Pair.avsc",
    "canonical --schema-path types/Broken.avsc types/Pair.avsc",
    "canonical --schema-path row.avsc types/Pair.avsc",
    "jsontofrag --schema-file types/x/Id.avsc --schema-file types/Pair.avsc -",
    "canonical --schema-path types types/Pair.avsc",
    "compat --schema-path types types/Pair.avsc types/Pair.avsc",
    "validate --schema-path types types/Pair.avsc",
    "codegen --schema-path types types/Pair.avsc",
    'random --count 1 --schema-path types/x --schema-path types --schema ["Pair"] -',
  ].map((line) => folder.run(line)));
  assert.match(lacking!.stderr, /no type named "x.Id".*\nhint: .*--schema-path/);
  assert.match(broken!.stderr, /hint: a file that might define it .*Broken.avsc, line 1/);
  assert.match(absent!.stderr, /hint: no .avsc file on --schema-path/);
  assert.match(twice!.stderr, /Give it once/);
  assert.deepEqual(found.map(({ code, stderr }) => [code, stderr]), found.map(() => [0, ""]));
  assert.match(found[0]!.stdout, /"name":"x.Id","type":"fixed"/);
});

test("a schema may have comments, or stand in a registry's reply", {
  "noted.avsc": '// One\n{"type": "enum", /* two */ "name": "E", "doc": "a // b", "symbols": ["A"]} // three',
  "reply.json": JSON.stringify({ id: 3, schema: '["null", "int"]' }),
  "proto.json": JSON.stringify({ id: 4, schemaType: "PROTOBUF", schema: "message M {}" }),
}, async (folder) => {
  const lines = ["canonical noted.avsc", "validate noted.avsc", "canonical reply.json", "canonical proto.json"];
  const [noted, validated, reply, proto] = await Promise.all(lines.map((line) => folder.run(line)));
  assert.equal(noted!.stdout, '{"name":"E","type":"enum","symbols":["A"]}');
  assert.match(validated!.stdout, /1 fault\n.*comment/);
  assert.equal(reply!.stdout, '["null","int"]');
  assert.match(proto!.stderr, /"PROTOBUF" schema, not Avro/);
});

test("--lenient takes what getschema prints, and the refusal names it", {
  "old.avsc": '{"type": "error", "name": "a.Outer$Inner", "fields": [{"name": "n", "type": "int", "default": null}]}',
}, async (folder) => {
  assert.match((await folder.run("fromjson --schema-file old.avsc -", '{"n":1}')).stderr, /hint: --lenient/);
  const { bytes } = await folder.run("fromjson --lenient --schema-file old.avsc -", '{"n":1}');
  writeFileSync(join(folder.path, "printed.avsc"), (await folder.run("getschema -", bytes)).stdout);
  assert.equal((await folder.run("tojson --lenient --reader-schema-file printed.avsc -", bytes)).stdout, '{"n":1}\n');
});

test("two containers that were joined byte by byte are told apart", {
  "joined.avro": Buffer.concat([FILE, FILE]),
}, async (folder) => {
  const advice = `a second file starts here: part them with head -c ${FILE.length} and tail -c +${FILE.length + 1}`;
  for (const line of ["tojson joined.avro", "repair -o report joined.avro"]) {
    const { stderr } = await folder.run(line);
    assert.ok(stderr.includes(advice), stderr);
  }
});

test("hex and base64 get a hint", {}, async (folder) => {
  for (const encoding of ["hex", "base64"] as const) {
    const { stderr } = await folder.run("tojson -", `${Buffer.from(FILE).toString(encoding)}\n`);
    assert.match(stderr, new RegExp(`hint: this looks like ${encoding};`));
  }
  assert.match((await folder.run('fragtojson "string" -', "04 68 69\n")).stderr, /looks like hex/);
});

test("IDL may define a type twice in the same way, and both places are named", {
  "base.avdl": "protocol Base { record R { /** Old. */ int n; } }",
  "equal.avdl": 'protocol P { import idl "base.avdl";\nrecord R { int n; } }',
  "other.avdl": 'protocol P { import idl "base.avdl";\nrecord R { long n; } }',
}, async (folder) => {
  const lines = ["idl equal.avdl", "idl other.avdl", "validate equal.avdl"];
  const [equal, other, validated] = await Promise.all(lines.map((line) => folder.run(line)));
  assert.equal(JSON.parse(equal!.stdout).types.length, 1);
  assert.match(equal!.stderr, /^warning: .*base.avdl, line 1.*equal.avdl, line 2/);
  assert.match(other!.stderr, /^error: .*base.avdl, line 1.*differ.*other.avdl, line 2/);
  assert.equal(validated!.code, 1);
});
