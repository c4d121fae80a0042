import type { Plan } from "./judging/plan";
import type { Judgement } from "./judging/sandbox";
import type { Block, Problem, Result, Sandbox, SandboxResult } from "./model";
import { ambiguityOf } from "./reading/ambiguity";

/** Puts the verdicts on the first `blocks` of a sandbox at their places. */
export function placeVerdicts(
  { verdicts, faults, sourceFaults }: Judgement,
  { skipped }: Plan,
  sandbox: Sandbox,
  blocks: readonly Block[],
  select: (block: Block) => boolean,
): SandboxResult {
  const examples = blocks.flatMap((block) => block.examples.map((example) => ({ block, example })));
  const results = examples.map((it, index) => ({ ...verdicts[index], ...it })).filter(({ block }) => select(block));
  const problems = faults.map(({ block, message }): Problem => {
    return { severity: "error", message, line: blocks[block].line, span: blocks[block].fence };
  });
  for (const { status, example, actual = "" } of results) {
    const ambiguity = status === "failed" ? ambiguityOf(example, actual) : undefined;
    if (ambiguity) problems.push(ambiguity.problem);
  }
  if (skipped === undefined) return { sandbox, results, problems, sourceFaults };
  const first = results.find(({ status }) => status !== "passed");
  const passed = results.filter(({ status }) => status === "passed");
  return { sandbox, results: passed, problems: first ? [warningOfSkipped(first, skipped)] : [], sourceFaults };
}

function warningOfSkipped({ example, actual, reason }: Result, why: string): Problem {
  const finding = actual === undefined ? `It could not be run (${reason})` : "Its output differs";
  const message = `${finding}, but ${why}. So this example gets no verdict, nor do later ones that do not pass.`;
  return { severity: "warning", message, line: example.line, span: example.span };
}
