import type { CheckOptions } from "./check";
import type { Engine, Outcome } from "./engine";
import { isSettled, mustBeCompiled } from "./judging/interpreting";
import { tryOtherVersions } from "./judging/other-versions";
import { type Plan, planSandbox } from "./judging/plan";
import { type Judgement, passedInFull, runPlan } from "./judging/sandbox";
import { Turns } from "./judging/turns";
import { LastingEffects } from "./lasting-effects";
import { problemsOfMeta, requestFor } from "./meta-blocks";
import type { Block, Caveat, MetaBlock, ParsedDocument, Problem, Sandbox, Surroundings } from "./model";
import { isOnlyRun } from "./phases";
import type { Attempt, Position, Runner } from "./runner";

/** The first blocks of a sandbox. */
export interface Part {
  readonly sandbox: Sandbox;
  readonly blocks: readonly Block[];
}

export interface Judged extends Part {
  readonly plan: Plan;
  readonly judgement: Judgement;
  /**
   * It takes a second pass: only a compiling Julia may say that it does not pass, or a block that was left out may have
   * prepared the package for it.
   */
  readonly isInDoubt?: boolean;
}

/** A first pass takes every shortcut. A second takes none. */
export interface Route {
  readonly select: (block: Block) => boolean;
  /** For a second pass: the sandboxes that have run already. */
  readonly repeated?: ReadonlySet<Sandbox>;
}

const RAN_TWICE: Caveat = {
  reason: "it ran twice, and left a file behind the first time",
  when: /EEXIST|already exists/,
};
const NOTHING_TO_JUDGE: Judgement = { verdicts: [], faults: [], incomplete: false };

export const endOf = ({ blocks }: Part) => blocks[blocks.length - 1].span.end;

/** Goes once through some blocks of a document. Those that Julia runs go in the order of the text. */
export class Pass {
  private readonly parts: readonly (Part & { readonly plan: Plan })[];
  private readonly metaBlocks: readonly MetaBlock[];
  private readonly effects: LastingEffects;
  private readonly names: ReadonlyMap<Sandbox, string>;
  private readonly turns: Turns;
  private readonly isPage: boolean;
  private readonly compiled: ReadonlySet<Sandbox> | "all";
  private firstSkipped = Infinity;

  constructor(
    document: ParsedDocument,
    private readonly surroundings: Surroundings,
    private readonly runner: Runner,
    private readonly options: CheckOptions,
    private readonly route: Route,
  ) {
    this.effects = new LastingEffects(document);
    this.parts = document.sandboxes.flatMap((sandbox) => {
      const blocks = sandbox.blocks.slice(0, sandbox.blocks.findLastIndex(route.select) + 1);
      if (blocks.length === 0) return [];
      const caveats = [...this.effects.caveatsFor(sandbox), ...(route.repeated?.has(sandbox) ? [RAN_TWICE] : [])];
      return { sandbox, blocks, plan: this.planOf(blocks, caveats) };
    });
    this.metaBlocks = document.metaBlocks ?? [];
    this.names = new Map(document.sandboxes.map((sandbox, ordinal) => [sandbox, nameOf(sandbox, ordinal)]));
    this.turns = new Turns([...this.parts.map(({ sandbox }) => sandbox), ...this.metaBlocks]);
    this.isPage = document.language === "markdown";
    const included = new Set(this.parts.flatMap(({ blocks }) => blocks));
    for (const block of document.blocks) if (!included.has(block)) this.skip(block);

    const compilesAll = runner.embeddedOnly || route.repeated !== undefined || surroundings.inOneProcess;
    const compiled = compilesAll
      ? []
      : this.parts.filter(({ plan }) => mustBeCompiled(plan, surroundings.reordersArithmetic));
    // A page stays in one process, since its blocks may rest on each other.
    this.compiled =
      compilesAll || (this.isPage && compiled.length > 0) ? "all" : new Set(compiled.map((it) => it.sandbox));
  }

  /** Gives the problems of the `@meta` blocks, and whether an interpreting Julia found any. */
  async run(onJudged: (judged: Judged) => void): Promise<{ problems: Problem[]; isInDoubt: boolean }> {
    const metas = this.metaBlocks.map((block, ordinal) => this.evaluateMeta(block, ordinal));
    const checks = this.parts.map(async (part) => {
      const judged = await this.judge(part).finally(() => this.turns.finish(part.sandbox));
      this.options.signal?.throwIfAborted();
      onJudged({ ...part, ...judged });
    });
    const [evaluated] = await Promise.all([Promise.all(metas), ...checks]);
    return { problems: evaluated.flatMap((it) => it.problems), isInDoubt: evaluated.some((it) => it.isInDoubt) };
  }

  private skip({ span }: Block): void {
    // Docstrings run in no fixed order, so none can rest on another.
    if (this.isPage) this.firstSkipped = Math.min(this.firstSkipped, span.start);
  }

  private planOf(blocks: readonly Block[], caveats: readonly Caveat[] = []): Plan {
    return planSandbox(blocks, this.surroundings, caveats, this.runner.version, this.options.describeValues);
  }

  private recall(key: string): Judgement | undefined {
    const { cache, refresh } = this.options;
    const mayRecall = (this.runner.embeddedOnly || cache?.coversJulia) && !refresh && !this.route.repeated;
    return mayRecall ? cache?.get(key) : undefined;
  }

  private positionOf(name: string | undefined): Position {
    return { sandbox: name, pass: this.turns, isInPage: this.isPage, inOneProcess: this.surroundings.inOneProcess };
  }

  private async judge(part: Part & { plan: Plan }): Promise<Pick<Judged, "judgement" | "isInDoubt">> {
    const { sandbox, blocks, plan } = part;
    const { runner, names, compiled } = this;
    const { cache, guard, signal } = this.options;
    const key = cache ? keyOf(plan, runner) : "";
    const recalled = this.recall(key);
    if (recalled?.verdicts[0]?.engine === "julia") this.skip(blocks[0]);
    if (recalled) return { judgement: recalled };

    let interpreted: Judgement | undefined;
    const attempt: Attempt<Judgement> = {
      ...this.positionOf(names.get(sandbox)),
      needsJulia: this.surroundings.scriptWasRun || isOnlyRun(sandbox),
      mayBeInterpreted: compiled !== "all" && !compiled.has(sandbox),
      earlier: () => this.effects.before(sandbox).map((it) => [names.get(it), this.planOf(it.blocks).request]),
      run: async (engine) => {
        const judgement = await runPlan(plan, this.inTurn(engine, sandbox, positionsOf(blocks)), guard, signal);
        return engine.interprets ? (interpreted = judgement) : judgement;
      },
      passedInFull,
    };
    const first = await runner.check(attempt);
    if (first === interpreted && !isSettled(first)) return { judgement: first, isInDoubt: true };
    const failsOnJulia = first.verdicts.some(({ status, engine }) => status === "failed" && engine === "julia");
    if (failsOnJulia && this.firstSkipped < endOf(part)) return { judgement: first, isInDoubt: true };
    const judgement = await tryOtherVersions(plan, first, runner, guard, signal);
    cache?.set(key, judgement);
    return { judgement };
  }

  private async evaluateMeta(block: MetaBlock, ordinal: number) {
    const { cache, signal } = this.options;
    const request = requestFor(block, this.surroundings, this.runner.version);
    const key = JSON.stringify(request);
    const isSound = (all: readonly Outcome[]) =>
      all.length > 0 && all.every((it) => it.kind === "printed" && !it.threw);
    let interprets = false;
    const attempt: Attempt<Outcome[]> = {
      ...this.positionOf(`@meta ${ordinal}`),
      needsJulia: true,
      mayBeInterpreted: this.compiled !== "all",
      run: async (engine) => {
        interprets = engine.interprets === true;
        return engine.name === "julia" ? this.inTurn(engine, block, [block.span.start]).run(request, signal) : [];
      },
      passedInFull: isSound,
    };
    // What it does to `Main` is needed by any sandbox that has to run, so only a page with none can do without it.
    const isKnown = this.recall(key) && this.parts.every(({ plan }) => this.recall(keyOf(plan, this.runner)));
    const outcomes = await (isKnown ? Promise.resolve([]) : this.runner.check(attempt)).finally(() =>
      this.turns.finish(block),
    );
    if (isSound(outcomes)) cache?.set(key, NOTHING_TO_JUDGE);
    const isInDoubt =
      interprets && outcomes.some((it) => (it.kind === "printed" ? it.threw : !it.missingPackage && !it.fault));
    return { problems: problemsOfMeta(block, outcomes, this.surroundings), isInDoubt };
  }

  private inTurn(engine: Engine, owner: Sandbox | MetaBlock, positions: readonly number[]): Engine {
    return engine.name === "julia" ? this.turns.engineFor(owner, positions, engine) : engine;
  }
}

function keyOf({ request, blocks, caveats }: Plan, { versionGuessed }: Runner): string {
  const doubts = caveats.flatMap((it) => (it === RAN_TWICE ? [] : [[it.reason, it.evenIfEqual, it.engine]]));
  return JSON.stringify([request, blocks, doubts, versionGuessed]);
}

function positionsOf(blocks: readonly Block[]): number[] {
  return blocks.filter((block, at) => at === 0 || block.resumes).map(({ span }) => span.start);
}

function nameOf({ label, blocks }: Sandbox, ordinal: number): string {
  const name = label === undefined || blocks[0].docstring ? `#${ordinal}` : label;
  return isOnlyRun({ blocks }) ? `@example ${name}` : name;
}
