import assert from "node:assert/strict";
import { Branch } from "../../../mod.ts";
import { codecFor, encoding, explicit, nullable, record, union } from "./mod.ts";

const times = (make) => Array.from({ length: 40 }, (_, index) => make(index));
const enums = times((index) => ({ type: "enum", name: `E${index}`, symbols: [`S${index}`, `S${index + 1}`] }));
const fixeds = times((index) => ({ type: "fixed", name: `F${index}`, size: index >> 1 }));

function emptyClass(index) {
  @record({ name: `C${index}` })
  class Empty {}
  return Empty;
}

Deno.test("in a wide union a value goes to the first member that takes it, and comes back", () => {
  const classes = times(emptyClass);
  const asDouble = encoding("double", { is: (value) => value === "S30", write: () => 0.5, read: () => "S30" });
  const [early, late] = [enums.slice(0, 20), enums.slice(20)];
  const codec = codecFor(nullable(
    union(...early.map(explicit), asDouble, ...classes, ...late.map(explicit), "string", explicit(fixeds), "bytes"),
  ));
  const labels = [
    ["S0", "E0"],
    ["S7", "E6"],
    ["S31", "E30"],
    ["other", "string"],
    [new classes[33](), "C33"],
    [new Uint8Array(20), "bytes"],
  ];
  for (const [value, label] of labels) {
    assert.equal(codec.toValue(value).name, label);
    assert.deepEqual(codec.decode(codec.encode(value)), value);
  }
  assert.equal(codec.toValue("S30"), 0.5);
  assert.deepEqual(codec.decode(codec.encode(new Uint8Array(7))), new Branch("F14", new Uint8Array(7)));
  assert.throws(() => codec.encode(new (emptyClass(33))()), { rule: "binary.union" });
});
