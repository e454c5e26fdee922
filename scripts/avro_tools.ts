/** Java's avro-tools, which the commands are compared with. Maven brings it into the cache of the adapters. */
import { join } from "node:path";
import { packagePath } from "../conformance/package_path.ts";
import { buildAdapter, type Built } from "../interop/adapters/build.ts";

/** The release that `avro_tools/pom.xml` names. The jar has it in its name, so the two cannot drift apart unseen. */
export const AVRO_TOOLS_VERSION = "1.12.2";

/** The path of the jar, for `java -jar`. */
export async function avroToolsJar(): Promise<string> {
  return join((await build()).dir, "target", "dependency", `avro-tools-${AVRO_TOOLS_VERSION}.jar`);
}

/** The command that runs many of its command lines in one JVM, as `Driver.java` describes. */
export async function avroToolsDriver(): Promise<string[]> {
  return (await build()).command;
}

function build(): Promise<Built> {
  return buildAdapter(packagePath("scripts", "avro_tools"), { log: console.error });
}
