import type { Engine, EngineName, Outcome, Printed } from "../engine";
import type { Verdict } from "../model";
import { isSelfContainedQuote } from "../reading/julia-expressions";
import { tokenize } from "../reading/julia-tokens";
import { Comparer } from "./compare";
import { noteRules, waysToExpect } from "./explain";
import { Filtering, FilterObstacle, type Guard } from "./filtering";
import type { Plan, PlannedBlock, PlannedExample } from "./plan";

/** What became of a plan. */
export interface Judgement {
  /** One for each example of each block. */
  readonly verdicts: readonly Verdict[];
  /** The setups and teardowns that threw, by the index of their block. */
  readonly faults: readonly { readonly block: number; readonly message: string }[];
  /** A setup or teardown did not run to its end. */
  readonly incomplete: boolean;
}

/** One verdict may need several filtered texts, and it learns of them one at a time. */
const MAX_FILTER_ROUNDS = 8;

export function passedInFull({ verdicts, incomplete }: Judgement): boolean {
  return !incomplete && verdicts.every(({ status, partial }) => status === "passed" && !partial);
}

/** Runs a plan on one engine. Expected outputs reach it only as texts to filter, after the examples have run. */
export async function runPlan(plan: Plan, engine: Engine, guard?: Guard, signal?: AbortSignal): Promise<Judgement> {
  const { request } = plan;
  const outcomes = request.steps.length > 0 ? await engine.run(request, signal) : [];
  const filtering = new Filtering(request.version, guard);
  const caveats = plan.caveats.filter((caveat) => (caveat.engine ?? engine.name) === engine.name);
  for (let round = 0; ; round++) {
    const judgement = judge({ ...plan, caveats }, outcomes, engine.name, filtering);
    const steps = filtering.questions;
    if (steps.length === 0 || round === MAX_FILTER_ROUNDS) return judgement;
    filtering.answer(await engine.run({ ...request, steps, describeValues: false }, signal));
  }
}

function judge(plan: Plan, outcomes: readonly Outcome[], engine: EngineName, filtering: Filtering): Judgement {
  const verdicts: Verdict[] = [];
  const faults: Judgement["faults"][number][] = [];
  let incomplete = false;
  let broken: string | undefined;
  let next = 0;
  const take = (): Outcome => outcomes[next++] ?? { kind: "unchecked", reason: "the engine gave no answer" };

  plan.blocks.forEach((block, index) => {
    const prepare = (role: "setup" | "teardown", code: string) => {
      const outcome = take();
      if (outcome.kind === "printed" && !outcome.threw) return;
      incomplete = true;
      if (outcome.kind === "unchecked" || broken) return;
      const error = outcome.text.slice(Math.max(0, outcome.text.search(/^ERROR: /m))).split("\n", 1)[0];
      broken = `the ${role} threw: ${error.replace(/^ERROR: /, "")}`;
      // Any other setup may rest on names that docs/make.jl defines.
      if (isSelfContainedQuote(tokenize(code)) && !caveatFor(plan, code, outcome.text)) {
        faults.push({ block: index, message: `The ${role} of this block throws. ${error}` });
      }
    };
    if (!block.obstacle) for (const code of block.setups) prepare("setup", code);
    for (const example of block.examples) {
      const outcome: Outcome = block.obstacle ? { kind: "unchecked", reason: block.obstacle } : take();
      if (broken) verdicts.push({ status: "unchecked", engine, reason: broken });
      else if (outcome.kind === "unchecked") verdicts.push({ status: "unchecked", engine, reason: outcome.reason });
      else verdicts.push({ engine, ...judgeExample(plan, block, example, outcome, filtering) });
    }
    if (!block.obstacle) for (const code of block.teardowns) prepare("teardown", code);
  });
  return { verdicts, faults, incomplete };
}

function caveatFor({ caveats }: Plan, ...texts: readonly string[]): string | undefined {
  return caveats.find(({ when }) => !when || texts.some((text) => when.test(text)))?.reason;
}

function judgeExample(
  plan: Plan,
  { filters }: PlannedBlock,
  example: PlannedExample,
  printed: Printed,
  filtering: Filtering,
): Omit<Verdict, "engine"> {
  const { input, expected } = example;
  const comparer = new Comparer(printed, filters, filtering);
  const verdict = { ...comparer.compare(expected), actual: printed.text, value: printed.value };
  if (verdict.status !== "failed") return verdict;
  const reason = caveatFor(plan, input, expected, printed.text);
  if (reason) return { ...verdict, status: "unchecked", reason };

  const notes = [
    ...(printed.explanation ? [printed.explanation] : []),
    ...noteFilters(() => filtering.oneSided(filters, comparer.pairFor(expected))),
    ...noteRules(example, printed),
  ];
  const ways = printed.doubt ? [] : waysToExpect(expected, printed, plan.request.version);
  return { ...verdict, notes, replacement: ways.find((way) => comparer.compare(way).status === "passed") };
}

function noteFilters(oneSided: () => ReturnType<Filtering["oneSided"]>): string[] {
  try {
    return oneSided().map(
      ({ code, side }) => `The filter ${code} matches only the ${side} output, so it is not applied.`,
    );
  } catch (error) {
    if (error instanceof FilterObstacle) return [];
    throw error;
  }
}
