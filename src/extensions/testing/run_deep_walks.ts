// Takes generated code and classes to the limits of depth, and prints how many walks passed and why the others failed.
import assert from "node:assert/strict";
import * as avro from "../../../mod.ts";
import { deepDatum, deepSchema, type Kind, schemaAround } from "../../testing/deep_inputs.ts";
import * as classes from "../classes/mod.ts";
import { generate } from "../codegen/generate.ts";
import { namedTypesOf } from "../codegen/named_types.ts";
import * as runtime from "../codegen/runtime.ts";
import { encodePlainJson } from "../plain_json/mod.ts";

const { maxDepth, maxSchemaDepth } = avro.DEFAULT_LIMITS;
const outcome = { passed: 0, failures: [] as string[] };

function walk(name: string, work: () => void): void {
  try {
    work();
    outcome.passed++;
  } catch (error) {
    outcome.failures.push(`${name}: ${String(error).slice(0, 200)}`);
  }
}

/** Runs a generated module as a function's body, since Deno's loader takes seconds over a megabyte of code. */
function generated(schema: avro.Schema, name: string): runtime.RecordCodec<avro.Value, object> {
  const body = generate(schema, "javascript").replace(/^(import .*|export )/gm, "");
  return new Function("avro", `${body}return ${name};`)(runtime);
}

/** A class whose one field `f` has the type that `typeAround` makes of the class itself. */
function linkedClass(
  typeAround: (self: classes.Type) => classes.Type,
  name: string = "Link",
): new () => { f: unknown } {
  @classes.record({ name })
  class Link {
    @classes.field(typeAround(() => Link) as classes.MappedType<unknown>)
    f: unknown = null;
  }
  return Link;
}

const around = (kind: Kind, part: unknown): unknown => kind === "array" ? [part] : new Map([["k", part]]);

for (const kind of ["record", "array", "map"] as const) {
  for (const unions of ["no", kind === "record" ? "labelled" : "bare"] as const) {
    walk(`generated code, data of ${kind}s, ${unions} unions`, () => {
      const { schema, value, bytes } = deepDatum(kind, unions);
      // Side by side, as they were parsed, the records keep within the limit on a schema's depth.
      const codec = generated({ type: "union", branches: namedTypesOf(schema).toReversed() }, `R${maxDepth}`);
      assert.deepEqual(codec.encode(value), bytes);
      assert.deepEqual(codec.encode(codec.decode(bytes)), bytes);
      assert.throws(() => codec.decode(bytes.subarray(0, -1)), avro.TruncatedError);
    });

    const { text, fallback } = deepSchema(kind, unions !== "no", maxSchemaDepth - 3);
    const withDefault = schemaAround("record", "D", text, `,"default":${fallback}`);
    walk(`generated code, schema of ${kind}s, ${unions} unions`, () => {
      const codec = generated(avro.parseSchema(withDefault), "D");
      assert.equal(encodePlainJson(codec.schema, codec.decode(codec.encode(codec.create({})))), `{"f":${fallback}}`);
    });
    walk(`classes, explicit schema of ${kind}s, ${unions} unions`, () => {
      const type = classes.explicit(JSON.parse(text));
      const { f } = avro.decode(avro.parseSchema({ type: "record", name: "D", fields: [] }), new Uint8Array(), {
        readerSchema: avro.parseSchema(withDefault),
      }) as avro.RecordValue;
      @classes.record()
      class D {
        @classes.field(type as classes.MappedType<unknown>, { default: f })
        f: unknown;
      }
      const { fields } = classes.codecFor(D).schema as avro.RecordSchema;
      assert.equal(avro.stringifyJson(fields[0]?.default as avro.Json), fallback);
    });
  }

  walk(`classes, data of ${kind}s with unions`, () => {
    const between = kind === "record" ? 0 : 299;
    const Link = linkedClass((type) => {
      for (let level = 0; level < between; level++) type = classes[kind as "array" | "map"](classes.nullable(type));
      return classes.nullable(type);
    });
    let value: unknown = null;
    for (let level = 1; level <= maxDepth; level++) {
      value = level % (between + 1) === 0 ? Object.assign(new Link(), { f: value }) : around(kind, value);
    }
    const codec = classes.codecFor(Link);
    const bytes = codec.encode(value as { f: unknown });
    assert.equal(bytes.length, maxDepth + (maxDepth - maxDepth / (between + 1)) * (kind === "map" ? 4 : 2));
    assert.deepEqual(codec.encode(codec.decode(bytes)), bytes);
  });

  walk(`classes, schema of ${kind}s`, () => {
    const levels = kind === "record" ? Math.floor(maxSchemaDepth / 3) : maxSchemaDepth;
    let type: classes.Type = "int";
    for (let level = 0; level < levels; level++) {
      const inner: classes.Type = type;
      type = kind === "record" ? linkedClass(() => inner, `R${level}`) : classes[kind](inner);
    }
    assert.equal(avro.canonicalForm(classes.codecFor(type).schema).split(`"${kind}"`).length - 1, levels);
  });
}

walk("classes, data with a custom encoding at each level", () => {
  const Link = linkedClass((self) =>
    classes.optional(classes.encoding(self, { write: (link) => link, read: (link) => link }))
  );
  const bytes = new Uint8Array(maxDepth).fill(2, 0, -1);
  const codec = classes.codecFor(Link);
  assert.deepEqual(codec.encode(codec.decode(bytes)), bytes);
});

console.log(JSON.stringify(outcome));
