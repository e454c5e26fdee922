import process from "node:process";
import { type Command, InvalidArgumentError, Option } from "commander";
import { startAdapter, type Timeouts } from "../../conformance/driver/process_adapter.ts";
import { isFailure } from "../../conformance/judge/judgement.ts";
import { FORMATS, TABLE_FORMATS } from "../../conformance/report/formats/mod.ts";
import type { PairTable } from "../../conformance/report/pair_table.ts";
import { RunError } from "../../conformance/run_error.ts";
import { exchange, type Participant } from "../../interop/exchange/run.ts";
import type { Keep } from "../../interop/exchange/survival/kept_files.ts";
import type { Question } from "../../interop/exchange/survival/run.ts";
import { VARIANTS } from "../../interop/exchange/variants.ts";
import { EXIT_FAILURE } from "../errors.ts";
import { addTimeoutOptions, rerunWords } from "../grading.ts";
import { questionOf, type QuestionOptions } from "../input/exchange_question.ts";
import { repeatable } from "../input/repeatable.ts";
import { addDeclarationOptions } from "../input/schema_options.ts";
import { ownCommand } from "../invocation.ts";
import { notRun } from "../not_run.ts";
import { keeperIn } from "../output/kept_files.ts";
import { addOutputOptions, displayFor, prepareOutput, writeOutput } from "../output/report.ts";
import { log } from "../progress.ts";
import { adapterChoices, namedTarget, type Target } from "../target.ts";

interface Options extends Timeouts, QuestionOptions {
  format: string;
  out?: string;
  only?: string[];
  keep?: string;
  allowUntried?: boolean;
  verbose?: boolean;
}

/** The implementations that were named: those that run, those that do not, and what saves their files. */
interface Started {
  targets: Map<string, Target>;
  participants: Participant[];
  absent: PairTable["notRun"];
  keeper?: Keep;
}

const FORMS = VARIANTS.map(({ name }) => name);

/** `exchange`: each implementation writes, and all read. */
export function define(command: Command): void {
  addOutputOptions(addTimeoutOptions(command), TABLE_FORMATS)
    .description("have each implementation read the files that the others write, or try your schema in them")
    .usage("[options] NAME... [-- COMMAND...]")
    .argument(
      "<name...>",
      `bundled adapters (${adapterChoices()}) or URLs; after --, your adapter's command`,
    )
    .addOption(
      new Option("--only <form>", `one of ${FORMS.join(", ")}; may be repeated`).argParser(appendForm).conflicts(
        "schemaFile",
      ),
    )
    .option("--keep <folder>", "save the files that were written")
    .optionsGroup("To ask whether your own schema survives:")
    .option(
      "--schema-file <file>",
      "JSON, IDL or a container; repeat it for the files that the first one uses",
      repeatable,
    )
    .option("--reader-schema-file <file>", "the schema to read the data as, likewise", repeatable)
    .option("--data <file>", "your records: a container, Avro JSON or Plain JSON")
    .option("--allow-untried", "exit with 0 even if something could not be tried")
    .option("--verbose", "give every damage, even past one screen");
  addDeclarationOptions(command)
    .addHelpText(
      "after",
      "\nExit code: 0 if no cell failed or the schema survives, 1 if not, 2 if it could not be completed.",
    )
    .action(run);
}

async function run(operands: string[], options: Options): Promise<void> {
  const targets = targetsOf(operands);
  const question = await questionOf(options);
  const { readerSchemaFile, data, allowUntried, verbose, schemaPath, lenient } = options;
  if (question === undefined && (readerSchemaFile || data || allowUntried || verbose || schemaPath || lenient)) {
    throw new RunError(
      "--reader-schema-file, --data, --allow-untried, --verbose, --schema-path and --lenient need --schema-file",
    );
  }
  prepareOutput(options, [options.schemaFile, options.readerSchemaFile, options.data].flat());
  const keeper = options.keep === undefined ? undefined : keeperIn(options.keep, question && [...targets.keys()]);
  const started: Started = { targets, participants: [], absent: [], keeper };
  for (const [id, target] of targets) {
    try {
      started.participants.push({ id, implementation: await target.start(options) });
    } catch (error) {
      started.absent.push(notRun(id, error));
    }
  }
  await writeOutput(options, await (question ? answer(question, started, options) : pairTable(started, options)));
}

async function answer(
  question: Question,
  { targets, participants, absent, keeper }: Started,
  options: Options,
): Promise<string> {
  if (participants.length === 0) throw new RunError("Nothing was tried: no implementation started");
  const { survival } = await import("../../interop/exchange/survival/run.ts");
  const { SURVIVAL_FORMATS } = await import("../../interop/exchange/survival/formats/mod.ts");
  const result = await survival(participants, question, {
    causes: new Map([...targets].map(([id, { causes }]) => [id, causes])),
    notRun: absent,
    allowUntried: options.allowUntried,
    keep: keeper,
    progress: (doing) => process.stderr.isTTY && log(doing),
  });
  if (!result.ok) process.exitCode ||= EXIT_FAILURE;
  return SURVIVAL_FORMATS[options.format]!(result, { ...displayFor(options.out), verbose: options.verbose });
}

async function pairTable({ targets, participants, absent, keeper }: Started, options: Options): Promise<string> {
  const { only, keep } = options;
  const table = await exchange(participants, {
    only,
    keep: keeper,
    progress: (writer) => process.stderr.isTTY && log(`Reading what ${writer} writes`),
    rerun(writer, reader, form) {
      const pair = [...targets].filter(([id]) => id === writer || id === reader).flatMap(([, { words }]) => words);
      return rerunWords(["exchange", "--only", form, "--keep", keep ?? "exchanged", ...pair], options);
    },
  });
  if (table.cells.every(({ verdict }) => verdict === "unsupported")) {
    throw new RunError("Nothing was exchanged: no implementation that started can both write and read these forms");
  }
  if (table.cells.some(isFailure)) process.exitCode ||= EXIT_FAILURE;
  const format = await FORMATS[options.format]!();
  return await format.renderTable!({ ...table, notRun: absent }, displayFor(options.out));
}

/** The targets by id. A command of the user's own comes last, as it must on a command line. */
function targetsOf(operands: string[]): Map<string, Target> {
  const command = ownCommand();
  const targets = operands.slice(0, operands.length - command.length).map((name) => namedTarget(name));
  if (command.length > 0) {
    targets.push({ name: "adapter", words: ["--", ...command], start: (timeouts) => startAdapter(command, timeouts) });
  }
  return new Map(targets.map((target) => [target.name, target]));
}

function appendForm(form: string, forms: string[] = []): string[] {
  if (FORMS.includes(form)) return [...forms, form];
  throw new InvalidArgumentError(`Choose from ${FORMS.join(", ")}.`);
}
