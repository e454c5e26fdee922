import type { Command } from "commander";
import type { ContainerLimitOptions } from "../../src/container/limits.ts";
import { withinRuntimeLimits } from "../../src/limits.ts";
import { schemaToJson } from "../../src/schema/stringify.ts";
import { withContainer } from "../input/container.ts";
import { limitsOption } from "../input/limits.ts";
import { stdout } from "../output/output.ts";
import { prettyJson } from "../output/pretty.ts";

/** `getschema`: prints a container's schema. */
export function define(command: Command): void {
  command
    .description("print the schema of a container")
    .argument("<input>", "a container, or - for stdin")
    .addOption(limitsOption())
    .action((path: string, options: ContainerLimitOptions) =>
      withContainer(path, options, ({ schema }) => {
        const json = withinRuntimeLimits(() => schemaToJson(schema, "", new Set()));
        return stdout.write(`${prettyJson(json)}\n`);
      })
    );
}
