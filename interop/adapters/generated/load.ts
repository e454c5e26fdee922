import { pathToFileURL } from "node:url";
import { codePath, moduleExtension } from "../../../conformance/package_path.ts";
import type { Schema, Value } from "../../../mod.ts";
import { generate } from "../../../src/extensions/codegen/generate.ts";
import type { Codec } from "../../../src/extensions/codegen/runtime.ts";
import { typeName } from "../../../src/schema/schema.ts";

const runtime = pathToFileURL(codePath("src", "extensions", "codegen", `runtime${moduleExtension}`)).href;

/** Generates a schema's code and imports it. It is generated without its types, so that Node runs it as it is. */
export async function loadCodec(schema: Schema): Promise<Codec<Value>> {
  const code = generate(schema, "javascript", { runtime });
  const module: object = await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`);
  const codecs: Codec<Value>[] = Object.values(module).filter((exported) => "schema" in exported);
  return codecs.find((codec) => codec.schema.type === schema.type && typeName(codec.schema) === typeName(schema))!;
}
