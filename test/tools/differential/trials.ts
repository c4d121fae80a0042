// Runs programs through both engines.
import { compareGroup, type Comparison, versionOf } from "../../real-julia/comparison";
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
  const version = versionOf(julia);
  const answers = await answersOf(programs, julia, mode);
  return programs.map((program, at) => ({ program, comparisons: compareGroup(program, version, answers[at]) }));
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
