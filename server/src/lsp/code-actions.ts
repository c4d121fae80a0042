import { type CodeAction, CodeActionKind, type Command, type Diagnostic, type Range } from "vscode-languageserver";
import { addFilter } from "../../../shared/src/doctest/add-filter";
import { acceptAll, acceptOutput, whyUnfixable } from "../../../shared/src/doctest/fix";
import type { Problem, Result, TextEdit } from "../../../shared/src/doctest/model";
import { ambiguityOf } from "../../../shared/src/doctest/reading/ambiguity";
import { failureDiagnostics, problemDiagnostic } from "./diagnostics";
import { type Client, command } from "./lsp-client";
import { juliaBlockAt } from "./make-doctest";
import { commandFor, nextStep } from "./next-step";
import { blockAt, type CheckedPage, lacksOutput, linesOf, touches } from "./page";

/** No kind is `source.fixAll`: an editor runs those on every save, and would accept wrong outputs unseen. */
export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];

/** The actions in the richest form that the editor has declared. */
export function codeActions(
  page: CheckedPage,
  range: Range,
  only: readonly string[] | undefined,
  client: Client,
): (CodeAction | Command)[] {
  const can = client.capabilities.textDocument?.codeAction;
  const actions = [...fixes(page, range, client), ...commands(page, range, client)].filter(
    ({ kind, disabled }) => (!only || only.some((it) => kind?.startsWith(it))) && (!disabled || can?.disabledSupport),
  );
  if (can?.codeActionLiteralSupport) return actions;
  const { uri, version } = page.document;
  return actions.flatMap(({ title, edit, command: own }) =>
    edit && client.appliesEdits
      ? command(title, "jldoctest.server.applyEdit", { uri, version, title, edit })
      : (own ?? []),
  );
}

function fixes(page: CheckedPage, range: Range, client: Client): CodeAction[] {
  const { document, parsed } = page;
  const lines = linesOf(document, range);
  const actions: CodeAction[] = [];
  const kind = CodeActionKind.QuickFix;
  const fix = (title: string, edits: readonly TextEdit[], diagnostics: Diagnostic[], isPreferred = true) =>
    actions.push({ title, kind, diagnostics, isPreferred, edit: client.edit(page, edits) });

  const failures = page.results.filter(
    ({ status, example, block }) => status === "failed" && !block.run && touches(example.span, lines),
  );
  for (const problem of page.problems) {
    if (problem.mend && (touches(problem.span, lines) || failures.some((it) => mayCause(problem, it)))) {
      fix(problem.mend.title, problem.mend.edits, [problemDiagnostic(page, problem)]);
    }
  }
  for (const result of failures) {
    const edit = acceptOutput(parsed, result);
    const where = failures.length > 1 ? ` (line ${result.example.line})` : "";
    const title = (lacksOutput(result) ? "Insert the missing output" : "Accept the actual output") + where;
    if (edit) fix(title, [edit], failureDiagnostics(page, result, client));
    else actions.push({ title, kind, disabled: { reason: `Not offered: ${whyUnfixable(parsed, result)}.` } });
    const filter = addFilter(parsed, result);
    if (filter)
      fix(`Add a filter for this difference${where}`, [filter], failureDiagnostics(page, result, client), false);
  }
  const all = failures.length > 0 ? acceptAll(parsed, page.results) : [];
  if (all.length > 1) fix(`Accept all ${all.length} actual outputs in the file`, all, [], false);
  return actions;
}

function mayCause(problem: Problem, { block, example, actual = "" }: Result): boolean {
  return touches(problem.span, block.span) || ambiguityOf(example, actual)?.problem === problem;
}

function commands(page: CheckedPage, range: Range, client: Client): CodeAction[] {
  const { document } = page;
  const { uri, version } = document;
  const { line } = range.start;
  const offers: Command[] = [];
  const result = page.results.find(({ example }) => touches(example.span, linesOf(document, range)));
  const step = result && nextStep(page, result, client);
  const takeStep = step && client.options.extension && commandFor(step, page, result);
  if (takeStep) offers.push(takeStep);
  if (client.trusted && client.options.extension && result?.status === "failed") {
    offers.push(command("Try it in a Julia terminal", "jldoctest.server.openTerminal", { uri, version, line }));
  }
  // An editor without lenses has no other way to ask for Julia.
  if (client.trusted && !client.options.extension && blockAt(page, line)) {
    offers.push(command("Run this block with Julia", "jldoctest.server.run", { uri, version, line, engine: "julia" }));
  }
  const actions = offers.map((it): CodeAction => ({ title: it.title, kind: CodeActionKind.QuickFix, command: it }));
  if (client.appliesEdits && juliaBlockAt(document, line)) {
    const title = "Turn this block into a doctest";
    const convert = command(title, "jldoctest.server.makeDoctest", { uri, range });
    actions.push({ title, kind: CodeActionKind.RefactorRewrite, command: convert });
  }
  return actions;
}
