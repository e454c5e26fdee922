import assert from "node:assert/strict";
import { generateTypeScript } from "./mod.ts";
import { AWKWARD, SHOP } from "./testing/awkward.ts";
import { withFiles } from "./testing/workspace.ts";

const RIGHT_USE = `
import { encode } from "avro-conformance";
import { Order, Shop, type ShopClient, SoldOut } from "./shop.ts";
import { Defaults } from "./defaults.ts";

export const bytes: Uint8Array = encode(Order.schema, Order.create({ id: 1n, note: null }));
export const name: string = Defaults.create({ required: null }).constructor;
export const left: number = new SoldOut({ message: "none" }).value.left;
export const place = (shop: ShopClient): Promise<Order> => shop.place({ sku: "a" }, { timeout: 5 });
export const handlers = Shop.handlers({
  place: ({ sku, count }) => Promise.resolve({ id: 1n, count, note: sku }),
  log: () => {},
  logged: () => [],
});
`;

const MISTAKES = [
  ["Order.create({ id: 1n });", /'note' is missing/],
  ["Order.encode({ id: 1n, note: null });", /'count' is missing/],
  ["Order.create({ id: 1, note: null });", /'number' is not assignable to type 'bigint'/],
  ["Order.create({ id: 1n, note: null, cuont: 1 });", /'cuont' does not exist/],
  ["new SoldOut({ left: 1 });", /'message' is missing/],
  ["shop.place({ count: 1 });", /'sku' is missing/],
  ["shop.cancel();", /'cancel' does not exist/],
  ["Shop.handlers({ log: () => {}, logged: () => [] });", /'place' is missing/],
  ["Shop.handlers({ ...handlers, logged: () => [1] });", /'number' is not assignable to type 'string'/],
];

const WRONG_USE = [
  'import { Order, Shop, type ShopClient, type ShopHandlers, SoldOut } from "./shop.ts";',
  "declare const shop: ShopClient, handlers: ShopHandlers;",
  ...MISTAKES.map(([line]) => line),
].join("\n");

Deno.test("the compiler and the linter take awkward schemas, and the compiler refuses each wrong use", () => {
  const generated = Object.entries({ ...AWKWARD, shop: SHOP }).map(([name, declared]) => [
    `${name}.ts`,
    generateTypeScript(declared),
  ]);
  const right = { ...Object.fromEntries(generated), "right.ts": RIGHT_USE };
  return withFiles({ ...right, "wrong.ts": WRONG_USE }, (deno) => {
    assert.deepEqual(deno("lint", ...Object.keys(right)), { status: 0, output: "" });
    const errors = deno("check", ...Object.keys(right), "wrong.ts").output.split(/^(?=TS\d+ )/m);
    assert.deepEqual(errors.filter((error) => !error.includes("/wrong.ts:")), []);
    MISTAKES.forEach(([line, reason]) => assert.match(errors.find((error) => error.includes(line)) ?? line, reason));
  });
});
