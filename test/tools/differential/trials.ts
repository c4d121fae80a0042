// Runs programs through both engines.
import { execFileSync } from "node:child_process";
import { outcomesOf } from "../../julia/engine";
import { compareOne, type Comparison } from "../../real-julia/comparison";
import { answersOf, type Mode } from "./answers";
import type { Program } from "./grammar";

export interface Trial {
  readonly program: Program;
  readonly comparisons: Comparison[];
}

/** A difference, or a JavaScript exception in the embedded engine. */
export const isFault = ({ verdict, embedded }: Comparison) =>
  verdict === "different" || embedded.startsWith("the embedded engine failed");

export const isChecked = ({ comparisons }: Trial) => comparisons.every(({ verdict }) => verdict !== "unchecked");

export async function runTrials(programs: Program[], julia: string, mode: Mode): Promise<Trial[]> {
  const [version] = /\d+\.\d+/.exec(execFileSync(julia, ["--version"], { encoding: "utf8" }));
  const answers = await answersOf(programs, julia, mode);
  return programs.map((program, at) => ({
    program,
    comparisons: outcomesOf(program, version).map((outcome, step) =>
      compareOne(program[step], outcome, answers[at][step]),
    ),
  }));
}

/** Julia interprets every program, and compiles those on which the engines then differ. */
export async function runConfirmedTrials(programs: Program[], julia: string): Promise<Trial[]> {
  const trials = await runTrials(programs, julia, "interpreted");
  const suspects = trials.filter(({ comparisons }) => comparisons.some(isFault));
  const confirmed = await runTrials(
    suspects.map(({ program }) => program),
    julia,
    "compiled",
  );
  return trials.map((trial) => confirmed[suspects.indexOf(trial)] ?? trial);
}
