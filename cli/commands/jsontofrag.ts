import type { Command } from "commander";
import { ByteBuffer } from "../../src/extensions/buffers/byte_buffer.ts";
import { jsonDatums } from "../input/json_values.ts";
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
    const batch = new ByteBuffer();
    for await (const datums of jsonDatums(input, schema, options)) {
      try {
        for (const datum of datums) batch.addBytes(datum);
      } finally {
        if (batch.length > 0) await stdout.write(batch.view());
        batch.length = 0;
      }
    }
  });
}
