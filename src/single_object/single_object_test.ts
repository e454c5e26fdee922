import assert from "node:assert/strict";
import { fromHex } from "../hex.ts";
import { parseSchema } from "../schema/mod.ts";
import { decodeSingleObject, encodeSingleObject, SchemaStore, singleObjectFingerprint } from "./mod.ts";

const INT = parseSchema('"int"');
const MESSAGE = fromHex("c3 01  8f 5c 39 3f 1a d5 75 72  06");

Deno.test("a single object is marker, fingerprint and datum", () => {
  assert.deepEqual(encodeSingleObject(INT, 3), MESSAGE);
  assert.deepEqual(singleObjectFingerprint(MESSAGE), MESSAGE.slice(2, 10));
});

Deno.test("the fingerprint picks the writer's schema, and the reader's gives the value", () => {
  const store = new SchemaStore([parseSchema('"string"')]);
  assert.throws(() => decodeSingleObject(store, MESSAGE), /fingerprint 8f5c393f1ad57572/);
  store.add(INT);
  assert.equal(decodeSingleObject(store, MESSAGE, { readerSchema: parseSchema('"long"') }), 3n);
});

Deno.test("each part of a single object has its own error", () => {
  const decode = (bytes: Uint8Array) => () => decodeSingleObject(new SchemaStore([INT]), bytes);
  assert.throws(decode(MESSAGE.with(1, 2)), { rule: "single-object.marker" });
  assert.throws(decode(MESSAGE.slice(0, 9)), { rule: "single-object.fingerprint" });
  assert.throws(decode(Uint8Array.of(...MESSAGE, 0)), /1 of the 12 bytes are left/);
});

Deno.test("a store may answer null for an unknown schema, but not with a promise", () => {
  assert.throws(() => decodeSingleObject({ find: () => null }, MESSAGE), { rule: "single-object.lookup" });
  assert.throws(() => decodeSingleObject({ find: () => Promise.resolve(INT) }, MESSAGE), /at once/);
});
