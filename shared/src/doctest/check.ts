import type { Engine, Outcome, SourceFault } from "./engine";
import type { Guard } from "./judging/filtering";
import { tryOtherVersions } from "./judging/other-versions";
import { type Plan, planSandbox } from "./judging/plan";
import { type Judgement, passedInFull, runPlan } from "./judging/sandbox";
import { Turns } from "./judging/turns";
import { LastingEffects } from "./lasting-effects";
import { problemsOfMeta, requestFor } from "./meta-blocks";
import type { Block, MetaBlock, ParsedDocument, Problem, Result, Sandbox, SandboxResult, Surroundings } from "./model";
import { distinct } from "./parse";
import { placeVerdicts } from "./results";
import type { Attempt, Runner } from "./runner";

export type { Guard };

/** Judgements by the content of their sandboxes. */
export interface VerdictCache {
  /** It knows what Julia's verdicts depend on. Otherwise it is asked only where the embedded engine alone runs. */
  readonly coversJulia?: boolean;
  get(key: string): Judgement | undefined;
  set(key: string, judgement: Judgement): void;
}

export interface CheckOptions {
  readonly signal?: AbortSignal;
  readonly cache?: VerdictCache;
  /** Run again what the cache holds. */
  readonly refresh?: boolean;
  /** The blocks to report on. The earlier blocks of their sandboxes run too. */
  readonly select?: (block: Block) => boolean;
  /** Called as each sandbox is done, in no fixed order. */
  readonly onSandbox?: (result: SandboxResult) => void;
  readonly describeValues?: boolean;
  /** Stops a filter that backtracks without end. */
  readonly guard?: Guard;
}

export interface DocumentResult {
  /** In the order of the text. */
  readonly results: Result[];
  /** The document's own, and those that running showed. */
  readonly problems: Problem[];
  /** Errors in other files that kept its examples from running. */
  readonly sourceFaults: SourceFault[];
}

/** Rejects only when the signal aborts. */
export async function checkDocument(
  document: ParsedDocument,
  surroundings: Surroundings,
  runner: Runner,
  options: CheckOptions = {},
): Promise<DocumentResult> {
  const { select = () => true, onSandbox } = options;
  const checked: SandboxResult[] = [];
  const report = ({ sandbox, blocks }: Part, plan: Plan, judgement: Judgement) => {
    const result = placeVerdicts(judgement, plan, sandbox, blocks, select);
    checked.push(result);
    onSandbox?.(result);
  };

  const first = new Pass(document, surroundings, runner, options, select);
  const doubted = new Map<Sandbox, Part>();
  const metaProblems = await first.run((part, plan, judgement) => {
    const failsOnJulia = judgement.verdicts.some(({ status, engine }) => status === "failed" && engine === "julia");
    if (failsOnJulia && first.skipsBlocksBefore(part)) doubted.set(part.sandbox, part);
    else report(part, plan, judgement);
  });
  // A block that was left out may have prepared the package for them, so they are tried after all that precedes them.
  if (doubted.size > 0) {
    const end = Math.max(...[...doubted.values()].map(endOf));
    await new Pass(document, surroundings, runner, { ...options, refresh: true }, ({ span }) => span.end <= end).run(
      (part, ...rest) => {
        if (doubted.has(part.sandbox)) report(part, ...rest);
      },
    );
  }

  const problems = [
    ...problemsOfForm(document, surroundings),
    ...metaProblems,
    ...checked.flatMap((it) => it.problems),
  ];
  const order = new Map(document.sandboxes.map((sandbox, at) => [sandbox, at]));
  checked.sort((a, b) => (order.get(a.sandbox) ?? 0) - (order.get(b.sandbox) ?? 0));
  return {
    results: checked.flatMap((it) => it.results).sort((a, b) => a.example.span.start - b.example.span.start),
    problems: distinct(problems).sort((a, b) => a.span.start - b.span.start),
    sourceFaults: checked.flatMap((it) => it.sourceFaults ?? []),
  };
}

/** A malformed block is no error in a document that Documenter never reads. */
export function problemsOfForm({ problems }: ParsedDocument, surroundings?: Surroundings): readonly Problem[] {
  return surroundings?.untested ? problems.map((problem) => ({ ...problem, severity: "warning" })) : problems;
}

/** The first blocks of a sandbox. */
interface Part {
  readonly sandbox: Sandbox;
  readonly blocks: readonly Block[];
}

const endOf = ({ blocks }: Part) => blocks[blocks.length - 1].span.end;

/** Goes once through some blocks of a document. Those that Julia runs go in the order of the text. */
class Pass {
  private readonly parts: readonly Part[];
  private readonly effects: LastingEffects;
  private readonly names: ReadonlyMap<Sandbox, string>;
  private readonly turns: Turns;
  private firstSkipped = Infinity;

  constructor(
    private readonly document: ParsedDocument,
    private readonly surroundings: Surroundings,
    private readonly runner: Runner,
    private readonly options: CheckOptions,
    select: (block: Block) => boolean,
  ) {
    this.effects = new LastingEffects(document);
    this.parts = document.sandboxes.flatMap((sandbox) => {
      const blocks = sandbox.blocks.slice(0, sandbox.blocks.findLastIndex(select) + 1);
      return blocks.length > 0 ? { sandbox, blocks } : [];
    });
    this.names = new Map(document.sandboxes.map((sandbox, ordinal) => [sandbox, nameOf(sandbox, ordinal)]));
    this.turns = new Turns([...this.parts.map(({ sandbox }) => sandbox), ...(document.metaBlocks ?? [])]);
    const included = new Set(this.parts.flatMap(({ blocks }) => blocks));
    for (const block of document.blocks) if (!included.has(block)) this.skip(block);
  }

  private skip({ docstring, span }: Block): void {
    // Docstrings run in no fixed order, so none can rest on another.
    if (!docstring) this.firstSkipped = Math.min(this.firstSkipped, span.start);
  }

  skipsBlocksBefore(part: Part): boolean {
    return this.firstSkipped < endOf(part);
  }

  /** Gives the problems of the `@meta` blocks. */
  async run(onJudged: (part: Part, plan: Plan, judgement: Judgement) => void): Promise<Problem[]> {
    const problems = (this.document.metaBlocks ?? []).map((block, ordinal) => this.evaluateMeta(block, ordinal));
    const checks = this.parts.map(async (part) => {
      const plan = this.planOf(part.blocks, this.effects.caveatsFor(part.sandbox));
      const judgement = await this.judge(part, plan).finally(() => this.turns.finish(part.sandbox));
      this.options.signal?.throwIfAborted();
      onJudged(part, plan, judgement);
    });
    return (await Promise.all([Promise.all(problems), ...checks]))[0].flat();
  }

  private planOf(blocks: readonly Block[], caveats: Plan["caveats"] = []): Plan {
    return planSandbox(blocks, this.surroundings, caveats, this.runner.version, this.options.describeValues);
  }

  private async judge({ sandbox, blocks }: Part, plan: Plan): Promise<Judgement> {
    const { runner, turns, names } = this;
    const { cache, guard, signal, refresh } = this.options;
    const caveats = plan.caveats.map(({ reason, evenIfEqual, engine }) => [reason, evenIfEqual, engine]);
    const key = cache ? JSON.stringify([plan.request, plan.blocks, caveats, runner.versionGuessed]) : "";
    const cached = (runner.embeddedOnly || cache?.coversJulia) && !refresh ? cache?.get(key) : undefined;
    if (cached) {
      if (cached.verdicts[0]?.engine === "julia") this.skip(blocks[0]);
      return cached;
    }
    const attempt: Attempt<Judgement> = {
      sandbox: names.get(sandbox),
      pass: turns,
      needsJulia: this.surroundings.scriptWasRun,
      earlier: () => this.effects.before(sandbox).map((it) => [names.get(it), this.planOf(it.blocks).request]),
      run: (engine) => runPlan(plan, this.inTurn(engine, sandbox, positionsOf(blocks)), guard, signal),
      passedInFull,
    };
    const judgement = await tryOtherVersions(plan, await runner.check(attempt), runner, guard, signal);
    cache?.set(key, judgement);
    return judgement;
  }

  private async evaluateMeta(block: MetaBlock, ordinal: number): Promise<Problem[]> {
    const request = requestFor(block, this.surroundings, this.runner.version);
    const outcomes = await this.runner
      .check<Outcome[]>({
        sandbox: `@meta ${ordinal}`,
        pass: this.turns,
        needsJulia: true,
        run: async (engine) =>
          engine.name === "julia"
            ? this.inTurn(engine, block, [block.span.start]).run(request, this.options.signal)
            : [],
        passedInFull: (all) => all.length > 0 && all.every((it) => it.kind === "printed" && !it.threw),
      })
      .finally(() => this.turns.finish(block));
    return problemsOfMeta(block, outcomes, this.surroundings);
  }

  private inTurn(engine: Engine, owner: Sandbox | MetaBlock, positions: readonly number[]): Engine {
    return engine.name === "julia" ? this.turns.engineFor(owner, positions, engine) : engine;
  }
}

function positionsOf(blocks: readonly Block[]): number[] {
  return blocks.filter((block, at) => at === 0 || block.resumes).map(({ span }) => span.start);
}

function nameOf({ label, blocks }: Sandbox, ordinal: number): string {
  return label === undefined || blocks[0].docstring ? `#${ordinal}` : label;
}
