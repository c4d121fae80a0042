import type { DocumentResult } from "../../../shared/src/doctest/check";
import { acceptAll, applyEdits, whyUnfixable } from "../../../shared/src/doctest/fix";
import type { ParsedDocument, Result } from "../../../shared/src/doctest/model";
import type { ReportedResult } from "./report";

export interface Checked extends DocumentResult {
  readonly document: ParsedDocument;
}

export interface Fixed extends Omit<Checked, "results"> {
  readonly results: readonly ReportedResult[];
}

const MAX_ATTEMPTS = 3;

/**
 * The text with its failed outputs replaced, and its verdicts. A replacement stays only if the new text passes with it,
 * so an output that changes from run to run is never written. With a `refusal`, nothing is replaced.
 */
export async function fixFailures(
  before: Checked,
  check: (text: string) => Promise<Checked>,
  refusal?: string,
): Promise<Fixed> {
  const { document, results } = before;
  if (refusal) return annotate(before, new Set(), refusal);
  let chosen = [...results.keys()].filter((at) => !whyUnfixable(document, results[at]));
  for (let attempt = 0; attempt < MAX_ATTEMPTS && chosen.length > 0; attempt++) {
    const failures = chosen.map((at) => results[at]);
    const after = await check(applyEdits(document.text, acceptAll(document, failures)));
    if (!hasSameInputs(results, after.results)) break;
    const passing = chosen.filter((at) => after.results[at].status === "passed");
    if (passing.length === chosen.length) return annotate(after, new Set(chosen));
    chosen = passing;
  }
  return annotate(before, new Set());
}

function hasSameInputs(a: readonly Result[], b: readonly Result[]): boolean {
  return a.length === b.length && a.every(({ example }, at) => example.input === b[at].example.input);
}

function annotate(checked: Checked, fixed: ReadonlySet<number>, refusal?: string): Fixed {
  const results = checked.results.map((result, at): ReportedResult => {
    if (result.status !== "failed") return fixed.has(at) ? { ...result, fixed: true } : result;
    const cause = refusal ?? whyUnfixable(checked.document, result) ?? "its output was different when it ran again";
    return { ...result, notes: [...(result.notes ?? []), `Not fixed: ${cause}.`] };
  });
  return { ...checked, results };
}
