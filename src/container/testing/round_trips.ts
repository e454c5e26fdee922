// Writes and reads back a file with each codec, and tries each on a block that passes the limit. Prints the codecs.
import assert from "node:assert/strict";
import { parseSchema } from "../../schema/mod.ts";
import { CODEC_NAMES } from "../codec.ts";
import { decodeContainer, encodeContainer } from "../mod.ts";

const zeros = new Uint8Array(100_000);
for (const codec of CODEC_NAMES) {
  const file = await encodeContainer(parseSchema('"bytes"'), [zeros], { codec });
  assert.deepEqual((await decodeContainer(file)).values, [zeros]);
  await assert.rejects(decodeContainer(file, { limits: { maxBlockSize: zeros.length } }), /maxBlockSize/);
  console.log(codec);
}
