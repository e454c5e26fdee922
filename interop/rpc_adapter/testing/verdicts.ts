import type { Implementation } from "../../../conformance/contract.ts";
import { isConversation, loadCorpus } from "../../../conformance/corpus.ts";
import { runCases } from "../../../conformance/run.ts";

const corpus = loadCorpus();

/** A line with the verdict of each data case, or of every `stride`th. */
export async function verdictsOf(implementation: Implementation, stride: number = 1): Promise<string[]> {
  const cases = corpus.cases.filter((testCase, index) => !isConversation(testCase) && index % stride === 0);
  const { results } = await runCases(implementation, corpus, cases);
  return results.map(({ id, verdict, failure = "", choice = "" }) => `${id} ${verdict} ${failure} ${choice}`);
}
