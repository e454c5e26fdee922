/** The sync marker of a copy. Its last four bytes are a digest of the random rest and of the inputs' paths. */
import { Buffer } from "node:buffer";
import { createHash, randomBytes } from "node:crypto";
import { resolve } from "node:path";
import { SYNC_SIZE } from "../../src/container/header.ts";

const RANDOM_SIZE = 12;

/** A marker by which a later run on the same inputs knows its output again. */
export function copyMarker(inputs: readonly string[], random: Uint8Array = randomBytes(RANDOM_SIZE)): Uint8Array {
  const digest = createHash("sha256").update(random).update(JSON.stringify(inputs.map((path) => resolve(path))))
    .digest();
  return Buffer.concat([random, digest], SYNC_SIZE);
}

/** Whether a file with this marker was copied from these paths. */
export function isCopyOf(inputs: readonly string[], marker: Uint8Array): boolean {
  return Buffer.compare(marker, copyMarker(inputs, marker.subarray(0, RANDOM_SIZE))) === 0;
}
