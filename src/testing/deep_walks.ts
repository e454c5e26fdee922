/** Each public function that walks a datum or a schema, on inputs at the limits of depth. */
import assert from "node:assert/strict";
import * as avro from "../../mod.ts";
import { decodeSchema, encodeSchema, jsonToValue, valueToJson } from "../extensions/binary_schemas/mod.ts";
import { checkCompatibility } from "../extensions/compatibility/mod.ts";
import { dissectDatum } from "../extensions/dissect/mod.ts";
import { decodePlainJson, encodePlainJson } from "../extensions/plain_json/mod.ts";
import { randomValues } from "../extensions/random/mod.ts";
import { deepDatum, deepSchema, type Kind, schemaAround, type Unions } from "./deep_inputs.ts";

/** Checks by their names. Each throws if its function fails or gives a wrong result. */
export type Walks = Record<string, () => void>;

const { maxDepth, maxSchemaDepth } = avro.DEFAULT_LIMITS;
const COMPATIBLE = { compatible: true, obstacles: [], warnings: [] };

function datumWalks(kind: Kind, union: Unions): Walks {
  const { schema, value, bytes, json, plainJson } = deepDatum(kind, union);
  const isRight = (read: avro.Value): void => assert.deepEqual(avro.encode(schema, read), bytes);
  const empty = avro.parseSchema({ type: "record", name: `R${maxDepth}`, fields: [] });
  return {
    encode: () => isRight(value),
    decode: () => isRight(avro.decode(schema, bytes)),
    resolve: () => isRight(avro.decode(schema, bytes, { readerSchema: { ...schema } })),
    skip: () => assert.deepEqual(avro.decode(schema, bytes, { readerSchema: empty }), {}),
    compatibility: () => assert.deepEqual(checkCompatibility(schema, schema), COMPATIBLE),
    encodeJson: () => assert.equal(avro.encodeJson(schema, value), json),
    decodeJson: () => isRight(avro.decodeJson(schema, json)),
    encodePlainJson: () => assert.equal(encodePlainJson(schema, value), plainJson),
    decodePlainJson: () => isRight(decodePlainJson(schema, plainJson)),
    placeOfFault(): void {
      const column = json.search(/[:[]0/) + 2;
      const fails = (error: avro.DecodeError): boolean =>
        error.place.column === column && error.rule === "json.integer";
      assert.throws(() => avro.decodeJson(schema, json.replace(/([:[])0/, "$1true")), fails);
    },
    toLogical: () => isRight(avro.toLogical(schema, value) as avro.Value),
    fromLogical: () => isRight(avro.fromLogical(schema, value)),
    dissect: () => assert.equal(dissectDatum(schema, bytes).rows.filter((row) => row.meaning === "int 0").length, 1),
    random: () =>
      assert.ok(avro.encode(schema, randomValues(schema, { seed: 1 })[Symbol.iterator]().next().value).length),
    ...kind === "map" ? {} : {
      compare: () => assert.equal(avro.compare(schema, value, value), 0),
      compareEncoded: () => assert.equal(avro.compareEncoded(schema, bytes, bytes), 0),
    },
  };
}

function schemaWalks(kind: Kind, hasUnions: boolean): Walks {
  const { text, idl } = deepSchema(kind, hasUnions);
  const schema = avro.parseSchema(text);
  const isRight = (parsed: avro.Schema | undefined): void =>
    assert.equal(avro.canonicalForm(parsed as avro.Schema), text);
  const inner = deepSchema(kind, hasUnions, maxSchemaDepth - 3);
  const protocol = `{"protocol":"P","messages":{"m":{"request":[],"response":${inner.text}}}}`;
  return {
    parse: () => isRight(avro.parseSchema(text)),
    parseObject: () => isRight(avro.parseSchema(JSON.parse(text))),
    parseTogether: () => isRight(avro.parseSchemas([{ text }])[0]),
    stringify: () => isRight(avro.parseSchema(avro.stringifySchema(schema, { indent: 1 }))),
    placeOfFault: () => assert.throws(() => avro.parseSchema(text.replace('"int"', '"nothing"')), /"nothing".*column/),
    compatibility(): void {
      assert.deepEqual(checkCompatibility(schema, schema), COMPATIBLE);
      assert.equal(checkCompatibility(schema, avro.parseSchema(text.replace('"int"', '"string"'))).obstacles.length, 1);
    },
    binary: () => isRight(decodeSchema(encodeSchema(schema))),
    protocol(): void {
      const { messages } = avro.parseProtocol(avro.stringifyProtocol(avro.parseProtocol(protocol)));
      assert.equal(avro.canonicalForm(messages.get("m")?.response as avro.Schema), inner.text);
    },
    defaults(): void {
      const readerSchema = avro.parseSchema(schemaAround("record", "D", inner.text, `,"default":${inner.fallback}`));
      const value = avro.decode(avro.parseSchema('{"type":"record","name":"D","fields":[]}'), new Uint8Array(), {
        readerSchema,
      });
      assert.equal(encodePlainJson(readerSchema, value), `{"f":${inner.fallback}}`);
      assert.equal(encodePlainJson(readerSchema, decodePlainJson(readerSchema, "{}")), `{"f":${inner.fallback}}`);
    },
    ...kind === "record" ? {} : { idl: () => isRight(avro.parseIdl(`schema ${idl};`).schema) },
  };
}

function attributeWalks(open: string, close: string): Walks {
  const nested = (levels: number): string => open.repeat(levels) + 0 + close.repeat(levels);
  const text = `{"type":"int","a":${nested(maxSchemaDepth - 1)}}`;
  const isRight = (parsed: avro.Schema | undefined): void =>
    assert.equal(avro.stringifySchema(parsed as avro.Schema), text);
  return {
    parseObject: () => isRight(avro.parseSchema(JSON.parse(text))),
    binary: () => isRight(decodeSchema(encodeSchema(avro.parseSchema(text)))),
    idl: () => isRight(avro.parseIdl(`schema @a(${nested(maxSchemaDepth - 1)}) int;`).schema),
    jsonValue(): void {
      assert.equal(avro.stringifyJson(valueToJson(jsonToValue(avro.parseJson(nested(maxDepth))))), nested(maxDepth));
    },
  };
}

/** Each record uses the next before it is defined, or from another file, so that each is parsed inside the last. */
function referenceWalks(): Walks {
  const count = Math.floor(maxSchemaDepth / 3);
  const next = (index: number): string => index + 1 < count ? `R${index + 1}` : "int";
  const each = <T>(make: (index: number) => T): T[] => Array.from({ length: count }, (_, index) => make(index));
  const load = (path: string): { text: string } => ({
    text: Number(path) < maxSchemaDepth ? `import idl "${Number(path) + 1}";` : "record Last {}",
  });
  return {
    idl: () =>
      assert.equal(avro.parseIdl(each((at) => `record R${at} { ${next(at)} f; }`).join("")).types.length, count),
    files(): void {
      const texts = each((index) => ({ text: schemaAround("record", `R${index}`, `"${next(index)}"`) }));
      assert.equal(avro.parseSchemas(texts).length, count);
    },
    imports: () => assert.equal(avro.parseIdl('import idl "1";', { load }).types[0]?.name, "Last"),
  };
}

/** The walks for each shape of input, by its name. */
export function* deepWalks(): Generator<[string, Walks]> {
  for (const kind of ["record", "array", "map"] as const) {
    for (const union of ["no", "bare"] as const) {
      yield [`data of ${kind}s, ${union} unions`, datumWalks(kind, union)];
      yield [`schema of ${kind}s, ${union} unions`, schemaWalks(kind, union !== "no")];
    }
  }
  yield ["data of records, lone unions", datumWalks("record", "lone")];
  yield ["data of records, labelled unions", datumWalks("record", "labelled")];
  yield ["attribute of arrays", attributeWalks("[", "]")];
  yield ["attribute of objects", attributeWalks('{"k":', "}")];
  yield ["references", referenceWalks()];
}
