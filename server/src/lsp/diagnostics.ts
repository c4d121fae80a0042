import { type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import { differingSpans } from "../../../shared/src/doctest/difference";
import type { Problem, Result } from "../../../shared/src/doctest/model";
import { type CheckedPage, rangeOf } from "./page";
import { describeFailure, engineOf } from "./wording";

const SOURCE = "jldoctest";
const MOST_RANGES = 5;

/** Failures and problems of form. An unchecked example gets none. */
export function diagnostics(page: CheckedPage): Diagnostic[] {
  return [
    ...page.problems.map((problem) => problemDiagnostic(page, problem)),
    ...page.results.flatMap((result) => failureDiagnostics(page, result)),
  ];
}

export function problemDiagnostic({ document }: CheckedPage, { span, severity, message }: Problem): Diagnostic {
  const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range: rangeOf(document, span), severity: level, source: SOURCE, message };
}

/** One for each run of lines that differ; the first tells the whole story. */
export function failureDiagnostics(page: CheckedPage, result: Result): Diagnostic[] {
  if (result.status !== "failed") return [];
  return differingRanges(page, result).map((range, index) => ({
    range,
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    code: engineOf(result, page),
    message: index === 0 ? describeFailure(result) : "The output differs here too.",
  }));
}

export function differingRanges({ document }: CheckedPage, result: Result): Range[] {
  const runs: Range[] = [];
  for (const span of differingSpans(result)) {
    const range = rangeOf(document, span);
    const last = runs.at(-1);
    if (last && (range.start.line <= last.end.line + 1 || runs.length === MOST_RANGES)) last.end = range.end;
    else runs.push(range);
  }
  return runs;
}
