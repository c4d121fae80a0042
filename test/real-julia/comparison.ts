// Runs the same inputs through the embedded engine and a real Julia.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Engines } from "../../server/src/check/engine-choice";
import type { Outcome } from "../../shared/src/doctest/engine";
import { Comparer } from "../../shared/src/doctest/judging/compare";
import { parseVersion } from "../../shared/src/version";
import { requestOf } from "../engines/requests";
import { outcomesOf } from "../julia/engine";

export interface Comparison {
  readonly input: string;
  readonly verdict: "same" | "unchecked" | "different";
  readonly embedded: string;
  readonly julia: string;
}

/** "different" if a page with Julia's output would fail, or one with the embedded engine's would wrongly pass. */
function compareOne(input: string, embedded: Outcome, real: Outcome, version: string): Comparison {
  const julia = real.kind === "printed" ? real.text : `unchecked: ${real.reason}`;
  if (embedded.kind === "unchecked") return { input, verdict: "unchecked", embedded: embedded.reason, julia };
  const { text, doubt } = embedded;
  const withVerdict = (verdict: Comparison["verdict"]) => ({ input, verdict, embedded: text, julia });
  if (real.kind === "unchecked") return withVerdict("unchecked");
  const { status } = new Comparer(embedded, [], undefined, parseVersion(version)).compare(julia);
  if (status === "failed") return withVerdict("different");
  if (status === "passed" && julia.startsWith(text)) return withVerdict("same");
  return withVerdict(doubt ? "unchecked" : "different");
}

/** What the julia engine gives for each group of inputs, which share a sandbox. */
export async function* outcomesInJulia(groups: readonly string[][], julia: string): AsyncGenerator<Outcome[]> {
  const engines = new Engines({ julia });
  const directory = mkdtempSync(join(tmpdir(), "jldoctest-comparison-"));
  try {
    const version = await engines.targetVersion();
    const file = join(directory, "comparison.md");
    for (const inputs of groups) {
      const run = (engine) => engine.run(requestOf(inputs, { version, directory, timeoutMs: 30_000 }));
      yield await engines.check<Outcome[]>({ file, version, choice: "julia", run, passedInFull: () => false });
    }
  } finally {
    await engines.dispose();
    rmSync(directory, { recursive: true, force: true });
  }
}

export const versionOf = (julia: string) =>
  /\d+\.\d+/.exec(execFileSync(julia, ["--version"], { encoding: "utf8" }))[0];

export function compareGroup(inputs: string[], version: string, real: Outcome[]): Comparison[] {
  return outcomesOf(inputs, version).map((outcome, step) => compareOne(inputs[step], outcome, real[step], version));
}

export async function compareEngines(groups: string[][], julia: string): Promise<Comparison[][]> {
  const version = versionOf(julia);
  const results: Comparison[][] = [];
  for await (const real of outcomesInJulia(groups, julia))
    results.push(compareGroup(groups[results.length], version, real));
  return results;
}

export function describeComparison({ input, verdict, embedded, julia }: Comparison): string {
  const brief = (text: string) =>
    text.replace(/\n(?:Closest candidates|Stacktrace:)[^]*/, "").replaceAll("\n", "\n            ");
  return `${verdict.toUpperCase()} ${input}\n  embedded: ${brief(embedded)}\n  julia:    ${brief(julia)}`;
}
