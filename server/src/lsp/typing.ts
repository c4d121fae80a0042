import { isSyntaxError } from "../../../shared/src/doctest/judging/error-tails";
import type { Problem, Result, Span } from "../../../shared/src/doctest/model";
import { type CheckedPage, touches } from "./page";

/** Long stretches are compared at once, which is many times faster than a loop over characters. */
const STRIDES = [1024, 32, 1];

/** The part of `after` that is not in `before`, as one span. */
function changedSpan(before: string, after: string): Span {
  const shortest = Math.min(before.length, after.length);
  const common = (most: number, part: (text: string, from: number, to: number) => string) => {
    let same = 0;
    for (const stride of STRIDES) {
      while (same + stride <= most && part(before, same, same + stride) === part(after, same, same + stride))
        same += stride;
    }
    return same;
  };
  const start = common(shortest, (text, from, to) => text.slice(from, to));
  const kept = common(shortest - start, (text, from, to) => text.slice(text.length - to, text.length - from));
  return { start, end: after.length - kept };
}

const KNOCK_ON = "does not parse";

const identity = ({ example }: Result) => `${example.input}\0${example.expected}`;

/**
 * While the user types, what goes wrong away from the edit is probably a passing effect of half-typed text. This leaves
 * out the failures and problems that are new since `settled` and lie elsewhere; they appear when the typing pauses.
 */
export function withoutPassingTrouble(page: CheckedPage, settled: CheckedPage): CheckedPage {
  const edit = changedSpan(settled.parsed.text, page.parsed.text);
  const oldFailures = new Set(settled.results.filter(({ status }) => status === "failed").map(identity));
  const oldProblems = new Set(settled.problems.map(({ message }) => message));
  const showResult = (result: Result) =>
    result.status !== "failed" || touches(result.example.span, edit) || oldFailures.has(identity(result));
  const showProblem = ({ span, message }: Problem) => touches(span, edit) || oldProblems.has(message);
  const [results, problems] = [page.results.filter(showResult), page.problems.filter(showProblem)];
  const same = results.length === page.results.length && problems.length === page.problems.length;
  return same ? page : { ...page, results, problems };
}

export function isKnockOn({ reason }: Result): boolean {
  return reason?.startsWith("the input on line") === true && reason.endsWith(KNOCK_ON);
}

/**
 * Input that does not parse defines nothing, so the failures after it in its sandbox say nothing of their own. They
 * become unchecked, which also keeps "accept all" from writing those errors into the page.
 */
export function withoutKnockOnFailures(sandbox: readonly Result[]): readonly Result[] {
  const cause = sandbox.findIndex(({ status, actual }) => status === "failed" && isSyntaxError(actual ?? ""));
  if (cause < 0) return sandbox;
  const reason = `the input on line ${sandbox[cause].example.line} ${KNOCK_ON}`;
  return sandbox.map((result, index) => {
    const { example, block, engine, status } = result;
    return index > cause && status === "failed" ? { example, block, engine, status: "unchecked", reason } : result;
  });
}
