import { type CodeAction, CodeActionKind, type Diagnostic, type Range } from "vscode-languageserver";
import { acceptAll, acceptOutput } from "../../../shared/src/doctest/fix";
import type { TextEdit } from "../../../shared/src/doctest/model";
import { type Client, command } from "./lsp-client";
import { failureDiagnostics, problemDiagnostic } from "./diagnostics";
import { juliaBlockAt } from "./make-doctest";
import { blockAt, type CheckedPage, lacksOutput, linesOf, touches } from "./page";

/** No kind is `source.fixAll`: an editor runs those on every save, and would accept wrong outputs unseen. */
export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];

export function codeActions(page: CheckedPage, range: Range, client: Client): CodeAction[] {
  const { document, parsed } = page;
  const { uri, version } = document;
  const lines = linesOf(document, range);
  const actions: CodeAction[] = [];
  const fix = (title: string, edits: readonly TextEdit[], diagnostics: Diagnostic[], isPreferred = true) =>
    actions.push({ title, kind: CodeActionKind.QuickFix, diagnostics, isPreferred, edit: client.edit(page, edits) });

  for (const problem of page.problems) {
    if (!problem.mend || !touches(problem.span, lines)) continue;
    fix(problem.mend.title, problem.mend.edits, [problemDiagnostic(page, problem)]);
  }

  const here = page.results.filter(({ example }) => touches(example.span, lines));
  const failures = here.filter(({ status }) => status === "failed");
  for (const result of failures) {
    const edit = acceptOutput(parsed, result);
    const title = lacksOutput(result) ? "Insert the missing output" : "Accept the actual output";
    const where = failures.length > 1 ? ` (line ${result.example.line})` : "";
    if (edit) fix(title + where, [edit], failureDiagnostics(page, result));
  }
  const all = failures.length > 0 ? acceptAll(parsed, page.results) : [];
  if (all.length > 1) fix(`Accept all ${all.length} actual outputs in the file`, all, [], false);

  // An editor without lenses has no other way to ask for Julia.
  if (client.trusted && !client.options.extension && blockAt(page, range.start.line)) {
    const title = "Run this block with Julia";
    const run = command(title, "jldoctest.server.run", { uri, version, line: range.start.line, engine: "julia" });
    actions.push({ title, kind: CodeActionKind.QuickFix, command: run });
  }
  if (juliaBlockAt(document, range.start.line)) {
    const title = "Turn this block into a doctest";
    const convert = command(title, "jldoctest.server.makeDoctest", { uri, range });
    actions.push({ title, kind: CodeActionKind.RefactorRewrite, command: convert });
  }
  return actions;
}
