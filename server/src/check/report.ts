import type { SourceFault } from "../../../shared/src/doctest/engine";
import type { Problem, Result, Status } from "../../../shared/src/doctest/model";

export interface ReportedResult extends Result {
  /** `--fix` rewrote its expected output. */
  readonly fixed?: boolean;
}

export interface FileReport {
  /** Absolute. */
  readonly path: string;
  readonly results: readonly ReportedResult[];
  readonly problems: readonly Pick<Problem, "severity" | "message" | "line">[];
  /** It could not be read or written; a problem says why. */
  readonly inaccessible?: boolean;
  /** A problem says that not all could be looked at. */
  readonly isIncomplete?: boolean;
  /** Its unchecked examples count as failures. */
  readonly strict?: boolean;
  /** How many `@example`, `@repl` and `@setup` blocks were left out. */
  readonly blocksNotRun?: number;
  /** Errors in other files that kept its examples from running. */
  readonly sourceFaults?: readonly SourceFault[];
}

export type Summary = Record<Status, number>;

export function summarise(reports: readonly FileReport[]): Summary {
  const summary = { passed: 0, failed: 0, unchecked: 0 };
  for (const { results } of reports) for (const { status } of results) summary[status]++;
  return summary;
}

export function breaksStrictness(reports: readonly FileReport[]): boolean {
  return reports.some(({ strict, results }) => strict && results.some(({ status }) => status === "unchecked"));
}

export function blocksNotRunIn(reports: readonly FileReport[]): number {
  return reports.reduce((sum, { blocksNotRun = 0 }) => sum + blocksNotRun, 0);
}
