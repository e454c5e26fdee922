/** The command lines on which we agree with avro-tools. `Runner.run` has their syntax, and inputs.ts their files. */

/** The trials in a text, one on each line. */
export function lines(text: string): string[] {
  return text.trim().split(/\s*\n\s*/);
}

/** Both succeed, with the same stdout and the same files. */
export const SAME_RESULT: string[] = lines(`
  tojson rows.avro
  tojson all.avro
  tojson deflate.avro
  tojson snappy.avro
  tojson bzip2.avro
  tojson xz.avro
  tojson zstandard.avro
  tojson not-finite.avro
  tojson old-names.avro
  tojson - < rows.avro
  tojson --pretty all.avro
  tojson -pretty rows.avro
  tojson --pre rows.avro
  tojson -p rows.avro
  tojson rows.avro --pretty
  tojson --pretty sum.avro
  tojson --pretty not-finite.avro
  tojson --head rows.avro
  tojson --head 3 rows.avro
  tojson --head=3 rows.avro
  tojson --head +3 rows.avro
  tojson -head 3 rows.avro
  tojson -head=3 rows.avro
  tojson --he 99 rows.avro
  tojson --head --pretty rows.avro
  tojson -- rows.avro
  tojson file://$PWD/rows.avro
  tojson file:$PWD/rows.avro
  tojson --head file://$PWD/rows.avro
  tojson --reader-schema-file reader.avsc rows.avro
  tojson -reader-schema-file=file://$PWD/reader.avsc rows.avro
  tojson --reader-schema '"double"' sum.avro
  tojson --reader-schema '["null","long"]' sum.avro
  fromjson --schema-file row.avsc rows.json
  fromjson --schema-file all.avsc all.json
  fromjson --schema-file row.avsc - < rows.json
  fromjson -schema-file row.avsc -codec deflate -level 9 rows.json
  fromjson --schema-f row.avsc -c snappy rows.json
  fromjson --schema-file file://$PWD/row.avsc file://$PWD/rows.json
  fromjson --schema-file row.avsc --codec bzip2 rows.json
  fromjson --schema-file row.avsc --codec xz --level 1 rows.json
  fromjson --schema-file row.avsc --codec zstandard rows.json
  fromjson --schema-file row.avsc --codec zstandard --level -5 rows.json
  fromjson --schema-file row.avsc --codec zstandard --level=-100 rows.json
  fromjson --schema-file row.avsc --codec deflate --level -1 rows.json
  fromjson --schema-file row.avsc --level 5 rows.json
  fromjson --schema-file commented.avsc rows.json
  fromjson --schema-file marked.avsc rows.json
  fromjson --schema-file row.avsc empty.json
  fromjson --schema-file row.avsc reordered.json
  fromjson --schema-file row.avsc spread.json
  fromjson --schema-file row.avsc marked.json
  fromjson --schema-file row.avsc utf16.json
  fromjson --schema '"int"' one-point-zero.json
  fromjson --schema '"long"' exponent.json
  fromjson --schema '"double"' inf.json
  fromjson --schema '"long"' integers.json
  jsontofrag --schema-file all.avsc all.json
  jsontofrag -schema-file row.avsc - < rows.json
  jsontofrag -s row.avsc rows.json
  jsontofrag --schema row.avsc rows.json
  jsontofrag '"long"' integers.json
  jsontofrag '"double"' integers.json
  jsontofrag '"long"' one-point-zero.json
  jsontofrag '"int"' exponent.json
  jsontofrag '"float"' not-finite.json
  jsontofrag '"double"' not-finite.json
  jsontofrag '"float"' inf.json
  jsontofrag '"null"' null.json
  jsontofrag '"string"' astral.json
  jsontofrag '["null","int"]' wrapped.json
  jsontofrag '{"type":"map","values":"int"}' repeated-key.json
  jsontofrag '"int"' empty.json
  fragtojson --schema-file all.avsc all.bin
  fragtojson --no-pretty --schema-file all.avsc all.bin
  fragtojson -no-pretty -schema-file row.avsc - < rows.bin
  fragtojson --no --schema-file file://$PWD/row.avsc file://$PWD/rows.bin
  fragtojson '"int"' two.bin
  fragtojson '"int"' rows.bin
  getschema rows.avro
  getschema all.avro
  getschema sum.avro
  getschema old-names.avro
  getschema cut.avro
  getschema file://$PWD/rows.avro
  getmeta meta.avro
  getmeta all.avro
  getmeta deflate.avro --key avro.codec
  getmeta rows.avro -key avro.schema
  getmeta file://$PWD/rows.avro -k=avro.codec
  getmeta rows.avro --key absent
  getmeta rows.avro --key file:/absent
  count rows.avro
  count rows.avro all.avro xz.avro
  count none.avro
  count parts
  count file://$PWD/parts
  count - < rows.avro
  count bad-record.avro
  canonical all.avsc -
  canonical all.avsc $OUT/c.avsc
  canonical - - < row.avsc
  canonical commented.avsc -
  canonical reader.avsc $OUT/new/folder/c.avsc
  canonical file://$PWD/row.avsc file://$OUT/c.avsc
  fingerprint all.avsc
  fingerprint row.avsc uses-row.avsc
  fingerprint row.avsc commented.avsc
  fingerprint - < row.avsc
  fingerprint file://$PWD/row.avsc
  fingerprint --fingerprint MD5 all.avsc
  fingerprint -fingerprint SHA-256 all.avsc
  fingerprint -f md5 all.avsc
  fingerprint --fingerprint SHA-1 all.avsc
  fingerprint --fingerprint SHA256 all.avsc
  fingerprint --fingerprint SHA-512 all.avsc
  fingerprint --fingerprint SHA-512/256 all.avsc
  fingerprint --fingerprint SHA3-256 all.avsc
  idl shop.avdl
  idl shop.avdl $OUT/shop.avpr
  idl schema.avdl -
  idl < base.avdl
  idl --useJavaCC ./base.avdl
  idl same-name.avdl
  idl2schemata shop.avdl $OUT
  idl2schemata schema.avdl $OUT/new/folder
  idl2schemata types.avdl $OUT
  idl2schemata --useJavaCC ./base.avdl $OUT
  recodec deflate.avro
  recodec --codec deflate < meta.avro
  recodec --codec snappy all.avro -
  recodec -codec bzip2 xz.avro $OUT/r.avro
  recodec --codec xz --level 6 zstandard.avro $OUT/new/r.avro
  recodec -c zstandard -l -3 file://$PWD/rows.avro file://$OUT/r.avro
  recodec none.avro
  recodec old-names.avro
  recodec rows.avro $OUT/copy-of-all.avro
  concat rows.avro rows.avro $OUT/c.avro
  concat parts/2.avro parts/1.avro -
  concat parts $OUT/new/c.avro
  concat xz.avro
  concat rows.avro - - < null.avro
  concat meta.avro rows.avro none.avro -
  concat file://$PWD/rows.avro file://$OUT/c.avro
  concat rows.avro $OUT/copy-of-all.avro
  cat rows.avro $OUT/c.avro
  cat meta.avro $OUT/new/c.avro
  cat deflate.avro rows.avro $OUT/c.avro
  cat --offset 2 --limit 3 all.avro $OUT/c.avro
  cat -offset 10 -limit 4 null.avro rows.avro $OUT/c.avro
  cat --samplerate 0.5 rows.avro $OUT/c.avro
  cat -s .3 -o 1 -l 3 rows.avro $OUT/c.avro
  cat --samplerate 0 rows.avro $OUT/c.avro
  cat --samplerate 1e-1 null.avro rows.avro $OUT/c.avro
  cat --limit 0 rows.avro $OUT/c.avro
  cat --offset 99 rows.avro $OUT/c.avro
  cat none.avro $OUT/c.avro
  cat rows.avro file://$OUT/c.avro
  random --count 0 --schema-file all.avsc -
  random -count +2 -schema '"null"' -codec snappy $OUT/new/r.avro
  random --cou 2 --see -1 --schema '{"type":"enum","name":"E","symbols":["A"]}' file://$OUT/r.avro
  repair rows.avro $OUT/r.avro
  repair -o report rows.avro
  repair -o prior meta.avro $OUT/r.avro
  repair -o all deflate.avro $OUT/r.avro
  repair bad-record.avro $OUT/r.avro
  repair -o prior bad-record.avro $OUT/r.avro
  repair -o after bad-record.avro $OUT/r.avro
  rpcprotocol $HTTP
  rpcprotocol $AVRO
  rpcsend $HTTP calculator.avpr add -data '{"a":1,"b":2}'
  rpcsend $AVRO calculator.avpr add --data '{"a":1.0,"b":2e1}'
  rpcsend $HTTP calculator.avpr echo -d '{"data":"ab"}'
  rpcsend $HTTP calculator.avpr add -file terms.avro
  rpcsend $HTTP calculator.avpr note -data {}
  rpcreceive avro://127.0.0.1:0 calculator.avpr add -data 7
  rpcreceive avro://127.0.0.1:0 calculator.avpr add -f sum.avro
`);

/** The same, but we refuse the schema until `--lenient` is added. */
export const SAME_IF_LENIENT: string[] = lines(`
  fromjson --schema-file non-ascii.avsc one-field.json
  fromjson --schema-file descending.avsc empty.json
  fromjson --schema-file error.avsc empty.json
  canonical non-ascii.avsc -
  canonical descending.avsc -
`);

/** Both fail: we with the exit code 1, for bad input. */
export const BAD_INPUT: string[] = lines(`
  tojson --reader-schema '"string"' sum.avro
  tojson cut-header.avro
  tojson bad-sync.avro
  tojson bad-record.avro
  tojson joined.avro
  tojson zero.avro
  tojson rows.json
  fromjson --schema-file row.avsc missing-field.json
  fromjson --schema-file row.avsc cut.json
  fromjson --schema-file row.avsc array.json
  fromjson --schema-file row.avsc comment.json
  fromjson --schema-file bad-name.avsc empty.json
  fromjson --schema-file bad-default.avsc empty.json
  jsontofrag '"int"' fraction.json
  jsontofrag '"long"' fraction.json
  jsontofrag '"int"' past-int.json
  jsontofrag '"long"' past-long.json
  jsontofrag '"double"' bare-nan.json
  jsontofrag '"int"' quoted-number.json
  jsontofrag '"double"' quoted-number.json
  jsontofrag '"int"' null.json
  jsontofrag '"string"' latin1.json
  jsontofrag '["null","int"]' wrong-branch.json
  jsontofrag '["null","string"]' text.json
  jsontofrag '{"type":"fixed","name":"F","size":2}' text.json
  jsontofrag '{"type":"enum","name":"E","symbols":["y"],"default":"y"}' text.json
  fragtojson '["null"]' two.bin
  fragtojson --schema-file row.avsc cut.bin
  getschema cut-header.avro
  getschema row.avsc
  getmeta zero.avro
  count bad-sync.avro
  canonical uses-row.avsc -
  canonical twice.avsc -
  canonical broken.avsc -
  canonical trailing.avsc -
  canonical calculator.avpr -
  fingerprint broken.avsc
  idl unknown.avdl
  idl broken.avdl
  idl2schemata broken.avdl $OUT
  recodec cut.avro
  recodec bad-sync.avro
  concat rows.avro cut.avro $OUT/c.avro
  cat all.avro rows.avro $OUT/c.avro
  repair cut-header.avro $OUT/r.avro
  rpcsend $HTTP calculator.avpr wait -data {}
  rpcsend $HTTP calculator.avpr absent -data {}
  rpcsend $HTTP calculator.avpr add -data {}
  rpcreceive avro://127.0.0.1:0 calculator.avpr absent -data 7
`);

/** Both fail: we with the exit code 2, for wrong usage or a missing file. */
export const BAD_USAGE: string[] = lines(`
  tojson --reader rows.avro
  tojson --head -1 rows.avro
  tojson missing.avro
  tojson parts
  tojson
  tojson rows.avro rows.avro
  tojson --unknown rows.avro
  fromjson --schema-file row.avsc --codec deflate --level 10 rows.json
  fromjson --schema-file row.avsc --codec lz4 rows.json
  fromjson rows.json
  jsontofrag rows.json
  fragtojson rows.bin
  getschema
  count missing.avro
  fingerprint --fingerprint CRC-32 all.avsc
  idl2schemata
  recodec --codec zip rows.avro
  recodec rows.avro $OUT/a $OUT/b
  cat --limit -1 rows.avro $OUT/c.avro
  cat --samplerate 2 rows.avro $OUT/c.avro
  random --co 1 --schema-file row.avsc -
  random --schema-file row.avsc -
  random --count 1 -
  repair -o some rows.avro $OUT/r.avro
  repair rows.avro
  rpcprotocol
  rpcsend $HTTP calculator.avpr add
  rpcreceive avro://127.0.0.1:0 calculator.avpr add
`);

/** Both fail, with the same exit code. */
export const SAME_EXIT_CODE: string[] = lines(`
  concat rows.avro all.avro $OUT/c.avro
  concat rows.avro meta.avro $OUT/c.avro
  concat rows.avro xz.avro $OUT/c.avro
`);
