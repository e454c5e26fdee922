import type { Command } from "commander";
import { joinBytes } from "../../src/container/byte_queue.ts";
import { encode } from "../../src/encoding/binary.ts";
import { jsonValues } from "../input/json_values.ts";
import { addFragmentArguments, fragmentArguments, type SchemaOptions } from "../input/schema_options.ts";
import { withInput } from "../input/source.ts";
import { addJsonOptions, type JsonOptions } from "../json_encoding.ts";
import { stdout } from "../output/output.ts";

/** `jsontofrag`: makes raw binary datums from JSON. */
export function define(command: Command): void {
  addJsonOptions(addFragmentArguments(command, "the JSON data"))
    .description("write JSON datums to stdout as raw binary")
    .action(jsontofrag);
}

async function jsontofrag(operands: string[], options: SchemaOptions & JsonOptions): Promise<void> {
  const [schema, path] = await fragmentArguments(operands, options);
  await withInput(path, "text", async (input) => {
    for await (const values of jsonValues(input, schema, options)) {
      const datums: Uint8Array[] = [];
      try {
        for (const value of values) datums.push(encode(schema, value, options));
      } finally {
        if (datums.length > 0) await stdout.write(joinBytes(datums));
      }
    }
  });
}
