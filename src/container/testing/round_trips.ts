// Writes and reads back a file with each codec, and tries each on a block that passes the limit.
// Prints the name of each codec, or why it failed.
import assert from "node:assert/strict";
import { parseSchema } from "../../schema/mod.ts";
import { CODEC_NAMES, type CodecName } from "../codec.ts";
import { decodeContainer, encodeContainer } from "../mod.ts";

const zeros = new Uint8Array(100_000);

async function roundTrip(codec: CodecName): Promise<string> {
  const file = await encodeContainer(parseSchema('"bytes"'), [zeros], { codec });
  assert.deepEqual((await decodeContainer(file)).values, [zeros]);
  await assert.rejects(decodeContainer(file, { limits: { maxBlockSize: zeros.length } }), /maxBlockSize/);
  return codec;
}

for (const codec of CODEC_NAMES) console.log(await roundTrip(codec).catch((error: Error) => error.message));
