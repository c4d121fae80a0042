import type { Guard } from "./judging/filtering";
import { tryOtherVersions } from "./judging/other-versions";
import { type Plan, planSandbox } from "./judging/plan";
import { type Judgement, passedInFull, runPlan } from "./judging/sandbox";
import { Turns } from "./judging/turns";
import { LastingEffects } from "./lasting-effects";
import type { Block, Caveat, ParsedDocument, Problem, Result, Sandbox, SandboxResult, Surroundings } from "./model";
import type { Attempt, Runner } from "./runner";

export type { Guard };

/** Judgements by the content of their sandboxes. */
export interface VerdictCache {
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
}

/** Rejects only when the signal aborts. */
export async function checkDocument(
  document: ParsedDocument,
  surroundings: Surroundings,
  runner: Runner,
  options: CheckOptions = {},
): Promise<DocumentResult> {
  const { select = () => true, onSandbox, signal } = options;
  const effects = new LastingEffects(document);
  const chosen = document.sandboxes.flatMap((sandbox) => {
    const blocks = sandbox.blocks.slice(0, sandbox.blocks.findLastIndex(select) + 1);
    return blocks.length > 0 ? { sandbox, blocks } : [];
  });
  const names = new Map(document.sandboxes.map((sandbox, ordinal) => [sandbox, nameOf(sandbox, ordinal)]));
  const turns = new Turns(chosen.map(({ sandbox }) => sandbox));
  const planOf = (blocks: readonly Block[], caveats: readonly Caveat[] = []) =>
    planSandbox(blocks, surroundings, caveats, runner.version, options.describeValues);
  const checks = chosen.map(async ({ sandbox, blocks }): Promise<SandboxResult> => {
    const plan = planOf(blocks, effects.caveatsFor(sandbox));
    const attempt: Attempt<Judgement> = {
      sandbox: names.get(sandbox),
      pass: turns,
      earlier: () => effects.before(sandbox).map((other) => [names.get(other), planOf(other.blocks).request]),
      run: (engine) => {
        const inTurn = engine.name === "julia" ? turns.engineFor(sandbox, positionsOf(blocks), engine) : engine;
        return runPlan(plan, inTurn, options.guard, signal);
      },
      passedInFull,
    };
    const judgement = await judgementOf(plan, attempt, runner, options).finally(() => turns.finish(sandbox));
    signal?.throwIfAborted();
    const result = place(judgement, sandbox, blocks, select);
    onSandbox?.(result);
    return result;
  });
  const checked = await Promise.all(checks);
  const problems = [...problemsOfForm(document, surroundings), ...checked.flatMap((it) => it.problems)];
  return {
    results: checked.flatMap((it) => it.results).sort((a, b) => a.example.span.start - b.example.span.start),
    problems: problems.sort((a, b) => a.span.start - b.span.start),
  };
}

function positionsOf(blocks: readonly Block[]): number[] {
  return blocks.filter((block, at) => at === 0 || block.resumes).map(({ span }) => span.start);
}

function nameOf({ label, blocks }: Sandbox, ordinal: number): string {
  return label === undefined || blocks[0].docstring ? `#${ordinal}` : label;
}

/** A malformed block is no error in a document that Documenter never reads. */
export function problemsOfForm({ problems }: ParsedDocument, surroundings?: Surroundings): readonly Problem[] {
  return surroundings?.untested ? problems.map((problem) => ({ ...problem, severity: "warning" })) : problems;
}

async function judgementOf(
  plan: Plan,
  attempt: Attempt<Judgement>,
  runner: Runner,
  options: CheckOptions,
): Promise<Judgement> {
  const { cache, guard, signal } = options;
  const caveats = plan.caveats.map(({ reason, evenIfEqual, engine }) => [reason, evenIfEqual, engine]);
  const key = cache ? JSON.stringify([plan.request, plan.blocks, caveats, runner.versionGuessed]) : "";
  const cached = runner.embeddedOnly && !options.refresh ? cache?.get(key) : undefined;
  if (cached) return cached;
  const first = await runner.check(attempt);
  const judgement = await tryOtherVersions(plan, first, runner, guard, signal);
  cache?.set(key, judgement);
  return judgement;
}

function place(
  { verdicts, faults }: Judgement,
  sandbox: Sandbox,
  blocks: readonly Block[],
  select: (block: Block) => boolean,
): SandboxResult {
  const examples = blocks.flatMap((block) => block.examples.map((example) => ({ block, example })));
  const problems = faults.map(({ block, message }): Problem => {
    return { severity: "error", message, line: blocks[block].line, span: blocks[block].fence };
  });
  const results = examples.map((it, index) => ({ ...verdicts[index], ...it })).filter(({ block }) => select(block));
  return { sandbox, results, problems };
}
