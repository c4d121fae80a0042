import type { Step } from "../../../shared/src/doctest/engine";
import { planSandbox } from "../../../shared/src/doctest/judging/plan";
import type { Block, Example } from "../../../shared/src/doctest/model";
import type { JuliaVersion } from "../../../shared/src/version";
import type { Page } from "./page";

/** All that its sandbox runs before an example: setups, teardowns and the earlier examples. */
export function stepsBefore(
  { parsed, settings }: Page,
  example: Example,
  version: JuliaVersion,
): { steps: Step[]; examples: Example[]; block?: Block } {
  const holds = ({ examples }: Block) => examples.includes(example);
  const all = parsed.sandboxes.find(({ blocks }) => blocks.some(holds))?.blocks;
  if (!all || !settings) return { steps: [], examples: [] };
  const blocks = all.slice(0, all.findIndex(holds) + 1);
  const examples = blocks.flatMap((block) => block.examples);
  examples.length = examples.indexOf(example);
  const runnable = blocks.map((block) => ({ ...block, obstacle: undefined }));
  const { steps } = planSandbox(runnable, settings.surroundings, [], version).request;
  let inputs = 0;
  const end = steps.findIndex(({ kind }) => kind !== "setup" && inputs++ === examples.length);
  return { steps: steps.slice(0, end < 0 ? undefined : end), examples, block: blocks.at(-1) };
}
