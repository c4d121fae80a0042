import type { SourceFault } from "./engine";
import type { Guard } from "./judging/filtering";
import { whyUntested } from "./judging/plan";
import type { Judgement } from "./judging/sandbox";
import type { Block, ParsedDocument, Problem, Result, SandboxResult, Surroundings } from "./model";
import { distinct } from "./parse";
import { endOf, type Judged, Pass } from "./pass";
import { inPhases, merged } from "./phases";
import { placeVerdicts } from "./results";
import type { Runner } from "./runner";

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
  const phases = inPhases(document);
  if (phases) return merged(await Promise.all(phases.map((it) => checkDocument(it, surroundings, runner, options))));
  const { select = () => true, onSandbox } = options;
  const checked: SandboxResult[] = [];
  const report = ({ sandbox, blocks, plan, judgement }: Judged) => {
    const result = placeVerdicts(judgement, plan, sandbox, blocks, select);
    checked.push(result);
    onSandbox?.(result);
  };

  const doubted: Judged[] = [];
  const first = new Pass(document, surroundings, runner, options, { select });
  let meta = await first.run((judged) => void (judged.isInDoubt ? doubted.push(judged) : report(judged)));
  if (doubted.length > 0 || meta.isInDoubt) {
    const repeated = new Set(doubted.map(({ sandbox }) => sandbox));
    const blocks = new Set(doubted.flatMap((it) => it.blocks));
    const end = Math.max(...doubted.map(endOf));
    // In a page, all that precedes them runs again too: it may have prepared the package.
    const again = (block: Block) => (document.language === "markdown" ? block.span.end <= end : blocks.has(block));
    const second = new Pass(document, surroundings, runner, options, { select: again, repeated });
    meta = await second.run(({ sandbox, blocks, plan, judgement }) => {
      if (repeated.has(sandbox)) return report({ sandbox, blocks, plan, judgement });
      // A pass that took a shortcut does not stand against a failure that took none.
      const at = checked.findIndex((it) => it.sandbox === sandbox && it.results.length === judgement.verdicts.length);
      const fails = judgement.verdicts.some(({ status }) => status === "failed");
      if (at >= 0 && fails) checked[at] = placeVerdicts(judgement, plan, sandbox, blocks, select);
    });
  }

  const problems = [
    ...problemsOfForm(document, surroundings),
    ...meta.problems,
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

/** A malformed block is no error where Documenter never reads it. */
export function problemsOfForm({ problems, blocks }: ParsedDocument, surroundings?: Surroundings): readonly Problem[] {
  const docstringAt = ({ span }: Problem) => blocks.findLast((block) => block.span.start <= span.start)?.docstring;
  return problems.map((problem) => {
    const isExcused = problem.severity === "error" && surroundings && whyUntested(docstringAt(problem), surroundings);
    return isExcused ? { ...problem, severity: "warning" } : problem;
  });
}
