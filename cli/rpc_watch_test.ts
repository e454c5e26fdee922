import assert from "node:assert/strict";
import { createServer } from "../src/rpc/mod.ts";
import { calculator, Lab } from "../src/rpc/testing/fixtures.ts";
import { listenWatched } from "./rpc_watch.ts";

const SCHEMES = ["http", "avro", "tcp", "netty"];

async function hintsAfter(lab: Lab, spoken: string, tried: string) {
  const server = createServer(calculator(), { add: () => 3 });
  const hints: string[] = [];
  const hinted = Promise.withResolvers<void>();
  const watched = await listenWatched(
    server,
    `${spoken}://127.0.0.1:0`,
    (hint) => hinted.resolve(void hints.push(hint)),
  );
  const [wrong, right] = [tried, spoken].map((scheme) => lab.client(`${scheme}://127.0.0.1:${watched.port}`));
  try {
    assert.equal(await right!.call("add", { a: 1, b: 2 }), 3);
    assert.deepEqual(hints, []);
    await Promise.race([hinted.promise, wrong!.ping().catch(() => {})]);
    return hints;
  } finally {
    await Promise.all([wrong!.close(), right!.close()]);
    await server.close();
    watched.close();
  }
}

Deno.test("a server names the scheme of a client that speaks another, and serves the rest", () =>
  Lab.run(async (lab) => {
    for (const spoken of SCHEMES) {
      for (const tried of SCHEMES.filter((tried) => tried !== spoken)) {
        const advice = new RegExp(`^hint: a client seems [^;]*; have it use ${spoken}://, or listen with ${tried}://$`);
        assert.match((await hintsAfter(lab, spoken, tried)).join("\n"), advice);
      }
    }
    assert.match((await hintsAfter(lab, "http", "https")).join("\n"), /speak TLS; have it use http:\/\/$/);
  }));
