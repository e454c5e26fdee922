import assert from "node:assert/strict";
import { EncodeError, ResolutionError } from "../errors.ts";
import { type Call, DeclaredError, HandshakeError, type Plugin, SystemError, TimeoutError } from "./mod.ts";
import { calculator, Lab, TRANSPORTS } from "./testing/fixtures.ts";

const bytes = (text: string) => new TextEncoder().encode(text);

function recorder() {
  const ended: Call[] = [];
  const open = new Set<Call>();
  const plugin: Plugin<Call> = {
    request: (call) => (open.add(call), call),
    end: (call, state) => void ended.push(open.delete(state) ? call : { ...call, name: "ended twice" }),
  };
  const summary = () => ended.map((call) => [call.name, call.outcome, call.requestSize, call.responseSize]);
  return { plugin, open, ended, summary };
}

for (const transport of TRANSPORTS) {
  const test = (name: string, body: (lab: Lab) => Promise<void>) =>
    Deno.test(`${transport}: ${name}`, () => Lab.run(body));

  test("each of many calls at once gets its own response", async (lab) => {
    const add = async ({ a }: { a?: unknown }) => await new Promise<number>((ok) => setTimeout(ok, Number(a) % 5, a));
    const client = lab.client((await lab.serve(transport, {}, { add })).at, { limits: { maxConnections: 8 } });
    const numbers = Array.from({ length: 100 }, (_, a) => a);
    assert.deepEqual(await Promise.all(numbers.map((a) => client.call("add", { a, b: 0 }))), numbers);
  });

  test("a message of several megabytes goes there and back", async (lab) => {
    const data = new Uint8Array(3_000_000).map((_, index) => index % 251);
    const echoed = await lab.client((await lab.serve(transport)).at).call("echo", { data });
    assert.ok((echoed as Uint8Array).length === data.length && data.every((b, i) => b === (echoed as Uint8Array)[i]));
  });

  test("declared errors arrive typed, and others as text without a stack", async (lab) => {
    const reported: unknown[] = [];
    const { at } = await lab.serve(transport, { onError: (error) => reported.push(error) }, {
      add: () => Promise.reject(new DeclaredError("Overflow", { limit: 9 })),
      wait: () => Promise.reject(new DeclaredError("lab.Denied", {})),
      echo() {
        throw new Error(`wrapped: ${new Error("inner").stack}`);
      },
    });
    const client = lab.client(at);
    await assert.rejects(client.call("add", { a: 1, b: 1 }), { type: "lab.Overflow", value: { limit: 9 } });
    await assert.rejects(client.call("wait"), { name: "DeclaredError", type: "lab.Denied", value: {} });
    await assert.rejects(client.call("echo", { data: bytes("") }), new SystemError("wrapped: Error: inner"));
    assert.equal(reported.length, 1);
  });

  test("a result that the message does not allow becomes a system error", async (lab) => {
    const echo = () => Promise.reject(new DeclaredError("Overflow", { limit: 9 }));
    const client = lab.client((await lab.serve(transport, {}, { add: () => "two", echo, wait: undefined! })).at);
    await assert.rejects(client.call("add", { a: 1, b: 1 }), /SystemError.*expected an int/);
    await assert.rejects(client.call("echo", { data: bytes("") }), /SystemError.*"Overflow" does not name/);
    await assert.rejects(client.call("wait"), /SystemError.*no handler for "wait"/);
  });

  test("parameters, responses and errors are resolved between differing protocols", async (lab) => {
    const int = (name: string) => ({ name, type: "int" });
    const servers = calculator({ add: { request: [int("a"), { ...int("b"), default: 40 }], response: "int" } });
    const clients = calculator({
      add: { request: [int("extra"), int("a")], response: "long" },
      wait: { request: [], response: "int", errors: ["Denied", "Overflow"] },
      echo: { request: [{ name: "data", type: "bytes" }], response: "int" },
      more: { request: [], response: "int" },
    });
    const wait = () => Promise.reject(new DeclaredError("Overflow", { limit: 1 }));
    const client = lab.client((await lab.serve(transport, {}, { wait }, servers)).at, {}, clients);
    await assert.rejects(client.call("more"), /SystemError.*the server's protocol has no message "more"/);
    await assert.rejects(client.call("wait"), { type: "lab.Overflow", value: { limit: 1 } });
    await assert.rejects(client.call("echo", { data: bytes("") }), ResolutionError);
    assert.equal(await client.call("add", { extra: 5, a: 2 }), 42n);
    assert.deepEqual(await client.serverProtocol(), servers);
  });

  test("one-way calls run, first or later, and take no other call's response", async (lab) => {
    let notes = 0;
    const client = lab.client((await lab.serve(transport, {}, { note: () => void notes++ })).at);
    for (const a of [1, 2]) {
      assert.equal(await client.call("note"), null);
      assert.equal(await client.call("add", { a, b: 0 }), a);
    }
    assert.equal(notes, 2);
  });

  test("a call that times out or is aborted does not leave its response to the next", async (lab) => {
    const client = lab.client((await lab.serve(transport)).at);
    const controller = new AbortController();
    const aborted = assert.rejects(client.call("wait", {}, { signal: controller.signal }), /enough/);
    const kept = client.call("wait");
    await lab.gate.reached(2);
    await assert.rejects(client.call("wait", {}, { timeout: 5 }), TimeoutError);
    controller.abort(new Error("enough"));
    const next = client.call("add", { a: 1, b: 1 });
    lab.gate.open();
    assert.deepEqual(await Promise.all([aborted, kept, next]), [undefined, 7, 2]);
  });

  test("a call that is never answered does not block the calls after it", async (lab) => {
    const client = lab.client((await lab.serve(transport)).at, { limits: { maxCallsInFlight: 1 } });
    const controller = new AbortController();
    const stuck = assert.rejects(client.call("wait", {}, { signal: controller.signal }));
    await lab.gate.reached();
    const next = client.call("add", { a: 1, b: 1 });
    controller.abort();
    assert.deepEqual(await Promise.all([stuck, next]), [undefined, 2]);
  });

  test("a call that is aborted before it is sent never runs", async (lab) => {
    const client = lab.client((await lab.serve(transport)).at);
    const controller = new AbortController();
    const early = client.call("wait", {}, { signal: controller.signal });
    controller.abort();
    await assert.rejects(early, { name: "AbortError" });
    await assert.rejects(client.call("wait", {}, { signal: controller.signal }), { name: "AbortError" });
    await client.ping();
    assert.equal(lab.gate.arrivals, 0);
  });

  test("closing a client rejects what is pending and all later calls", async (lab) => {
    const client = lab.client((await lab.serve(transport)).at);
    const pending = assert.rejects(client.call("wait"), { name: "TransportError", mayHaveRun: true });
    await lab.gate.reached();
    await Promise.all([client.close(), pending]);
    await assert.rejects(client.call("wait"), { name: "TransportError", mayHaveRun: false });
  });

  test("a closing server answers the calls that it has", async (lab) => {
    const { server, at } = await lab.serve(transport);
    const client = lab.client(at);
    const running = client.call("wait");
    await lab.gate.reached();
    const closed = server.close();
    lab.gate.open();
    assert.deepEqual(await Promise.all([running, closed]), [7, undefined]);
    await assert.rejects(client.ping(), { name: "TransportError" });
  });

  test("a closing server cuts the calls that outlast closeTimeout", async (lab) => {
    const { server, at } = await lab.serve(transport, { limits: { closeTimeout: 10 } });
    const cut = assert.rejects(lab.client(at).call("wait"), { name: "TransportError", mayHaveRun: true });
    await lab.gate.reached();
    await Promise.all([server.close(), cut]);
  });

  test("plugins carry metadata both ways, in handshakes and in calls", async (lab) => {
    const seen: unknown[] = [];
    const servers: Plugin = {
      connect: ({ requestMetadata, responseMetadata }) => responseMetadata.set("hi", requestMetadata.get("user")!),
      response: (call) => call.responseMetadata.set("trace", call.requestMetadata.get("trace")!),
    };
    const clients: Plugin = {
      connect: (handshake) => handshake.requestMetadata.set("user", bytes("ann")),
      connected: (handshake) => seen.push(handshake.match, handshake.responseMetadata.get("hi")),
      request: (call) => call.requestMetadata.set("trace", bytes("t1")),
      response: (call) => seen.push(call.responseMetadata.get("trace")),
    };
    const { at } = await lab.serve(transport, { plugins: [servers] }, {
      echo: (_, call) => call.requestMetadata.get("own"),
    });
    const metadata = new Map([["own", bytes("mine")]]);
    seen.push(await lab.client(at, { plugins: [clients] }).call("echo", { data: bytes("") }, { metadata }));
    assert.deepEqual(seen, ["BOTH", bytes("ann"), bytes("t1"), bytes("mine")]);
  });

  test("a plugin that throws refuses the handshake or the call", async (lab) => {
    const refuse = () => assert.fail("no entry");
    const atConnect = await lab.serve(transport, { plugins: [{ connect: refuse }] });
    const refused = (error: Error) => error instanceof HandshakeError && /no entry/.test(error.message);
    await assert.rejects(lab.client(atConnect.at).call("wait"), refused);
    const atRequest = await lab.serve(transport, { plugins: [{ request: refuse }] });
    await assert.rejects(lab.client(atRequest.at).call("wait"), new SystemError("no entry"));
    for (const plugin of [{ connect: refuse }, { request: refuse }]) {
      await assert.rejects(lab.client((await lab.serve(transport)).at, { plugins: [plugin] }).call("wait"), /no entry/);
    }
    assert.equal(lab.gate.arrivals, 0);
  });

  test("every call that starts ends once, with its sizes and its outcome", async (lab) => {
    const [ours, theirs] = [recorder(), recorder()];
    const faulty = { end: () => assert.fail("this must harm no call") };
    const wait = () => Promise.reject(new DeclaredError("Denied", {}));
    const { at } = await lab.serve(transport, { plugins: [faulty, theirs.plugin] }, { wait });
    const more = { request: [], response: "int" };
    const client = lab.client(at, { plugins: [faulty, ours.plugin] }, calculator({ more }));
    await client.call("note");
    await client.call("add", { a: 1, b: 1 });
    await assert.rejects(client.call("wait"));
    await assert.rejects(client.call("more"));
    await assert.rejects(client.call("add", { a: 1 }), EncodeError);
    await client.ping();
    const common = [
      ["note", "success", 6, transport === "http" ? 2 : undefined],
      ["add", "success", 7, 3],
      ["wait", "declared-error", 6, 3],
      ["more", "system-error", 6, theirs.ended[3]?.responseSize],
    ];
    assert.deepEqual(theirs.summary(), common);
    assert.deepEqual(ours.summary(), [...common, ["add", "failure", 0, undefined]]);
    assert.deepEqual([theirs.ended[3]?.message, ours.open.size, theirs.open.size], [undefined, 0, 0]);
  });

  test("maxMessageSize stops a message at either end, and the next call works", async (lab) => {
    const limits = { maxMessageSize: 1000 };
    const data = new Uint8Array(1001);
    const [small, large] = [await lab.serve(transport, { limits }), await lab.serve(transport)];
    const talkative = (options = {}) => lab.serve(transport, options, { echo: () => data });
    const trials = [
      [lab.client(small.at), data, /TransportError/],
      [lab.client(large.at, { limits }), data, /LimitError.*maxMessageSize = 1000/],
      [lab.client((await talkative({ limits })).at), bytes(""), /SystemError.*maxMessageSize = 1000/],
      [lab.client((await talkative()).at, { limits }), bytes(""), /maxMessageSize = 1000/],
    ] as const;
    for (const [client, data, error] of trials) {
      await assert.rejects(client.call("echo", { data }), error);
      assert.equal(await client.call("add", { a: 1, b: 1 }), 2);
    }
  });
}
