// Generated code's encoding and decoding rates, as multiples of avsc's in the same process.
import { loadCodec } from "../../interop/adapters/generated/load.ts";
import { parseSchema } from "../../mod.ts";
import { compareWithAvsc } from "./beside_avsc.ts";

await compareWithAvsc((workload) => loadCodec(parseSchema(JSON.stringify(workload.schema))));
