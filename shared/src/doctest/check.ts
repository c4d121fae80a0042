import type { Guard } from "./judging/filtering";
import { tryOtherVersions } from "./judging/other-versions";
import { type Plan, planSandbox } from "./judging/plan";
import { type Judgement, passedInFull, runPlan } from "./judging/sandbox";
import { caveatsFor, effectsIn } from "./lasting-effects";
import type { Block, ParsedDocument, Problem, Result, Sandbox, SandboxResult, Surroundings } from "./model";
import type { Runner } from "./runner";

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
  const effects = effectsIn(document);
  const checks = document.sandboxes.map(async (sandbox, ordinal): Promise<SandboxResult[]> => {
    const blocks = sandbox.blocks.slice(0, sandbox.blocks.findLastIndex(select) + 1);
    if (blocks.length === 0) return [];
    const caveats = [...(surroundings.caveats ?? []), ...caveatsFor(sandbox, effects)];
    const plan = planSandbox(blocks, { ...surroundings, caveats }, runner.version, options.describeValues);
    const name = sandbox.label === undefined || blocks[0].docstring ? `#${ordinal}` : sandbox.label;
    const judgement = await judgementOf(plan, name, runner, options);
    signal?.throwIfAborted();
    const result = place(judgement, sandbox, blocks, select);
    onSandbox?.(result);
    return [result];
  });
  const checked = (await Promise.all(checks)).flat();
  const problems = [...problemsOfForm(document, surroundings), ...checked.flatMap((it) => it.problems)];
  return {
    results: checked.flatMap((it) => it.results).sort((a, b) => a.example.span.start - b.example.span.start),
    problems: problems.sort((a, b) => a.span.start - b.span.start),
  };
}

/** A malformed block is no error in a document that Documenter never reads. */
export function problemsOfForm({ problems }: ParsedDocument, surroundings?: Surroundings): readonly Problem[] {
  return surroundings?.untested ? problems.map((problem) => ({ ...problem, severity: "warning" })) : problems;
}

async function judgementOf(plan: Plan, sandbox: string, runner: Runner, options: CheckOptions): Promise<Judgement> {
  const { cache, guard, signal } = options;
  const caveats = plan.caveats.map(({ reason }) => reason);
  const key = cache ? JSON.stringify([{ ...plan, caveats }, runner.versionGuessed]) : "";
  const cached = runner.embeddedOnly && !options.refresh ? cache?.get(key) : undefined;
  if (cached) return cached;
  const first = await runner.check({ sandbox, run: (engine) => runPlan(plan, engine, guard, signal), passedInFull });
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
