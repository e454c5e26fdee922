import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { parseProtocol, protocolHash, stringifyProtocol } from "./mod.ts";

const SHOP = JSON.stringify({
  protocol: "Shop",
  namespace: "lab",
  doc: "Caf\u00e9",
  version: 2,
  types: [{ type: "error", name: "Closed", fields: [] }],
  messages: {
    buy: {
      doc: "Buys.",
      idempotent: false,
      request: [{ name: "tag", type: { type: "fixed", name: "Tag", size: 1 } }, { name: "n", type: "int", default: 1 }],
      response: "Tag",
      errors: ["Closed"],
    },
    wave: { request: [], response: "null", "one-way": true },
  },
});

Deno.test("a protocol is written back with its docs, defaults and custom attributes", () => {
  assert.equal(stringifyProtocol(parseProtocol(SHOP)), SHOP);
});

Deno.test("the effective error union starts with string", () => {
  const { messages, types } = parseProtocol(SHOP);
  assert.deepEqual(messages.get("wave")?.errors.branches.map(({ type }) => type), ["string"]);
  assert.equal(messages.get("buy")?.errors.branches[1], types[0]);
});

Deno.test("the hash is the MD5 of the UTF-8 text that is sent, whatever the layout of the source", () => {
  const spaced = JSON.stringify(JSON.parse(SHOP), null, 2);
  assert.deepEqual(protocolHash(parseProtocol(spaced)), new Uint8Array(createHash("md5").update(SHOP).digest()));
});

Deno.test("a fault names its rule and its place", () => {
  const twice = '{"protocol":"P","messages":{"a":{"request":[],"response":"int"},\n"a":{}}}';
  assert.throws(() => parseProtocol(twice), /line 2, column 1.*protocol\.message-unique/);
  const loud = '{"protocol":"P","messages":{"a":{"request":[],"response":"int","one-way":true}}}';
  assert.throws(() => parseProtocol(loud), /messages\.a\["one-way"\].*protocol\.message\.one-way/);
});

Deno.test("only lenient parsing takes a plain record as a declared error", () => {
  const text = SHOP.replace('"error"', '"record"');
  assert.throws(() => parseProtocol(text), { rule: "protocol.message.errors" });
  assert.equal(parseProtocol(text, { lenient: true }).messages.get("buy")?.errors.branches.length, 2);
});
