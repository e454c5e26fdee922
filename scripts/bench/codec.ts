// The reference's encoding and decoding rates, as multiples of avsc's in the same process.
import { decode, encode, parseSchema } from "../../mod.ts";
import { compareWithAvsc } from "./beside_avsc.ts";

await compareWithAvsc((workload) => {
  const schema = parseSchema(JSON.stringify(workload.schema));
  return { encode: (value) => encode(schema, value), decode: (bytes) => decode(schema, bytes) };
});
