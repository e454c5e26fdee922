import assert from "node:assert/strict";
import { protocolHash } from "../../../mod.ts";
import { createClient, createServer, DeclaredError, SystemError } from "../../rpc/mod.ts";
import { AWKWARD, SHOP } from "./testing/awkward.ts";
import { load } from "./testing/workspace.ts";

async function connected(service, handlers, url, work) {
  const server = createServer(service.protocol, service.handlers(handlers));
  const client = createClient(service.protocol, await server.listen(url));
  try {
    await work(service.client(client));
  } finally {
    await client.close();
    await server.close();
  }
}

for (const scheme of ["http", "avro"]) {
  Deno.test(`a typed client and its handlers talk over ${scheme}`, async () => {
    const { Closed, Order, Shop, SoldOut } = await load(SHOP);
    const lines = [];
    const handlers = {
      place({ sku, count }) {
        if (sku === "gone") throw new SoldOut({ message: "none left" });
        if (sku === "late") return Promise.reject(new Closed({}));
        if (sku === "bug") throw new Error("a bug");
        return Order.create({ id: 2n ** 62n, count, note: sku });
      },
      log: ({ text }) => void lines.push(text),
      logged: () => lines,
    };
    await connected(Shop, handlers, `${scheme}://127.0.0.1:0`, async (shop) => {
      assert.deepEqual(await shop.place({ sku: "tea" }), { id: 2n ** 62n, count: 2, note: "tea" });
      const error = await shop.place({ sku: "gone" }).catch((error) => error);
      assert.ok(error instanceof SoldOut && error instanceof DeclaredError);
      assert.deepEqual([error.type, error.value], ["shop.SoldOut", { message: "none left", left: 0 }]);
      await assert.rejects(shop.place({ sku: "late" }), Closed);
      await assert.rejects(shop.place({ sku: "bug" }), SystemError);
      await assert.rejects(shop.place({}), { rule: "defaults.not-optional" });
      await assert.rejects(shop.logged({}, { signal: AbortSignal.abort() }), { name: "AbortError" });
      assert.equal(await shop.log({ text: "hello" }), null);
      assert.deepEqual(await shop.logged(), ["hello"]);
    });
  });
}

Deno.test("a message may have any name, and the protocol keeps its hash", async () => {
  const { SameProtocol } = await load(AWKWARD.protocol);
  assert.deepEqual(protocolHash(SameProtocol.protocol), protocolHash(AWKWARD.protocol));
  const names = [...AWKWARD.protocol.messages.keys()].filter(Boolean);
  const heard = [];
  const handlers = Object.fromEntries(names.map((name) => [name, ({ toString }) => void heard.push([name, toString])]));
  await connected(SameProtocol, handlers, "tcp://127.0.0.1:0", async (client) => {
    for (const name of names) await client[name]();
  });
  assert.deepEqual(heard, names.map((name) => [name, 1]));
});
