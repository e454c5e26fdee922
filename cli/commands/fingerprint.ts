import { createHash, getHashes } from "node:crypto";
import { type Command, InvalidArgumentError } from "commander";
import { toHex } from "../../src/hex.ts";
import type { LimitOptions } from "../../src/limits.ts";
import { canonicalForm, fingerprint, type Schema } from "../../src/schema/mod.ts";
import { loadSchemas } from "../input/declarations.ts";
import { localPath } from "../input/file_url.ts";
import { limitsOption } from "../input/limits.ts";
import { addDeclarationOptions } from "../input/schema_options.ts";
import { stdout, writeLines } from "../output/output.ts";

const CRC = "CRC-64-AVRO";
const ALGORITHMS = `${CRC}, MD5, SHA-256, or another SHA such as SHA-1 or SHA3-256`;

/** `fingerprint`: prints the fingerprints of schemas. */
export function define(command: Command): void {
  addDeclarationOptions(command)
    .description("print the fingerprint and the name of each schema file")
    .argument("<inputs...>", "schema files, which may use each other's named types, or - for stdin")
    .option("--fingerprint <algorithm>", ALGORITHMS, algorithmNamed, CRC)
    .addOption(limitsOption())
    .action(async (paths: string[], options: LimitOptions & { fingerprint: string }) => {
      const schemas = await loadSchemas(paths.map(localPath), options);
      const digests = schemas.map((schema) => digestOf(schema, options.fingerprint));
      await writeLines(stdout, digests.map((digest, index) => `${toHex(digest)} ${paths[index]}`));
    });
}

function digestOf(schema: Schema, algorithm: string): Uint8Array {
  return algorithm === CRC ? fingerprint(schema, CRC) : createHash(algorithm).update(canonicalForm(schema)).digest();
}

/** Takes Java's name of a digest, and gives the runtime's. */
function algorithmNamed(name: string): string {
  if (name.toUpperCase() === CRC) return CRC;
  const hash = name.toLowerCase().replace(/^sha$/, "sha1").replace(/^sha-/, "sha").replace("/", "-");
  if (/^(md5$|sha\d)/.test(hash) && getHashes().includes(hash)) return hash;
  throw new InvalidArgumentError(`It must be ${ALGORITHMS}.`);
}
