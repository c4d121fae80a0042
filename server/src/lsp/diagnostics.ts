import { type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { differingSpans } from "../../../shared/src/doctest/difference";
import { whyUnfixable } from "../../../shared/src/doctest/fix";
import type { Problem, Result } from "../../../shared/src/doctest/model";
import type { FrameReport } from "../../../shared/src/protocol";
import type { PackageProblem } from "../check/package-problems";
import type { Client } from "./lsp-client";
import { type CheckedPage, rangeOf } from "./page";
import { describeFailure, engineOf } from "./wording";

const SOURCE = "jldoctest";
const MOST_RANGES = 5;

const LEVELS = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };

/** Failures and problems of form. An unchecked example gets none. */
export function diagnostics(page: CheckedPage, client: Client): Diagnostic[] {
  return [
    ...page.problems.map((problem) => problemDiagnostic(page, problem)),
    ...page.results.flatMap((result) => failureDiagnostics(page, result, client)),
  ];
}

export function problemDiagnostic({ document }: CheckedPage, { span, severity, message }: Problem): Diagnostic {
  return { range: rangeOf(document, span), severity: LEVELS[severity], source: SOURCE, message };
}

export function foreignDiagnostic({ line, severity, message }: PackageProblem): Diagnostic {
  return { range: wholeLine(Math.max(line - 1, 0)), severity: LEVELS[severity], source: SOURCE, message };
}

/** An editor cuts it to the line's length. */
function wholeLine(line: number): Range {
  return { start: { line, character: 0 }, end: { line, character: 10_000 } };
}

export function framesOf({ frames = [] }: Result): FrameReport[] {
  return frames.map(({ name, file, line }) => ({ name, uri: URI.file(file).toString(), line: Math.max(line - 1, 0) }));
}

/** One for each run of lines that differ; the first tells the whole story. */
export function failureDiagnostics(page: CheckedPage, result: Result, client: Client): Diagnostic[] {
  if (result.status !== "failed") return [];
  const common = { severity: DiagnosticSeverity.Error, source: SOURCE, code: engineOf(result, page) };
  const links = client.capabilities.textDocument?.publishDiagnostics?.relatedInformation;
  const related = (links ? framesOf(result) : []).map(({ name, uri, line }, depth) => ({
    message: `${depth === 0 ? "Thrown in" : "Called by"} ${name}`,
    location: { uri, range: wholeLine(line) },
  }));
  const refusal = !result.block.run && whyUnfixable(page.parsed, result);
  const message = [
    describeFailure(result),
    ...(links ? [] : (result.frames ?? []).map(({ name, file, line }) => `In ${name} at ${file}:${line}`)),
    ...(refusal ? [`The actual output is not offered as a fix, because ${refusal}.`] : []),
  ].join("\n");
  return differingRanges(page, result).map((range, index) =>
    index === 0
      ? { ...common, range, message, ...(related.length > 0 && { relatedInformation: related }) }
      : { ...common, range, message: "The output differs here too." },
  );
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
