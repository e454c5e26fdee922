/** Where we differ from avro-tools on purpose. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ROWS } from "../../src/container/testing/fixtures.ts";
import { lines } from "./agreements.ts";
import type { Container, Outcome, Result } from "./runner.ts";

/** Throws unless the two outcomes differ in the way that is meant. */
type Check = (theirs: Outcome, ours: Outcome) => void;

interface Difference {
  /** The words by which the manual's list has it. */
  readonly listedAs: string;
  readonly trials: readonly string[];
  readonly check: Check;
}

function weRefuse(code: number, reason: RegExp): Check {
  return (theirs, ours) => {
    assert.deepEqual([theirs.code, ours.code], [0, code]);
    assert.match(ours.stderr, reason);
  };
}

function bothSucceed(compare: (theirs: Result, ours: Result) => void): Check {
  return (theirs, ours) => {
    assert.deepEqual([theirs.code, ours.code], [0, 0]);
    assert.notDeepEqual(ours.result, theirs.result);
    compare(theirs.result, ours.result);
  };
}

const text = ({ stdout }: Result): string => Buffer.from(stdout as string, "latin1").toString();
const containerIn = ({ stdout, files }: Result): Container => (Object.values(files)[0] ?? stdout) as Container;
const idsIn = (result: Result): number[] => containerIn(result).values.map((row) => (row as { id: number }).id);

/** Each difference, with the trials that show it. */
export const DIFFERENCES: readonly Difference[] = [
  {
    listedAs: "A file that is cut short",
    trials: lines(`
      tojson cut.avro
      count cut.avro
      cat cut.avro $OUT/c.avro
    `),
    check: weRefuse(1, /the file ends/),
  },
  {
    listedAs: "A string that is not UTF-8",
    trials: lines(`
      tojson bad-utf8.avro
      fragtojson '"string"' bad-utf8.bin
    `),
    check: weRefuse(1, /not valid UTF-8/),
  },
  {
    listedAs: "A value that its type cannot hold",
    trials: lines(`
      jsontofrag '"float"' past-float.json
      jsontofrag '"string"' surrogate.json
      jsontofrag '"bytes"' past-byte.json
      fragtojson '"boolean"' two.bin
    `),
    check: weRefuse(1, /\[(json\.(number|string|bytes)|binary\.boolean)\]/),
  },
  {
    listedAs: "An unknown field in JSON data",
    trials: ["fromjson --schema-file row.avsc extra-field.json"],
    check: weRefuse(1, /has no field "more"/),
  },
  {
    listedAs: "A field given twice in JSON data",
    trials: ["jsontofrag --schema-file row.avsc repeated-field.json"],
    check: bothSucceed((theirs, ours) => {
      assert.deepEqual([theirs.stdout, ours.stdout], ["\x02\x02a", "\x04\x02a"]);
    }),
  },
  {
    listedAs: "A name used before its definition",
    trials: ["canonical forward.avsc -"],
    check: weRefuse(1, /names.defined-before-use/),
  },
  {
    listedAs: "Two messages with one name",
    trials: ["idl two-messages.avdl"],
    check: weRefuse(1, /protocol.message-unique/),
  },
  {
    listedAs: "An output that is a source",
    trials: lines(`
      canonical row.avsc $OUT/copy-of-all.avsc
      idl base.avdl $OUT/copy-of-schema.avdl
      concat $OUT/copy-of-all.avro $OUT/copy-of-rows.avro
      random --count 0 --schema-file $OUT/copy-of-row.avsc $OUT/copy-of-row.avsc
    `),
    check: weRefuse(2, /overwrit/),
  },
  {
    listedAs: "Missing arguments",
    trials: lines(`
      count
      fingerprint
      concat
      cat rows.avro
      getmeta rows.avro --key
    `),
    check: weRefuse(2, /missing|give at least/),
  },
  {
    listedAs: "a level or count out of range",
    trials: lines(`
      fromjson --schema-file row.avsc --codec bzip2 --level 0 rows.json
      fromjson --schema-file row.avsc --codec zstandard --level 23 rows.json
      random --count -1 --schema-file row.avsc -
      tojson --reader-schema '"int"' --reader-schema-file row.avsc rows.avro
    `),
    check: weRefuse(2, /must be a whole number|not both/),
  },
  {
    listedAs: "A quoted glob",
    trials: ["count 'parts/*.avro'", "concat 'parts/*.avro' -"],
    check: weRefuse(2, /no such file/),
  },
  {
    listedAs: "MD2",
    trials: ["fingerprint --fingerprint MD2 all.avsc"],
    check: weRefuse(2, /another SHA/),
  },
  {
    listedAs: "`tojson -h`",
    trials: ["tojson -h 3 rows.avro"],
    check: bothSucceed((_, ours) => assert.match(text(ours), /^Usage/)),
  },
  {
    listedAs: "No records to print",
    trials: lines(`
      tojson none.avro
      tojson --head 0 rows.avro
      fragtojson '"int"' empty.bin
    `),
    check: bothSucceed((theirs, ours) => assert.deepEqual([theirs.stdout, ours.stdout], ["\n", ""])),
  },
  {
    listedAs: "The spelling of JSON",
    trials: lines(`
      tojson large.avro
      tojson controls.avro
      tojson astral.avro
    `),
    check: bothSucceed((theirs, ours) => {
      const values = (result: Result): unknown[] => text(result).trim().split("\n").map((line) => JSON.parse(line));
      assert.deepEqual(values(ours), values(theirs));
    }),
  },
  {
    listedAs: "An alias in its type's namespace",
    trials: ["idl alias.avdl"],
    check: bothSucceed((theirs, ours) => assert.equal(text(ours).replace("shop.Old", "Old"), text(theirs))),
  },
  {
    listedAs: "`idl2schemata` on types that share a simple name",
    trials: ["idl2schemata same-name.avdl $OUT"],
    check: bothSucceed((theirs, ours) => {
      assert.deepEqual(Object.keys(ours.files).sort(), ["a.R.avsc", "b.R.avsc"]);
      assert.deepEqual(theirs.files, { "R.avsc": ours.files["b.R.avsc"] });
    }),
  },
  {
    listedAs: "The inputs of `cat`",
    trials: ["cat parts/2.avro parts/1.avro $OUT/c.avro"],
    check: bothSucceed((theirs, ours) => {
      assert.deepEqual([idsIn(theirs), idsIn(ours)], [[0, 1, 2, 3, 4], [2, 3, 4, 0, 1]]);
    }),
  },
  {
    listedAs: "listed as paths",
    trials: ["cat file://$PWD/rows.avro $OUT/c.avro", "cat $PWD/parts $OUT/c.avro"],
    check: bothSucceed((theirs, ours) => {
      assert.deepEqual({ ...theirs, stdout: text(theirs).replaceAll("file:", "") }, ours);
    }),
  },
  {
    listedAs: "`cat` to stdout",
    trials: ["cat rows.avro -"],
    check: bothSucceed((theirs, ours) => {
      assert.match(text(theirs), /^List of input files:\nrows.avro\nObj/);
      assert.deepEqual(containerIn(ours).values, ROWS);
    }),
  },
  {
    listedAs: "`random` with a seed",
    trials: ["random --count 5 --seed 1 --schema-file row.avsc -"],
    check: bothSucceed((theirs, ours) => {
      const shape = (file: Container): object => ({ ...file, values: file.values.length });
      assert.deepEqual(shape(containerIn(ours)), shape(containerIn(theirs)));
    }),
  },
  {
    listedAs: "`repair` with nothing to keep",
    trials: ["repair -o after rows.avro $OUT/r.avro", "repair none.avro $OUT/r.avro"],
    check: bothSucceed((theirs, ours) => {
      assert.deepEqual([theirs, idsIn(ours)], [{ ...ours, files: {} }, []]);
    }),
  },
  {
    listedAs: "`repair` on a cut block or a flawed marker",
    trials: ["repair bad-sync.avro $OUT/r.avro", "repair cut.avro $OUT/r.avro"],
    check: bothSucceed((theirs, ours) => {
      assert.ok(idsIn(ours).length > idsIn(theirs).length && idsIn(theirs).every((id) => idsIn(ours).includes(id)));
    }),
  },
  {
    listedAs: "`repair` on a bad record",
    trials: ["repair bad-utf8.avro $OUT/r.avro"],
    check: bothSucceed((theirs, ours) => {
      assert.match(text(theirs), /records written 12/);
      assert.deepEqual(idsIn(ours), [0, 1, 2, 3, 6, 7, 8, 9, 10, 11]);
    }),
  },
  {
    listedAs: "`rpcreceive` sent another message",
    trials: ["rpcreceive avro://127.0.0.1:0 calculator.avpr wait -data 7"],
    check(theirs, ours): void {
      assert.deepEqual([theirs.code, ours.code, ours.result.stdout], [0, 1, theirs.result.stdout]);
    },
  },
  {
    listedAs: "take more than avro-tools",
    trials: lines(`
      fromjson --schema-file row.avsc --codec xz rows.json
      getschema - < rows.avro
      getmeta --key avro.codec rows.avro
      count job
      concat job -
      canonical row.avsc
      canonical $OUT/copy-of-all.avsc $OUT/copy-of-all.avsc
      concat $OUT/copy-of-rows.avro rows.avro $OUT/copy-of-rows.avro
      cat sum.avro $OUT/c.avro
      fingerprint uses-row.avsc row.avsc
      idl types.avdl
      idl base.avdl $OUT/new/base.avpr
      idl file://$PWD/base.avdl
    `),
    check: (theirs, ours) => assert.deepEqual([theirs.code, ours.code], [1, 0]),
  },
];
