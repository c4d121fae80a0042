// Plans and verdicts for the blocks that are only run.
import type { EngineName, Printed, Step } from "../engine";
import type { Block, Caveat, Verdict } from "../model";
import { isSyntaxError } from "./error-tails";

/** How a block is run. `code` has that of the blocks which it continues before its own. */
export interface PlannedRun extends Pick<NonNullable<Block["run"]>, "role" | "continues"> {
  readonly code: string;
  /** How many lines of `code` precede its own. */
  readonly borrowedLines: number;
}

export const NOT_CONTINUED = "its code runs with the block that continues it";

/** The embedded engine shows a value as text alone. */
export const OTHER_FORMATS: Caveat = {
  reason: "the value may be shown in another format than text, which only your Julia can try",
  when: ({ code, actual }) => actual !== "" && /MIME.{1,3}(?!text\/plain)(image|text)\//.test(code),
  evenIfEqual: true,
  engine: "embedded",
};

export const CAVEATS_OF_RUNS: readonly Caveat[] = [
  { reason: "the block uses the name that Documenter gives its module", when: /__atexample__/ },
  {
    reason: "the block misses a file, which another page or the build may write",
    when: /No such file or directory|ENOENT|could not open file|is not a valid file/i,
  },
  {
    reason: "the block needs a network, which this machine cannot reach",
    when: /failed to resolve address|Could not resolve host|DNSError|Network is unreachable/i,
  },
  OTHER_FORMATS,
];

/** One for each block of a sandbox, and nothing for a doctest. */
export function planRuns(blocks: readonly Block[]): (PlannedRun | undefined)[] {
  let waiting: string[] = [];
  return blocks.map(({ run, examples }) => {
    if (!run) return undefined;
    const { role, continues, after } = run;
    const [{ input }] = examples;
    const borrowed = [...(after === undefined ? [] : [`${after}\nnothing`]), ...(role === "example" ? waiting : [])];
    if (role === "example") waiting = continues ? [...borrowed, input] : [];
    const code = continues ? "" : [...borrowed, input].join("\n");
    return { role, continues, code, borrowedLines: borrowed.flatMap((it) => it.split("\n")).length };
  });
}

export function stepOf({ role, code }: PlannedRun): Step {
  return { kind: role === "repl" || role === "julia" ? "repl" : "script", code, role };
}

export function judgeRun(
  run: PlannedRun,
  printed: Printed,
  engine: EngineName,
  followsFailure: boolean,
): Omit<Verdict, "engine"> {
  const { text: actual, value, threw, frames, line, doubt } = printed;
  const seen = { actual, value };
  // The embedded engine treats a `@repl` block as one prompt, and tells of any error in it.
  const mayThrow = run.role === "repl" && engine === "embedded";
  if (!threw || (mayThrow && !isSyntaxError(actual))) return { ...seen, status: "passed" };
  if (mayThrow)
    return { ...seen, status: "unchecked", reason: "the block may not parse, which only your Julia can tell" };
  if (doubt) return { ...seen, status: "unchecked", reason: doubt.reason };
  const thrownAt = line === undefined ? undefined : line - 1 - run.borrowedLines;
  const notes = [
    ...(thrownAt !== undefined && thrownAt < 0
      ? ["The error comes from an earlier block, whose code runs with this one."]
      : []),
    ...(followsFailure ? ["An earlier block of this sandbox failed, which may be the cause."] : []),
  ];
  return { ...seen, status: "failed", notes, frames, ...(thrownAt !== undefined && thrownAt >= 0 && { thrownAt }) };
}

/** The verdict on a block whose code ran as the start of a later one. */
export function verdictOfContinued({ status, engine, reason, remedy }: Verdict): Verdict {
  if (status === "passed") return { status, engine, actual: "" };
  return { status: "unchecked", engine, reason: reason ?? "the block that continues it failed", remedy };
}
