// Runs the same inputs through the embedded engine and a real Julia.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Engines } from "../../server/src/check/engine-choice";
import type { Outcome } from "../../shared/src/doctest/engine";
import { runSandbox } from "../../shared/src/julia";
import { host } from "../julia/engine";

export interface Comparison {
  readonly input: string;
  readonly verdict: "same" | "unchecked" | "different";
  readonly embedded: string;
  readonly julia: string;
}

const AFTER_MESSAGE = /^\s*(?:$|Stacktrace:|Closest candidates are:|in expression starting at)/;

export function compareOne(input: string, embedded: Outcome, real: Outcome): Comparison {
  const julia = real.kind === "printed" ? real.text : `unchecked: ${real.reason}`;
  if (embedded.kind === "unchecked") return { input, verdict: "unchecked", embedded: embedded.reason, julia };
  const { text, continues, doubt } = embedded;
  const isSame = continues ? julia.startsWith(text) && AFTER_MESSAGE.test(julia.slice(text.length)) : julia === text;
  if (isSame) return { input, verdict: "same", embedded: text, julia };
  const isUnknown = doubt !== undefined || real.kind === "unchecked";
  return { input, verdict: isUnknown ? "unchecked" : "different", embedded: text, julia };
}

/** Each group of inputs shares a sandbox. */
export async function compareEngines(groups: string[][], julia: string): Promise<Comparison[][]> {
  const engines = new Engines({ julia });
  try {
    const version = await engines.targetVersion();
    const file = join(tmpdir(), "comparison.md");
    const results: Comparison[][] = [];
    for (const inputs of groups) {
      const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
      const request = { steps, version, directory: tmpdir(), openWorld: false, timeoutMs: 30_000 };
      const run = (engine) => engine.run(request);
      const real = await engines.check<Outcome[]>({ file, version, choice: "julia", run, passedInFull: () => false });
      results.push(runSandbox(request, host).map((outcome, index) => compareOne(inputs[index], outcome, real[index])));
    }
    return results;
  } finally {
    await engines.dispose();
  }
}

export function describeComparison({ input, verdict, embedded, julia }: Comparison): string {
  const brief = (text: string) =>
    text.replace(/\n(?:Closest candidates|Stacktrace:)[^]*/, "").replaceAll("\n", "\n            ");
  return `${verdict.toUpperCase()} ${input}\n  embedded: ${brief(embedded)}\n  julia:    ${brief(julia)}`;
}
