/** The reference's adapter: JSON lines on stdin and stdout. */
import process from "node:process";
import { askReference, referenceGreeting } from "../../../conformance/reference/mod.ts";

function send(message: object): void {
  process.stdout.write(`${JSON.stringify(message)}\n`);
}

send(referenceGreeting);
// Not readline, which on some runtimes also ends a line at a U+2028 inside a JSON string.
let partialLine = "";
for await (const text of process.stdin.setEncoding("utf8")) {
  const lines = (partialLine + text).split("\n");
  partialLine = lines.pop()!;
  for (const line of lines) {
    const { id, ...request } = JSON.parse(line);
    send({ id, ...await askReference(request) });
  }
}
