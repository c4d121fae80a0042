import type { WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { EngineName } from "../../../shared/src/doctest/engine";
import { acceptAll, applyEdits, whyUnfixable } from "../../../shared/src/doctest/fix";
import { countVerdicts, describeCounts, type ServerCommands, type Target } from "../../../shared/src/protocol";
import { checkWorkspace } from "./check-workspace";
import { needsPanel, openPanel } from "./example-blocks";
import { makeDoctest } from "./make-doctest";
import { nextStep } from "./next-step";
import { blockAt, type CheckedPage, lacksOutput, lineAt, lineSpan, type Page, resultAt, touches } from "./page";
import { terminalFor } from "./terminal";
import { shorten } from "./wording";
import type { Workspace } from "./workspace";

/** Ends a command with a word to the user, where nothing is at fault. */
export class Declined extends Error {}

const CHANGED = "The text has changed in the meantime. Try again.";
const UNTRUSTED = "Julia runs only in a trusted workspace.";
const NO_DOCTEST = "There is no doctest at the cursor.";

type Handlers = {
  [Name in keyof ServerCommands]: (
    workspace: Workspace,
    argument: ServerCommands[Name],
    signal: AbortSignal,
  ) => Promise<void>;
};

export const COMMANDS: Handlers = {
  "jldoctest.server.run": run,
  "jldoctest.server.update": update,
  "jldoctest.server.showTable": showTable,
  "jldoctest.server.showResult": showResult,
  "jldoctest.server.makeDoctest": convert,
  "jldoctest.server.takeStep": takeStep,
  "jldoctest.server.openTerminal": openTerminal,
  "jldoctest.server.applyEdit": (workspace, { title, edit, ...target }) =>
    apply(workspace, target, title, edit as WorkspaceEdit),
  "jldoctest.server.checkWorkspace": (workspace, _none, signal) => checkWorkspace(workspace, signal),
  "jldoctest.server.stopRuns": async ({ runs }) => runs.cancelAll(),
  "jldoctest.server.restartJulia": async (workspace) => {
    workspace.runs.cancelAll();
    await workspace.checker.stop();
    workspace.refresh();
    summarize(workspace, "Julia starts afresh with the next run.");
  },
};

function summarize({ client }: Workspace, message: string): void {
  if (client.options.extension) client.notify("jldoctest/summary", { message });
  else client.tell(message);
}

/** The page that a command is about, if anything can run in it. */
async function pageOf(workspace: Workspace, { uri, version }: Target): Promise<Page> {
  const page = await workspace.page(uri);
  if (version !== undefined && version !== page.document.version) throw new Declined(CHANGED);
  if (!page.editorSettings.enable) throw new Declined("The setting jldoctest.enable is off.");
  if (page.fault) throw new Declined(page.fault);
  return page;
}

/** Gives the results of the target alone, though its whole sandbox runs. */
async function runTarget(
  workspace: Workspace,
  target: Target & { engine?: EngineName },
  signal: AbortSignal,
): Promise<CheckedPage> {
  const { uri, line, engine } = target;
  const asked = await pageOf(workspace, target);
  if (engine === "julia" && !workspace.client.trusted) throw new Declined(UNTRUSTED);
  if (line !== undefined && !blockAt(asked, line)) throw new Declined(NO_DOCTEST);
  const lines = line === undefined ? undefined : lineSpan(asked.document, line);
  const select = ({ parsed }: Page) => parsed.blocks.filter(({ span }) => !lines || touches(span, lines));
  // Its line means nothing in another text. The save that overtook it runs the whole file.
  const confirm = ({ document }: Page) => {
    if (lines && document.version !== asked.document.version) throw new DOMException(CHANGED, "AbortError");
  };
  const checked = await workspace.runs.run(uri, { engine, select: lines && select, confirm, signal, urgent: true });
  const wanted = new Set(select(checked));
  if (wanted.size === 0) throw new Declined("This file has no doctest.");
  return { ...checked, results: checked.results.filter(({ block }) => wanted.has(block)) };
}

async function run(workspace: Workspace, target: ServerCommands["jldoctest.server.run"], signal: AbortSignal) {
  const page = await runTarget(workspace, target, signal);
  const { results } = page;
  if (target.line !== undefined && results.some(needsPanel)) openPanel(page, results[0].block, workspace.client);
  summarize(workspace, `Doctests: ${describeCounts(countVerdicts(results))}`);
}

async function update(workspace: Workspace, target: Target, signal: AbortSignal): Promise<void> {
  const page = await runTarget(workspace, target, signal);
  const edits = acceptAll(page.parsed, page.results);
  if (edits.length > 0)
    await apply(workspace, page.document, "Update doctest outputs", workspace.client.edit(page, edits));
  const left = page.results.flatMap((result) => {
    const why = result.status === "failed" ? whyUnfixable(page.parsed, result) : result.reason;
    return why === undefined ? [] : `line ${result.example.line}, because ${why}`;
  });
  const checked = new Set(page.results.map(({ block }) => block));
  for (const { line, span } of page.parsed.blocks.filter((block) => !checked.has(block) && !block.run)) {
    const isTarget = target.line === undefined || touches(span, lineSpan(page.document, target.line));
    if (isTarget) left.push(`line ${line}, because its block got no verdict`);
  }
  const message = `Outputs updated: ${edits.length}.`;
  if (left.length > 0) workspace.client.tell(`${message} Left alone: ${left.length}, first ${left[0]}.`);
  else summarize(workspace, edits.length > 0 ? message : "The outputs are up to date.");
}

async function apply(workspace: Workspace, { uri, version }: Target, label: string, edit: WorkspaceEdit) {
  const { client } = workspace;
  if (!client.appliesEdits) throw new Declined("This editor lets no language server edit a file.");
  if (workspace.document(uri)?.version !== version) throw new Declined(CHANGED);
  const { applied } = await client.connection.workspace.applyEdit({ label, edit });
  if (!applied) throw new Declined(CHANGED);
}

async function takeStep(workspace: Workspace, target: Target, signal: AbortSignal): Promise<void> {
  const page = await workspace.document(target.uri)?.current();
  const result = page && page.document.version === target.version ? resultAt(page, target.line ?? 0) : undefined;
  const step = page && result && nextStep(page, result, workspace.client);
  if (!step) throw new Declined(CHANGED);
  if (step.action) workspace.client.notify("jldoctest/act", step.action);
  else await run(workspace, { ...target, engine: "julia" }, signal);
}

async function openTerminal(workspace: Workspace, target: Target): Promise<void> {
  if (!workspace.client.trusted) throw new Declined(UNTRUSTED);
  const page = await pageOf(workspace, target);
  const line = target.line ?? 0;
  const examples = blockAt(page, line)?.examples ?? [];
  const example = examples.findLast(({ span }) => lineAt(page.document, span.start) <= line) ?? examples[0];
  if (!example || !page.settings) throw new Declined(NO_DOCTEST);
  const engines = workspace.checker.enginesFor(page);
  const julia = await engines.usableJulia(await engines.targetVersion(page.settings.juliaVersion));
  if (julia.kind === "missing") throw new Declined(`There is no Julia to open: ${julia.reason}`);
  workspace.client.notify("jldoctest/act", terminalFor(page, page.settings, example, julia));
}

async function showTable(workspace: Workspace, { uri, line }: Target): Promise<void> {
  const page = await workspace.document(uri)?.current();
  const result = page?.results.find(({ example }) => lineAt(page.document, example.span.start) === line);
  if (!result?.value?.table) throw new Declined(CHANGED);
  const title = shorten(result.example.input.replace(/\s+/g, " "), 40);
  workspace.client.notify("jldoctest/showTable", { title, table: result.value.table });
}

async function showResult(workspace: Workspace, target: Target): Promise<void> {
  const page = await pageOf(workspace, target);
  const block = blockAt(page, target.line ?? 0);
  if (!block) throw new Declined(CHANGED);
  openPanel(page, block, workspace.client);
}

/** The new block and its missing outputs arrive as one edit. */
async function convert(
  workspace: Workspace,
  { uri, range }: ServerCommands["jldoctest.server.makeDoctest"],
  signal: AbortSignal,
): Promise<void> {
  const page = await workspace.page(uri);
  const { languageId, version } = page.document;
  const edit = makeDoctest(page.document, range);
  if (!edit) throw new Declined("Select some Julia code, or put the cursor in a julia block.");

  const text = applyEdits(page.parsed.text, [edit]);
  const converted = await workspace.pages.read(TextDocument.create(uri, languageId, version, text), true);
  const span = { start: edit.start, end: edit.start + edit.text.length };
  const blocks = new Set(converted.parsed.blocks.filter((block) => touches(block.span, span)));
  if (blocks.size === 0) throw new Declined("A doctest can stand only in a Markdown page or in a docstring.");

  const { results } = await workspace.checker.derive(converted, { select: () => blocks, signal });
  // An error most likely means that a `using` is still to be added.
  const wanted = results.filter((result) => lacksOutput(result) && !result.actual?.startsWith("ERROR: "));
  const filled = applyEdits(text, acceptAll(converted.parsed, wanted));
  const block = filled.slice(span.start, filled.length - (text.length - span.end));
  await apply(workspace, page.document, "Turn into a doctest", workspace.client.edit(page, [{ ...edit, text: block }]));
}
