import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import avsc from "avsc";
import type { Value } from "../../mod.ts";
import { type Workload, WORKLOADS } from "./workloads.ts";

/** An encoder and decoder for one workload's schema. */
export interface Codec {
  encode(value: Value): Uint8Array;
  decode(bytes: Uint8Array): unknown;
}

const ROUNDS = 15;
const ROUND_MILLISECONDS = 40;
const BATCH = 50;

/** Holds each result, so that the compiler cannot drop the work. */
export let lastResult: unknown;

function callsPerSecond(work: () => unknown): number {
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < ROUND_MILLISECONDS; calls += BATCH) {
    for (let call = 0; call < BATCH; call++) lastResult = work();
  }
  return calls / (performance.now() - start) * 1000;
}

/** Short rounds take turns, so that a busy machine slows both alike. */
function medianRatio(ours: () => unknown, theirs: () => unknown): number {
  const ratios = Array.from({ length: ROUNDS }, () => callsPerSecond(ours) / callsPerSecond(theirs));
  return ratios.sort((one, other) => one - other)[ROUNDS >> 1] as number;
}

function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** Prints a codec's rate as a multiple of avsc's, for each workload and as a geometric mean. */
export async function compareWithAvsc(codecFor: (workload: Workload) => Codec | Promise<Codec>): Promise<void> {
  const trials = await Promise.all(WORKLOADS.map(async (workload) => {
    const codec = await codecFor(workload);
    const type = avsc.Type.forSchema(workload.schema as avsc.Schema);
    const bytes = codec.encode(workload.value);
    const buffer = Buffer.from(bytes);
    assert.deepEqual(type.toBuffer(workload.avscValue), buffer);
    assert.deepEqual(codec.decode(bytes), workload.value);
    return {
      name: workload.name,
      encode: [() => codec.encode(workload.value), () => type.toBuffer(workload.avscValue)] as const,
      decode: [() => codec.decode(bytes), () => type.fromBuffer(buffer)] as const,
    };
  }));
  // All the schemas run before any is timed, as in a program that uses several.
  for (const { encode, decode } of trials) [...encode, ...decode].forEach(callsPerSecond);
  const rows = trials.map(({ name, encode, decode }) => ({
    name,
    encode: medianRatio(...encode),
    decode: medianRatio(...decode),
  }));
  const mean = (way: "encode" | "decode"): number => geometricMean(rows.map((row) => row[way]));
  console.log("| Workload | Encode | Decode |\n|---|---|---|");
  for (
    const { name, encode, decode } of [...rows, {
      name: "geometric mean",
      encode: mean("encode"),
      decode: mean("decode"),
    }]
  ) {
    console.log(`| ${name} | ${encode.toFixed(2)} | ${decode.toFixed(2)} |`);
  }
}
