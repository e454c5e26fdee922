/**
 * How long `exchange --schema-file` takes on 200 fields among four libraries, as a multiple of `check reference`:
 * `deno run -A scripts/bench/survival.ts [ROUNDS]`. Exits 1 if it misses the target. Needs GNU time.
 */
import { moduleCommand } from "../../conformance/package_path.ts";
import { bundledAdapterCommand } from "../../interop/adapters/bundled_adapters.ts";
import { median } from "./cost.ts";

const TARGET = 15;
const LIBRARIES = ["java", "python", "fastavro", "hamba"];
const MONEY = { type: "bytes", logicalType: "decimal", precision: 12, scale: 2 };
const TIME = { type: "long", logicalType: "timestamp-micros" };

/** Ten types in turn, one of them a decimal, which a library damages. */
function fieldsOf(count: number, prefix: string): object[] {
  return Array.from({ length: count }, (_, index) => {
    const symbols = { type: "enum", name: `${prefix}Kind${index}`, symbols: ["A", "B", "C"] };
    const collection = index % 20 < 10 ? { type: "array", items: "int" } : { type: "map", values: "string" };
    const types = [
      "long",
      "string",
      ["null", "string"],
      "double",
      ["null", "float"],
      "boolean",
      MONEY,
      TIME,
      symbols,
      collection,
    ];
    return { name: `${prefix}${index}`, type: types[index % types.length] };
  });
}

const item = { type: "record", name: "Item", fields: fieldsOf(19, "part") };
const fields = [{ name: "items", type: { type: "array", items: item } }, ...fieldsOf(180, "field")];
const later = [...fields.slice(0, -1), { name: "added", type: "string", default: "" }];
const folder = await Deno.makeTempDir();
for (const [name, own] of Object.entries({ writer: fields, reader: later })) {
  await Deno.writeTextFile(`${folder}/${name}.avsc`, JSON.stringify({ type: "record", name: "Wide", fields: own }));
}

/** The seconds on the clock, and those of the processor with the adapters' included. */
async function timed(...words: string[]): Promise<[number, number]> {
  const args = ["-f", "%e %U %S", ...moduleCommand("cli/main"), ...words, "--timeout", "60000"];
  const { code, stderr } = await new Deno.Command("time", { args }).output();
  const log = new TextDecoder().decode(stderr).trim();
  if (code > 1) throw new Error(log);
  const [clock, user, system] = log.split("\n").at(-1)!.split(" ").map(Number) as [number, number, number];
  return [clock, user + system];
}

for (const name of LIBRARIES) await bundledAdapterCommand(name);
const rounds: number[][] = [];
for (let round = 0; round < Number(Deno.args[0] ?? 3); round++) {
  const schemas = ["--schema-file", `${folder}/writer.avsc`, "--reader-schema-file", `${folder}/reader.avsc`];
  rounds.push([...await timed("check", "reference"), ...await timed("exchange", ...LIBRARIES, ...schemas)]);
}
await Deno.remove(folder, { recursive: true });

const medianOf = (column: number): number => median(rounds.map((round) => round[column]!));
for (const [column, name] of ["clock", "processor"].entries()) {
  const [check, exchange] = [medianOf(column), medianOf(column + 2)];
  console.log(
    `${name.padEnd(10)} check reference ${check.toFixed(1)} s, exchange ${exchange.toFixed(1)} s: ` +
      `${(exchange / check).toFixed(1)} times, against a target of ${TARGET}`,
  );
}
if (medianOf(2) >= TARGET * medianOf(0)) Deno.exit(1);
