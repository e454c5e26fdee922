import type { Command } from "commander";
import { isConversation } from "../../conformance/corpus/corpus.ts";
import { runCases } from "../../conformance/judge/run.ts";
import { knownHangs } from "../../conformance/report/known_failures.ts";
import { addGradingOptions, grade, type GradingOptions } from "../grading.ts";
import { showProgress } from "../progress.ts";
import { adapterChoices, targetOf } from "../target.ts";

/** `check`: grades one implementation. */
export function define(command: Command): void {
  addGradingOptions(command)
    .description("grade one implementation against the corpus")
    .usage("[options] (NAME | URL | -- COMMAND...)")
    .argument(
      "[target...]",
      `a bundled adapter (${adapterChoices()}), the URL of an adapter served over Avro RPC, or -- and your adapter's command`,
    )
    .option("--library <path>", "build the bundled adapter against this working copy of its library")
    .addHelpText(
      "after",
      "\nExit code: 0 if it conforms or only known failures remain, 1 on failures, 2 if it could not run.",
    )
    .action(check);
}

async function check(operands: string[], options: GradingOptions & { library?: string }): Promise<void> {
  const target = targetOf(operands, options.library);
  await grade({
    words: ["check", ...target.words],
    causes: target.causes,
    runs: (testCase) => !isConversation(testCase),
    run: async (corpus, cases) =>
      runCases(await target.start(options), corpus, cases, showProgress(target.name), {
        likelyHangs: knownHangs(target.causes),
      }),
  }, options);
}
