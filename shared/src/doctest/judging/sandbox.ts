import { tokenize } from "../../syntax/tokens";
import type { Engine, EngineName, Outcome, Printed, SourceFault, Unchecked } from "../engine";
import type { Caveat, Seen, Verdict } from "../model";
import { anyOf, calling, Code, literally } from "../reading/julia-code";
import { isSelfContainedQuote } from "../reading/julia-expressions";
import { RUN_MAKE } from "../remedy";
import { causesOf } from "./causes";
import { type Comparison, Comparer } from "./compare";
import { errorLineOf } from "./error-tails";
import { noteRules, waysToExpect } from "./explain";
import { Filtering, FilterObstacle, type Guard } from "./filtering";
import type { Plan, PlannedBlock, PlannedExample } from "./plan";
import { judgeRun, NOT_CONTINUED, OTHER_FORMATS, type PlannedRun, verdictOfContinued } from "./run-blocks";
import { needsDisplaySize } from "./tolerance";

/** What became of a plan. */
export interface Judgement {
  /** One for each example of each block. */
  readonly verdicts: readonly Verdict[];
  /** The setups, teardowns and filters that threw, by the index of their block. */
  readonly faults: readonly { readonly block: number; readonly message: string }[];
  /** Julia may know better even of what passed, as where a teardown or a filter could not be evaluated. */
  readonly incomplete: boolean;
  readonly sourceFaults?: readonly SourceFault[];
  /** The paths that the embedded engine looked up on disk. */
  readonly filesRead?: readonly string[];
  /** The embedded engine stood in for a package outside the standard library. */
  readonly loadsPackages?: boolean;
}

const BRINGS_NAMES = anyOf(calling(/include/), { hint: /\busing\b/, count: ({ imports }) => imports.length });
/** One verdict may need several filtered texts, and it learns of them one at a time. */
const MAX_FILTER_ROUNDS = 8;

export function passedInFull({ verdicts, incomplete }: Judgement): boolean {
  return !incomplete && verdicts.every(({ status, partial, assumed }) => status === "passed" && !partial && !assumed);
}

/** Runs a plan on one engine. Expected outputs reach it only as texts to filter, after the examples have run. */
export async function runPlan(plan: Plan, engine: Engine, guard?: Guard, signal?: AbortSignal): Promise<Judgement> {
  const { request } = plan;
  const outcomes = request.steps.length > 0 ? await engine.run(request, signal) : [];
  const filtering = new Filtering(request.version, guard);
  for (let round = 0; ; round++) {
    const judgement = new Judge(plan, outcomes, engine.name, filtering).judge();
    const steps = filtering.questions;
    if (steps.length === 0 || round === MAX_FILTER_ROUNDS) return judgement;
    // Filters get a module of their own, into which no package is loaded.
    filtering.answer(await engine.run({ ...request, steps, openWorld: false, describeValues: false }, signal));
  }
}

/** Goes once through the outcomes of a plan. */
class Judge {
  private readonly verdicts: Verdict[] = [];
  private readonly faults: Judgement["faults"][number][] = [];
  private readonly caveats: readonly Caveat[];
  private readonly code: string;
  private incomplete = false;
  /** Why the rest of the sandbox is not as its author meant. */
  private broken: Obstacle | undefined;
  /** Why a setup or teardown could not run, which is then the cause of all that is unchecked after it. */
  private unprepared: Unchecked | undefined;
  private taken = 0;
  /** The indices of the verdicts on blocks that wait to be continued. */
  private readonly continued: number[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly outcomes: readonly Outcome[],
    private readonly engine: EngineName,
    private readonly filtering: Filtering,
  ) {
    this.caveats = plan.caveats.filter((caveat) => (caveat.engine ?? engine) === engine);
    this.code = plan.request.steps.map(({ code }) => code).join("\n");
  }

  judge(): Judgement {
    this.plan.blocks.forEach((block, index) => this.judgeBlock(block, index));
    const { verdicts, faults, incomplete } = this;
    const sourceFault = this.outcomes.find((it): it is Unchecked => it.kind === "unchecked" && !!it.fault)?.fault;
    const printed = this.outcomes.filter((it) => it.kind === "printed");
    const filesRead = this.outcomes.findLast((it) => it.filesRead)?.filesRead?.map(({ path }) => path);
    return {
      verdicts,
      faults,
      incomplete,
      ...(sourceFault && { sourceFaults: [sourceFault] }),
      ...(filesRead && { filesRead }),
      ...(printed.some(({ packages }) => packages?.length) && { loadsPackages: true }),
    };
  }

  private judgeBlock(block: PlannedBlock, index: number): void {
    const { engine } = this;
    const leave = (why: string | Obstacle) =>
      this.verdicts.push({
        status: "unchecked",
        engine,
        ...(typeof why === "string" ? { reason: why } : obstacleOf(why)),
      });
    if (block.obstacle) {
      for (let left = block.examples.length; left > 0; left--) leave(this.broken ?? block.obstacle);
      return;
    }
    const [faultyFilter] = block.filters.flatMap((code) => this.faultOfFilter(code, block, index) ?? []);
    for (const code of block.setups) this.prepare("setup", code, index);
    for (const example of block.examples) {
      const outcome = this.take();
      if (outcome.kind === "unchecked" && outcome.stopsDocumenter) this.faultOfShowing(example, outcome, index);
      if (this.broken) leave(this.broken);
      else if (outcome.kind === "unchecked") leave(this.unprepared ?? outcome);
      else if (faultyFilter) leave(faultyFilter);
      else if (block.run?.continues) leave(NOT_CONTINUED);
      else if (block.run) this.verdicts.push({ engine, ...this.judgeRun(block.run, outcome) });
      else this.verdicts.push({ engine, ...this.judgeExample(block, example, outcome) });
    }
    if (block.run?.role === "example") this.followContinued(block.run);
    for (const code of block.teardowns) this.prepare("teardown", code, index);
  }

  private faultOfShowing({ input, expected }: PlannedExample, { reason }: Unchecked, block: number): void {
    if (this.broken || this.caveatsFor(input, expected, reason).length > 0) return;
    this.faults.push({ block, message: `Documenter stops at \`${input.split("\n", 1)[0]}\`: ${reason}` });
  }

  private judgeRun(run: PlannedRun, printed: Printed): Omit<Verdict, "engine"> {
    const followsFailure = this.verdicts.some(({ status }) => status === "failed");
    const verdict = judgeRun(run, printed, this.engine, followsFailure);
    // What only changes an output casts no doubt on a pass.
    const caveat = this.caveatsFor(run.code, "", printed.text).find((it) =>
      it === OTHER_FORMATS ? run.role === "example" : verdict.status === "failed",
    );
    return caveat ? { status: "unchecked", actual: verdict.actual, ...obstacleOf(caveat) } : verdict;
  }

  private followContinued({ continues }: PlannedRun): void {
    const { verdicts, continued } = this;
    if (continues) continued.push(verdicts.length - 1);
    else for (const at of continued.splice(0)) verdicts[at] = verdictOfContinued(verdicts[verdicts.length - 1]);
  }

  private take(): Outcome {
    return this.outcomes[this.taken++] ?? { kind: "unchecked", reason: "the engine gave no answer" };
  }

  private prepare(role: "setup" | "teardown", code: string, block: number): void {
    const outcome = this.take();
    if (outcome.kind === "printed" && !outcome.threw) return;
    this.incomplete = true;
    if (outcome.kind === "unchecked") this.unprepared ??= outcome;
    if (outcome.kind === "unchecked" || this.broken) return;
    const error = errorLineOf(outcome.text);
    // Any other setup may rest on names that docs/make.jl defines.
    const isSure = this.plan.scriptWasRun || isSelfContainedQuote(tokenize(code));
    const [caveat] = this.caveatsFor(code, "", outcome.text);
    const remedy = isSure || !this.plan.main ? caveat?.remedy : RUN_MAKE;
    this.broken = { reason: `the ${role} threw: ${error}`, remedy };
    if (isSure && !caveat) {
      this.faults.push({ block, message: `The ${role} of this block throws. ERROR: ${error}` });
    }
  }

  /** A filter that throws stops Documenter, whether or not the outputs are equal without it. */
  private faultOfFilter(code: string, { ownFilter }: PlannedBlock, block: number): string | undefined {
    // Documenter evaluates a fence before its setup, so in a new sandbox it sees no name but those of `Base`.
    const outcome = this.filtering.tryOut(code, code === ownFilter && this.taken === 0);
    if (!outcome || (outcome.kind === "printed" && !outcome.threw)) return undefined;
    this.incomplete = true;
    if (outcome.kind === "unchecked") return undefined;
    const error = errorLineOf(outcome.text);
    const lacking = /^UndefVarError: `?([^\s`]+)/.exec(error)?.[1];
    const earlier = new Code(this.plan.request.steps.slice(0, this.taken).map((step) => step.code));
    const names = (it: Code, name: string) => it.factsIf(literally(name))?.names.has(name);
    const seesMain = code !== ownFilter || names(new Code([code]), "Main");
    if (lacking && (seesMain ? this.plan.main?.mayDefine(lacking) : names(earlier, lacking))) return undefined;
    const mayBeImported = lacking && ((seesMain && !this.plan.scriptWasRun) || earlier.shows(BRINGS_NAMES));
    if (!mayBeImported && this.caveatsFor(code, "", outcome.text).length === 0) {
      this.faults.push({ block, message: `A filter of this block throws. ERROR: ${error}` });
    }
    return `a filter could not be evaluated: ${error}`;
  }

  private caveatsFor(input: string, expected: string, actual: string, readsFiles?: boolean): Caveat[] {
    const seen: Seen = { input, expected, actual, code: this.code, readsFiles };
    return this.caveats.filter(({ when }) =>
      when instanceof RegExp ? [expected, actual].some((text) => when.test(text)) : (when?.(seen) ?? true),
    );
  }

  private judgeExample(block: PlannedBlock, example: PlannedExample, printed: Printed): Omit<Verdict, "engine"> {
    const { filters } = block;
    const { input, expected } = example;
    const { version } = this.plan.request;
    const comparer = new Comparer(printed, filters, this.filtering, version);
    const seen = { actual: printed.text, value: printed.value };
    const comparison = compareWithin(block, comparer, expected, printed);
    const readsFiles = printed.filesRead?.some(({ exists }) => exists);
    const caveats = comparison.status === "unchecked" ? [] : this.caveatsFor(input, expected, printed.text, readsFiles);
    const caveat = caveats.find(({ evenIfEqual }) => evenIfEqual || comparison.status === "failed");
    if (caveat) return { ...seen, status: "unchecked", ...obstacleOf(caveat) };
    this.incomplete ||= caveats.some(({ engine }) => engine === "embedded");
    const assumed = caveats.find((it) => it.assumes)?.assumes;
    if (comparison.status !== "failed") return { ...seen, ...(assumed && { assumed }), ...comparison };

    const pair = comparer.comparable(expected);
    const causes = pair ? causesOf(pair, version) : [];
    const notes = [
      ...causes.map(({ note }) => note),
      ...(printed.explanation ? [printed.explanation] : []),
      ...noteFilters(() => this.filtering.oneSided(filters, comparer.pairFor(expected))),
      ...noteRules(example, printed, this.plan),
    ];
    const ways = printed.doubt ? [] : waysToExpect(expected, printed, version);
    const replacement = ways.find((way) => comparer.compare(way).status === "passed");
    const passesWith = (added: readonly string[]) => {
      if (!pair) return false;
      // The block's own filters have been applied to the pair, and no engine is asked about ours.
      const rest: Printed = { kind: "printed", text: pair.actual, threw: false };
      return new Comparer(rest, added, new Filtering(version), version).compare(pair.expected).status === "passed";
    };
    const cure = causes.flatMap(({ cures = [] }) => cures).find(passesWith);
    const { frames } = printed;
    return { ...seen, ...comparison, notes, replacement, ...(cure && { cure }), ...(frames && { frames }) };
  }
}

function compareWithin(
  { tolerance }: PlannedBlock,
  comparer: Comparer,
  expected: string,
  { text }: Printed,
): Comparison {
  const exact = comparer.compare(expected);
  if (!tolerance) return exact;
  const comparison = (exact.status !== "passed" && comparer.tolerate(expected, tolerance)) || exact;
  if (comparison.status !== "passed" || !needsDisplaySize(text, tolerance.displaySize)) return comparison;
  return { ...comparison, tolerated: [...(comparison.tolerated ?? []), "displaysize"] };
}

type Obstacle = Pick<Caveat, "reason" | "remedy">;

function obstacleOf({ reason, remedy }: Obstacle): Obstacle {
  return remedy ? { reason, remedy } : { reason };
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
