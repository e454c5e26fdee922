import assert from "node:assert/strict";
import fc from "fast-check";
import { fromHex, toHex } from "../hex.ts";
import { ByteQueue } from "./byte_queue.ts";
import { BodyReader, FrameReader, writeFrames } from "./framing.ts";
import { ANONYMOUS_START, answerAnonymously, readSasl, writeSasl } from "./sasl.ts";

Deno.test("both framings write the bytes that peers expect", () => {
  const frames = [{ id: 0xfffffffe, message: fromHex("aabb") }];
  assert.equal(toHex(writeFrames("standard", frames)), "00000002" + "aabb" + "00000000");
  assert.equal(toHex(writeFrames("netty", frames)), "fffffffe" + "00000001" + "00000002" + "aabb");
});

Deno.test("messages come out whole however the bytes arrive", () => {
  const messages = fc.array(fc.record({ id: fc.integer({ min: 0, max: 2 ** 32 - 1 }), message: fc.uint8Array() }));
  const property = fc.property(messages, fc.integer({ min: 1, max: 40 }), fc.boolean(), (frames, step, netty) => {
    const framing = netty ? "netty" : "standard";
    const bytes = writeFrames(framing, frames);
    const reader = new FrameReader(framing);
    const read = [];
    for (let offset = 0; offset < bytes.length; offset += step) {
      reader.input.push(bytes.subarray(offset, offset + step));
      for (let frame; (frame = reader.next());) read.push([frame.id, toHex(frame.message)]);
    }
    assert.deepEqual(read, frames.map(({ id, message }) => [netty ? id : 0, toHex(message)]));
  });
  fc.assert(property, { seed: 1 });
});

Deno.test("buffers are joined, and in Netty's framing an empty one counts", () => {
  const reader = new FrameReader("netty");
  reader.input.push(fromHex("00000005 00000003 00000001 aa 00000000 00000002 bbcc  00000006 00000000"));
  assert.deepEqual([reader.next(), reader.next(), reader.next()], [
    { id: 5, message: fromHex("aabbcc") },
    { id: 6, message: fromHex("") },
    undefined,
  ]);
});

Deno.test("a body holds one message, and at most one more terminator", () => {
  const read = (hex: string) => {
    const body = new BodyReader();
    body.push(fromHex(hex));
    return toHex(body.finish());
  };
  assert.equal(read("00000001 aa 00000001 bb 00000000 00000000"), "aabb");
  assert.throws(() => read("00000001 aa"), { rule: "rpc.framing.terminator" });
  assert.throws(() => read("00000001 aa 00000000 00"), { rule: "rpc.http.exchange" });
  assert.throws(() => read("00000001 aa 00000000 00000001 bb 00000000"), { rule: "rpc.http.exchange" });
});

Deno.test("SASL ANONYMOUS has the profile's bytes, and is read only once it is whole", () => {
  const start = writeSasl(ANONYMOUS_START);
  assert.equal(toHex(start), "00" + "00000009" + "414e4f4e594d4f5553" + "00000000");
  const input = new ByteQueue();
  for (const byte of start) {
    assert.equal(readSasl(input), undefined);
    input.push(Uint8Array.of(byte));
  }
  assert.equal(toHex(writeSasl(answerAnonymously(readSasl(input)!))), "0300000000");
});
