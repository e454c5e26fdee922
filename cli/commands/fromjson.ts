import type { Command } from "commander";
import { newHeader } from "../../src/container/header.ts";
import { jsonDatums } from "../input/json_values.ts";
import { addSchemaOptions, requiredSchema, type SchemaOptions } from "../input/schema_options.ts";
import { withInput } from "../input/source.ts";
import { addJsonOptions, type JsonOptions } from "../json_encoding.ts";
import { addCodecOptions, type CodecOptions, ContainerOutput } from "../output/container.ts";
import { stdout } from "../output/output.ts";

/** `fromjson`: makes a container from JSON. */
export function define(command: Command): void {
  command.description("write JSON records to stdout as a container").argument("<input>", "JSON data, or - for stdin");
  addJsonOptions(addCodecOptions(addSchemaOptions(command), "null")).action(fromjson);
}

async function fromjson(path: string, options: SchemaOptions & CodecOptions & JsonOptions): Promise<void> {
  const schema = await requiredSchema(options);
  const file = new ContainerOutput(stdout, newHeader(schema, { codec: options.codec }), options);
  await withInput(path, "text", async (input) => {
    for await (const datums of jsonDatums(input, schema, options)) {
      for (const datum of datums) {
        file.blocks.addEncoded(datum);
        if (file.blocks.isFull) await file.startFlush();
      }
    }
  }).finally(() => file.settled());
  await file.flush();
}
