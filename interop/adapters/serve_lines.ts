import { readSync, writeFileSync } from "node:fs";
import type { Greeting, Reply, Request } from "../../conformance/contract.ts";

const STDIN = 0;
const STDOUT = 1;

// Blocking reads and writes: with one small request at a time, streams would cost more than the work.
function* lines(): Generator<string> {
  const decoder = new TextDecoder();
  const buffer = new Uint8Array(65_536);
  let partialLine = "";
  for (let size = readSync(STDIN, buffer); size > 0; size = readSync(STDIN, buffer)) {
    const pieces = (partialLine + decoder.decode(buffer.subarray(0, size), { stream: true })).split("\n");
    partialLine = pieces.pop()!;
    yield* pieces;
  }
}

function send(message: object): void {
  writeFileSync(STDOUT, `${JSON.stringify(message)}\n`);
}

/** Speaks the adapter contract in JSON lines on stdin and stdout, until stdin closes. */
export async function serveLines(greeting: Greeting, ask: (request: Request) => Promise<Reply>): Promise<void> {
  send(greeting);
  for (const line of lines()) {
    const { id, ...request } = JSON.parse(line);
    send({ id, ...await ask(request) });
  }
}
