// The embedded engine: code in, the text that Julia would print out.
import type { Doubt, Outcome, SandboxRequest } from "../doctest/engine";
import type { Host } from "../host";
import { compareVersions, formatVersion, NEWEST_MODELLED_VERSION, OLDEST_MODELLED_VERSION } from "../version";
import type { DoubtSource } from "./runtime/world";
import { Sandbox } from "./session/sandbox";
import { library } from "./session/library";
import { parseAll, ParseError } from "./syntax";

/** Worst first, with the number of further runs that it takes to see what each one affects. */
const RERUNS: readonly (readonly [DoubtSource, number])[] = [
  ["arbitrary", 5],
  ["guess", 3],
  ["order", 3],
  ["digits", 2],
];

type PendingDoubt = Omit<Doubt, "alternatives"> & { readonly reruns: number };

function worstDoubt({ world: { doubts } }: Sandbox): PendingDoubt | undefined {
  const [source, reruns] = RERUNS.find(([each]) => doubts.has(each)) ?? [];
  return source && { source, reason: doubts.get(source)!, reruns: reruns! };
}

function withAlternatives(first: Outcome, others: readonly Outcome[], { source, reason }: PendingDoubt): Outcome {
  if (first.kind === "unchecked") return first;
  const alternatives = new Set<string>();
  for (const other of others) {
    if (other.kind === "unchecked" || other.threw !== first.threw)
      return { kind: "unchecked", reason: `it depends on ${reason}` };
    if (other.text !== first.text) alternatives.add(other.text);
  }
  return alternatives.size ? { ...first, doubt: { source, reason, alternatives: [...alternatives] } } : first;
}

/** `onOutcome` hears of each step as it ends, in every run; the last report of a step stands. */
export function runSandbox(
  request: SandboxRequest,
  host: Host,
  onOutcome?: (index: number, outcome: Outcome) => void,
): Outcome[] {
  const { steps, version } = request;
  const isModelled =
    compareVersions(OLDEST_MODELLED_VERSION, version) <= 0 && compareVersions(version, NEWEST_MODELLED_VERSION) <= 0;
  const report = (outcome: Outcome, index: number) => (onOutcome?.(index, outcome), outcome);
  if (!isModelled) {
    return steps.map((_, index) =>
      report({ kind: "unchecked", reason: `Julia ${formatVersion(version)} is not modelled` }, index),
    );
  }
  const open = (variant: number) =>
    new Sandbox(library(), { ...request, host, variant }, variant === 0 && request.describeValues);
  const sandbox = open(0);
  const doubts: (PendingDoubt | undefined)[] = [];
  const provisional = (outcome: Outcome, index: number): Outcome => {
    const doubt = doubts[index];
    return doubt && outcome.kind === "printed"
      ? { kind: "unchecked", reason: `it may depend on ${doubt.reason}` }
      : outcome;
  };
  const outcomes = steps.map((step, index) => {
    const outcome = sandbox.run(step);
    doubts.push(worstDoubt(sandbox));
    report(provisional(outcome, index), index);
    return outcome;
  });

  const last = outcomes.findLastIndex((outcome, index) => outcome.kind === "printed" && doubts[index]);
  if (last < 0) return outcomes;
  const reruns = Array.from({ length: doubts[last]!.reruns }, (_, run) => {
    const again = open(run + 1);
    return steps.slice(0, last + 1).map((step, index) => {
      const outcome = again.run(step);
      report(provisional(outcomes[index], index), index);
      return outcome;
    });
  });
  return outcomes.map((outcome, index) => {
    const doubt = index <= last && doubts[index];
    return doubt
      ? report(
          withAlternatives(
            outcome,
            reruns.map((run) => run[index]),
            doubt,
          ),
          index,
        )
      : outcome;
  });
}

/** One sandbox that takes its input a prompt at a time. */
export class Repl {
  private readonly sandbox: Sandbox;

  constructor(options: Pick<SandboxRequest, "version" | "directory" | "workspace" | "timeoutMs">, host: Host) {
    this.sandbox = new Sandbox(library(), { ...options, host, openWorld: false, variant: 0 });
  }

  evaluate(code: string): Outcome {
    return this.sandbox.run({ kind: "repl", code });
  }
}

/** Whether more lines could complete the input. */
export function isIncomplete(code: string): boolean {
  try {
    parseAll(code, { anyVersion: true });
    return false;
  } catch (thrown) {
    return thrown instanceof ParseError && thrown.incomplete;
  }
}
