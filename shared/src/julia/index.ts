// The embedded engine: code in, the text that Julia would print out.
import type { Doubt, Outcome, SandboxRequest } from "../doctest/engine";
import type { Host } from "../host";
import { compareVersions, formatVersion, NEWEST_MODELLED_VERSION, OLDEST_MODELLED_VERSION } from "../version";
import type { DoubtSource } from "./runtime/world";
import { ChanceTracker } from "./session/chance";
import { library } from "./session/library";
import { Sandbox } from "./session/sandbox";
import { parseAll, ParseError } from "./syntax";

/** Worst first, with the number of further runs that it takes to see what each one affects. */
const RERUNS: readonly (readonly [DoubtSource, number])[] = [
  ["arbitrary", 5],
  ["guess", 3],
  ["order", 3],
  ["digits", 2],
];

/** The outcomes of the further runs for one source of doubt. */
interface Reruns extends Omit<Doubt, "alternatives"> {
  readonly runs: readonly (readonly Outcome[])[];
}

function withAlternatives(first: Outcome, index: number, all: readonly Reruns[]): Outcome {
  if (first.kind === "unchecked") return first;
  const alternatives = new Set<string>();
  let worst: Reruns | undefined;
  for (const reruns of all) {
    for (const { [index]: other } of reruns.runs) {
      if (other.kind === "unchecked" || other.threw !== first.threw) {
        return { kind: "unchecked", reason: `it depends on ${reruns.reason}` };
      }
      if (other.text === first.text) continue;
      alternatives.add(other.text);
      worst ??= reruns;
    }
  }
  return worst
    ? { ...first, doubt: { source: worst.source, reason: worst.reason, alternatives: [...alternatives] } }
    : first;
}

/** All runs printed this, but a seed that we cannot see may make Julia print anything else. */
function byChance(outcome: Outcome): Outcome {
  if (outcome.kind === "unchecked" || outcome.doubt) return outcome;
  return { ...outcome, doubt: { source: "arbitrary", reason: "random numbers", alternatives: [] } };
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
  const sandbox = new Sandbox(library(), { ...request, host }, request.describeValues);
  const { doubts } = sandbox.world;
  // Until the further runs are done, a step that may be in doubt must not look certain to whoever ends this thread.
  const provisional: Outcome[] = [];
  const chance = new ChanceTracker(sandbox.world.sandbox);
  const isChancy: boolean[] = [];
  const outcomes = steps.map((step, index) => {
    const outcome = sandbox.run(step);
    isChancy.push(chance.mayBeOverturned(step.code, outcome.kind === "printed" ? outcome.text : ""));
    const [reason] = doubts.values();
    const isPending = reason !== undefined && outcome.kind === "printed";
    provisional.push(report(isPending ? { kind: "unchecked", reason: `it may depend on ${reason}` } : outcome, index));
    return outcome;
  });

  const pending = steps.slice(0, outcomes.findLastIndex((outcome, index) => outcome !== provisional[index]) + 1);
  const runAgain = (source: DoubtSource, run: number) => {
    const again = new Sandbox(library(), { ...request, host, variation: { source, run } });
    return pending.map((step, index) => {
      const outcome = again.run(step);
      report(provisional[index], index);
      return outcome;
    });
  };
  const reruns = RERUNS.filter(([source]) => doubts.has(source)).map(([source, count]) => ({
    source,
    reason: doubts.get(source)!,
    runs: Array.from({ length: count }, (_, run) => runAgain(source, run + 1)),
  }));
  return outcomes.map((outcome, index) => {
    if (outcome === provisional[index]) return outcome;
    const weighed = withAlternatives(outcome, index, reruns);
    return report(isChancy[index] ? byChance(weighed) : weighed, index);
  });
}

/** One sandbox that takes its input a prompt at a time. */
export class Repl {
  private readonly open: () => Sandbox;
  private sandbox: Sandbox;

  constructor(options: Pick<SandboxRequest, "version" | "directory" | "workspace" | "timeoutMs">, host: Host) {
    this.open = () => new Sandbox(library(), { ...options, host, openWorld: false, isTerminal: true });
    this.sandbox = this.open();
  }

  evaluate(code: string): Outcome {
    const step = { kind: "repl", code } as const;
    // A typing mistake runs nothing, so it is tried where it cannot cost the session.
    if (parseErrorIn(code)) return this.open().run(step);
    const outcome = this.sandbox.run(step);
    if (outcome.kind === "printed" || !this.sandbox.isLost) return outcome;
    this.sandbox = this.open();
    return { ...outcome, reason: `${outcome.reason}; its effects are unknown, so all definitions are forgotten` };
  }
}

function parseErrorIn(code: string): ParseError | undefined {
  try {
    parseAll(code, { anyVersion: true });
    return undefined;
  } catch (thrown) {
    return thrown instanceof ParseError ? thrown : undefined;
  }
}

/** Whether more lines could complete the input. */
export const isIncomplete = (code: string): boolean => parseErrorIn(code)?.incomplete ?? false;
