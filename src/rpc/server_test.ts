import assert from "node:assert/strict";
import { once } from "node:events";
import { BinaryReader } from "../encoding/binary_reader.ts";
import { fromHex, toHex } from "../hex.ts";
import { PING } from "./call_format.ts";
import { writeFrames } from "./framing.ts";
import { hashProtocol, readHandshakeResponse, writeHandshakeRequest } from "./handshake.ts";
import type { Server } from "./mod.ts";
import { calculator, Lab, type RawPeer, requestOf, withHandshake } from "./testing/fixtures.ts";

const test = (name: string, body: (lab: Lab) => Promise<void>) => Deno.test(name, () => Lab.run(body));
const ADD = requestOf("add", { a: 1, b: 2 });
const framed = (message: Uint8Array) => writeFrames("standard", [{ id: 0, message }]);

async function next(peer: RawPeer) {
  const frame = await peer.receive();
  return frame && toHex(frame.message, " ");
}

async function greeted(lab: Lab, at: string | Server) {
  const peer = lab.connect(at);
  peer.send(withHandshake(PING));
  assert.equal(await next(peer), "00 00 00 00 00 00");
  return peer;
}

async function handshake(lab: Lab, at: string | Server, clientHash: Uint8Array, clientProtocol: string | null) {
  const peer = lab.connect(at);
  peer.send(writeHandshakeRequest({ clientHash, clientProtocol, serverHash: new Uint8Array(16), meta: null }));
  return readHandshakeResponse(new BinaryReader((await peer.receive())!.message));
}

test("a one-way call is answered with the handshake, and never afterwards, even if it fails or lasts", async (lab) => {
  const note = () => lab.gate.arrivals++ === 0 ? undefined : lab.gate.pass().then(() => assert.fail("unheard"));
  const peer = lab.connect((await lab.serve("tcp", {}, { note })).at);
  for (const message of [withHandshake(requestOf("note")), requestOf("note"), ADD]) peer.send(message);
  assert.deepEqual([await next(peer), await next(peer)], ["00 00 00 00 00 00", "00 00 06"]);
  lab.gate.open();
  peer.send(PING);
  assert.equal(await next(peer), "00 00");
});

test("no response overtakes the handshake's", async (lab) => {
  const peer = lab.connect((await lab.serve("netty")).at);
  peer.socket.write(
    writeFrames("netty", [{ id: 8, message: withHandshake(requestOf("wait")) }, { id: 9, message: ADD }]),
  );
  await lab.gate.reached();
  lab.gate.open();
  assert.deepEqual([(await peer.receive())?.id, (await peer.receive())?.id], [8, 9]);
});

test("a peer that has stopped sending still gets its responses", async (lab) => {
  const peer = lab.connect((await lab.serve("tcp")).at);
  peer.socket.end(framed(withHandshake(requestOf("wait"))));
  await lab.gate.reached();
  lab.gate.open();
  assert.deepEqual([await next(peer), await next(peer)], ["00 00 00 00 00 00 0e", undefined]);
});

test("a malformed call gets a system error, and the connection goes on", async (lab) => {
  const peer = await greeted(lab, (await lab.serve("tcp")).at);
  for (const hex of ["01", "00 06 616464 02", "00 06 616464 02 04 00"]) {
    peer.send(fromHex(hex));
    assert.match(await next(peer) ?? "", /^00 01 00 /);
  }
  peer.send(fromHex(""));
  peer.send(ADD);
  assert.equal(await next(peer), "00 00 06");
});

for (
  const [name, transport, hex, error] of [
    ["a length past maxMessageSize", "tcp", "7fffffff", /maxMessageSize/],
    ["buffers that add up past maxMessageSize", "tcp", "00000001 00 00000064", /maxMessageSize/],
    ["more buffers than maxBuffers", "tcp", "00000001 00".repeat(4), /maxBuffers/],
    ["a count past maxBuffers", "netty", "00000001 ffffffff", /maxBuffers/],
    ["a handshake that cannot be read", "tcp", "00000001 00 00000000", /ends early/],
    ["a SASL length past maxMessageSize", "avro", "00 7fffffff", /maxMessageSize/],
    ["a byte that is no SASL command", "avro", "50", /not a SASL command/],
  ] as const
) {
  test(`${name} closes that connection and no other`, async (lab) => {
    const reported: unknown[] = [];
    const limits = { maxMessageSize: 100, maxBuffers: 3 };
    const { at } = await lab.serve(transport, { limits, onError: (error) => reported.push(error) });
    const bystander = lab.client(at).call("wait");
    await lab.gate.reached();
    const peer = lab.connect(at);
    peer.socket.write(fromHex(hex));
    await peer.closed;
    lab.gate.open();
    assert.equal(await bystander, 7);
    assert.match(String(reported), error);
  });
}

test("COMPLETE does not wait for a request, and another mechanism gets FAIL", async (lab) => {
  const { at } = await lab.serve("avro");
  const [anonymous, plain] = [lab.connect(at), lab.connect(at)];
  anonymous.socket.write(fromHex("00 00000009 414e4f4e594d4f5553 00000001 61"));
  assert.equal(toHex((await once(anonymous.socket, "data"))[0]), "0300000000");
  plain.socket.write(fromHex("00 00000005 504c41494e 00000000"));
  await plain.closed;
  assert.equal(toHex(plain.frames.input.view(0, 1)), "02");
});

test("calls past maxCallsInFlight wait their turn, while other connections go on", async (lab) => {
  const { at } = await lab.serve("netty", { limits: { maxCallsInFlight: 3 } });
  const client = lab.client(at);
  const calls = Array.from({ length: 10 }, () => client.call("wait"));
  await lab.gate.reached(3);
  await lab.client(at).ping();
  assert.equal(lab.gate.arrivals, 3);
  lab.gate.open();
  assert.deepEqual(await Promise.all(calls), Array(10).fill(7));
});

test("a connection with much work for the server leaves turns to the others", async (lab) => {
  let done = 0;
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const wait = () => (Atomics.wait(cell, 0, 0, 5), lab.gate.pass(), ++done);
  const { at } = await lab.serve("netty", {}, { wait });
  const [greedy, other] = [await greeted(lab, at), lab.client(at)];
  await other.ping();
  greedy.socket.write(writeFrames("netty", Array(1000).fill({ id: 1, message: requestOf("wait") })));
  await lab.gate.reached();
  await other.ping();
  assert.ok(done < 500, `the other connection waited for ${done} calls`);
  greedy.socket.destroy();
});

test("a peer that does not read stops the server's work for it, and loses nothing", async (lab) => {
  let answered = 0;
  const { at } = await lab.serve("tcp", {}, { echo: () => (answered++, new Uint8Array(2 ** 20)) });
  const peer = await greeted(lab, at);
  peer.socket.pause();
  const message = requestOf("echo", { data: fromHex("") });
  peer.socket.write(writeFrames("standard", Array(100).fill({ id: 0, message })));
  const other = lab.client(at);
  for (let before = -1; answered === 0 || before !== answered; await other.ping()) before = answered;
  assert.ok(answered < 50, `${answered} responses were made for a peer that reads none`);
  peer.socket.resume();
  for (let count = 0; count < 100; count++) assert.ok(await peer.receive());
});

for (const transport of ["tcp", "http"]) {
  test(`${transport}: idleTimeout closes a silent or unfinished connection, but not a busy one`, async (lab) => {
    const { at } = await lab.serve(transport, { limits: { idleTimeout: 500 } });
    const busy = lab.client(at).call("wait");
    await Promise.race([busy, lab.gate.reached()]);
    const [silent, unfinished] = [lab.connect(at), lab.connect(at)];
    unfinished.socket.write(transport === "tcp" ? fromHex("00000010 00") : "POST / HTTP/1.1\r\n");
    await Promise.all([silent.closed, unfinished.closed]);
    lab.gate.open();
    assert.equal(await busy, 7);
  });

  test(`${transport}: a connection past maxConnections is closed`, async (lab) => {
    const { at } = await lab.serve(transport, { limits: { maxConnections: 1 } });
    const first = lab.client(at);
    await first.ping();
    await lab.connect(at).closed;
    assert.equal(await first.call("add", { a: 1, b: 2 }), 3);
  });
}

test("a text sent under another's hash is never used for that hash", async (lab) => {
  const { at } = await lab.serve("tcp");
  const victim = hashProtocol(calculator({}, "victim"));
  const forged = hashProtocol(calculator({ add: { request: [], response: "int" } })).text;
  assert.equal((await handshake(lab, at, victim.hash, forged)).match, "CLIENT");
  assert.equal((await handshake(lab, at, victim.hash, null)).match, "NONE");
  for (const { hash, protocol } of [victim, hashProtocol(calculator())]) {
    await lab.client(at, {}, protocol).ping();
    await handshake(lab, at, hash, forged);
    assert.equal(await lab.client(at, {}, protocol).call("add", { a: 1, b: 2 }), 3);
  }
});

test("past maxCachedProtocols the least recently used protocol is forgotten", async (lab) => {
  const { at } = await lab.serve("tcp", { limits: { maxCachedProtocols: 2 } });
  const [a, b, c] = ["a", "b", "c"].map((doc) => hashProtocol(calculator({}, doc)));
  for (const each of [a, b, a, c]) await handshake(lab, at, each!.hash, each!.text);
  const matches = [];
  for (const each of [a, b, c]) matches.push((await handshake(lab, at, each!.hash, null)).match);
  assert.deepEqual(matches, ["CLIENT", "NONE", "CLIENT"]);
});

test("a protocol that is invalid or past maxProtocolSize is refused with the reason", async (lab) => {
  const { at } = await lab.serve("tcp", { limits: { maxProtocolSize: 100 } });
  const { match, meta } = await handshake(lab, at, new Uint8Array(16), "{}");
  assert.match(`${match} ${new TextDecoder().decode(meta?.get("error"))}`, /^NONE .*"protocol" is missing/);
  await assert.rejects(lab.client(at, {}, calculator({}, "new")).ping(), /HandshakeError.*maxProtocolSize = 100/);
});

test("the limits on data hold for parameters", async (lab) => {
  const client = lab.client((await lab.serve("tcp", { limits: { maxLength: 20 } })).at);
  await assert.rejects(client.call("echo", { data: new Uint8Array(21) }), /SystemError.*maxLength = 20/);
});

for (const way of ["listen", "handle"]) {
  test(`${way}: HTTP has 200 for every Avro response, and other statuses for what is no call`, async (lab) => {
    const { server: { handle }, at } = await lab.serve("http", { limits: { maxMessageSize: 200, maxBuffers: 1 } });
    const send = async (init: RequestInit) => {
      const response = await (way === "listen" ? fetch : handle)(new Request(`${at}any/path`, init));
      return [
        response.status,
        response.headers.get("content-type"),
        toHex(new Uint8Array(await response.arrayBuffer())),
      ];
    };
    const post = (body: Uint8Array) => send({ method: "POST", body: body as Uint8Array<ArrayBuffer> });
    assert.deepEqual(await post(framed(withHandshake(ADD))), [200, "avro/binary", "000000070000000000000600000000"]);
    const answers = [
      await post(framed(withHandshake(fromHex("00 02 78")))),
      await send({ method: "GET" }),
      await post(fromHex("")),
      await post(framed(fromHex("00"))),
      await post(framed(new Uint8Array(201))),
      await post(fromHex("00000001 00 00000001 00 00000000")),
    ];
    assert.deepEqual(answers.map(([status]) => status), [200, 405, 400, 400, 413, 413]);
  });
}

test("HTTP calls past maxCallsInFlight get 503, pipelined or through handle", async (lab) => {
  const { server, at } = await lab.serve("http", { limits: { maxCallsInFlight: 1 } });
  const body = framed(withHandshake(requestOf("wait"))) as Uint8Array<ArrayBuffer>;
  const post = () => server.handle(new Request(at as string, { method: "POST", body }));
  const first = post();
  await lab.gate.reached();
  assert.equal((await post()).status, 503);
  const peer = lab.connect(at);
  const head = (more: string) => `POST / HTTP/1.1\r\nHost: a\r\n${more}Content-Length: ${body.length}\r\n\r\n`;
  peer.socket.write(
    fromHex(
      ["", "Connection: close\r\n"].map((more) => toHex(new TextEncoder().encode(head(more))) + toHex(body)).join(""),
    ),
  );
  await lab.gate.reached(2);
  await lab.client(at).ping();
  lab.gate.open();
  await Promise.all([first, peer.closed]);
  assert.match(new TextDecoder().decode(peer.frames.input.view(0, peer.frames.input.size)), /1\.1 200 .*1\.1 503 /s);
});

test("a client's SASL FAIL is answered with nothing but the end of the connection", async (lab) => {
  const peer = lab.connect((await lab.serve("avro")).at);
  peer.socket.write(fromHex("02 00000002 6e6f"));
  await peer.closed;
  assert.equal(peer.frames.input.size, 0);
});
