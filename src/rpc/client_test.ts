import assert from "node:assert/strict";
import http from "node:http";
import { BinaryReader } from "../encoding/binary_reader.ts";
import { fromHex } from "../hex.ts";
import { BodyReader, writeFrames } from "./framing.ts";
import {
  type HandshakeRequest,
  hashProtocol,
  prefixed,
  readHandshakeRequest,
  writeHandshakeResponse,
} from "./handshake.ts";
import { createClient } from "./mod.ts";
import { calculator, Lab, type RawPeer, STATEFUL } from "./testing/fixtures.ts";

const test = (name: string, body: (lab: Lab) => Promise<void>) => Deno.test(name, () => Lab.run(body));
const BOTH = fromHex("00 00 00 00");
const BARE_NONE = fromHex("04 00 00 00");
const ONE = { a: 1, b: 0 };

async function greet(peer: RawPeer) {
  await peer.receive();
  peer.send(BOTH);
}

/** An HTTP server that gives these messages in turn, and notes what it was sent. */
async function scriptedHttp(lab: Lab, ...responses: Uint8Array[]) {
  const requests: (HandshakeRequest & { request: http.IncomingMessage })[] = [];
  const server = http.createServer(async (request, response) => {
    const body = new BodyReader();
    for await (const chunk of request) body.push(chunk);
    requests.push({ ...readHandshakeRequest(new BinaryReader(body.finish())), request });
    response.end(writeFrames("standard", [{ id: 0, message: responses.shift() ?? BARE_NONE }]));
  });
  return { url: await lab.listen("http", server), requests };
}

for (const transport of ["http", "netty", "memory"]) {
  test(`${transport}: a slow first call holds up no other`, async (lab) => {
    const client = lab.client((await lab.serve(transport)).at);
    const slow = client.call("wait");
    assert.equal(await client.call("add", ONE), 1);
    lab.gate.open();
    assert.equal(await slow, 7);
  });
}

for (const transport of STATEFUL) {
  test(`${transport}: calls share one connection, whose handshake is retried on it after NONE`, async (lab) => {
    const matches: unknown[] = [];
    const plugins = [{ connect: ({ match }: { match: unknown }) => matches.push(match) }];
    const { at } = await lab.serve(transport, { plugins, limits: { maxConnections: 1 } });
    const client = lab.client(at, {}, calculator({}, "another text"));
    assert.deepEqual(await Promise.all([client.call("add", ONE), client.call("add", ONE)]), [1, 1]);
    assert.deepEqual(matches, ["NONE", "BOTH"]);
  });

  test(`${transport}: a message that is one-way on one side only is not sent`, async (lab) => {
    const changed = calculator({ note: { request: [], response: "null" } });
    const note = lab.gate.pass as never;
    const toChanged = lab.client((await lab.serve(transport, {}, { note }, changed)).at);
    const fromChanged = lab.client((await lab.serve(transport, {}, { note })).at, {}, changed);
    for (const client of [toChanged, fromChanged]) {
      await assert.rejects(client.call("note"), { rule: "rpc.call.one-way" });
      assert.equal(await client.call("add", ONE), 1);
    }
    assert.equal(lab.gate.arrivals, 0);
  });
}

test("a lost connection rejects what is pending and resends nothing, and the next call reconnects", async (lab) => {
  const calls: number[] = [];
  let connections = 0;
  const url = await lab.script("tcp", async (peer) => {
    const connection = ++connections;
    await greet(peer);
    while (await peer.receive()) {
      calls.push(connection);
      if (connection === 1) peer.socket.destroy();
      else peer.send(fromHex("00 00 02"));
    }
  });
  const client = lab.client(url, { limits: { maxCallsInFlight: 1 } });
  await Promise.all([
    assert.rejects(client.call("add", ONE), { name: "TransportError", mayHaveRun: true }),
    assert.rejects(client.call("add", ONE), { name: "TransportError", mayHaveRun: false }),
  ]);
  assert.equal(await client.call("add", ONE), 1);
  assert.deepEqual(calls, [1, 2]);
});

test("a call whose HTTP connection is cut is not posted again, be the connection new or reused", async (lab) => {
  let posts = 0;
  const server = http.createServer((request, response) => {
    if (++posts === 2) response.end(writeFrames("standard", [{ id: 0, message: BOTH }]));
    else request.socket.destroy();
  });
  const client = lab.client(await lab.listen("http", server), { limits: { maxConnections: 1 } });
  const cut = () => assert.rejects(client.call("add", ONE), { name: "TransportError", mayHaveRun: true });
  await cut();
  await client.ping();
  await new Promise((resolve) => setTimeout(resolve));
  await cut();
  assert.equal(posts, 3);
});

test("a call to a server that has closed is known not to have run", async (lab) => {
  for (const transport of ["http", "tcp"]) {
    const { server, at } = await lab.serve(transport);
    await server.close();
    await assert.rejects(lab.client(at).call("add", ONE), { name: "TransportError", mayHaveRun: false });
  }
});

test("ids stay within 16 bits, and pass over that of an abandoned call", async (lab) => {
  const client = lab.client((await lab.serve("netty")).at);
  const controller = new AbortController();
  const abandoned = assert.rejects(client.call("wait", {}, { signal: controller.signal }));
  await lab.gate.reached();
  controller.abort();
  await Promise.all([abandoned, ...Array.from({ length: 0xfffe }, () => client.ping())]);
  const afterWrap = client.call("add", ONE);
  lab.gate.open();
  assert.equal(await afterWrap, 1);
});

test("a server that never answers the handshake is left after connectTimeout", async (lab) => {
  const client = lab.client(await lab.script("tcp", () => {}), { limits: { connectTimeout: 20 } });
  await assert.rejects(client.call("add", ONE), { message: /connectTimeout = 20/, mayHaveRun: false });
});

test("a malformed response fails its own call only", async (lab) => {
  const url = await lab.script("tcp", async (peer) => {
    await greet(peer);
    for (const hex of ["00 02", "", "00 00 02 00", "00 00 02"]) if (await peer.receive()) peer.send(fromHex(hex));
  });
  const client = lab.client(url);
  for (const rule of ["binary.boolean", "rpc.call.response", "binary.int"]) {
    await assert.rejects(client.call("add", ONE), { rule });
  }
  assert.equal(await client.call("add", ONE), 1);
});

test("a SASL refusal is reported with the server's words", async (lab) => {
  const url = await lab.script("avro", (peer) => peer.socket.write(fromHex("02 00000002 6e6f")));
  await assert.rejects(lab.client(url).ping(), { rule: "rpc.sasl.fail", message: /FAIL "no"/ });
});

test("NONE is retried once with the text, and no more", async (lab) => {
  const { url, requests } = await scriptedHttp(lab);
  await assert.rejects(lab.client(url).call("add", ONE), { rule: "rpc.handshake.retry-match" });
  assert.deepEqual(requests.map(({ clientProtocol }) => clientProtocol), [null, hashProtocol(calculator()).text]);
});

test("after CLIENT the server's protocol reads the response, and its hash is sent from then on", async (lab) => {
  const { text } = hashProtocol(calculator({ add: { request: [], response: ["null", "int"] } }));
  const serverHash = new Uint8Array(16).fill(9);
  const client = writeHandshakeResponse({ match: "CLIENT", serverProtocol: text, serverHash, meta: null });
  const result = fromHex("00 00 02 06");
  const { url, requests } = await scriptedHttp(lab, prefixed(client, result), prefixed(BOTH, result));
  const caller = lab.client(url, { headers: { "x-token": "t" } });
  assert.deepEqual([await caller.call("add", ONE), await caller.call("add", ONE)], [3, 3]);
  assert.deepEqual(requests.map((each) => each.serverHash), [hashProtocol(calculator()).hash, serverHash]);
  const { method, headers } = requests[0]!.request;
  assert.deepEqual(
    [method, headers["content-type"], headers["content-length"], headers["x-token"]],
    ["POST", "avro/binary", "49", "t"],
  );
});

test("a handshake with nothing after it answers a ping or a one-way call", async (lab) => {
  const client = lab.client((await scriptedHttp(lab, BOTH, BOTH)).url);
  assert.deepEqual([await client.ping(), await client.call("note")], [undefined, null]);
});

test("a status other than 200 is named", async (lab) => {
  const url = await lab.listen("http", http.createServer((_, response) => response.writeHead(404).end("<p>")));
  await assert.rejects(lab.client(url).ping(), /TransportError.*status is 404/);
});

test("a server that switches protocols fails the call", async (lab) => {
  const switched = "HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n";
  const url = await lab.listen("http", http.createServer(({ socket }) => socket.write(switched)));
  await assert.rejects(lab.client(url).ping({ timeout: 30_000 }), /TransportError.*status is 101/);
});

test("mistakes of the caller are TypeErrors that say what is wrong", async (lab) => {
  assert.throws(() => createClient(calculator(), "localhost:80"), /TypeError.*the scheme http, https, avro/);
  assert.throws(() => createClient(calculator(), "avro://127.0.0.1"), /needs a host and a port/);
  const { at } = await lab.serve("tcp");
  assert.throws(() => lab.client(at, { tls: {} }), /needs an https URL/);
  assert.throws(() => lab.client(at, { limits: { maxBuffers: NaN } }), /maxBuffers must be a number/);
  await assert.rejects(lab.client(at).call("toString"), /TypeError.*no message "toString"/);
  await assert.rejects(lab.client(at).ping({ timeout: -1 }), TypeError);
  await lab.client(at).ping({ timeout: 2 ** 40 });
});
