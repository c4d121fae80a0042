import { basename } from "node:path";
import { type CancellationToken, MessageType } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { EngineName } from "../../../shared/src/doctest/engine";
import { acceptAll, applyEdits, whyUnfixable } from "../../../shared/src/doctest/fix";
import type { Block, Result, TextEdit } from "../../../shared/src/doctest/model";
import { countVerdicts, describeCounts, type ServerCommands, type Target } from "../../../shared/src/protocol";
import { isAbort, describeError } from "./lsp-client";
import { makeDoctest } from "./make-doctest";
import { blockAt, type CheckedPage, lacksOutput, lineAt, type Page, touches } from "./page";
import { shorten } from "./wording";
import type { Workspace } from "./workspace";

/** Ends a command with a word to the user, where nothing is at fault. */
export class Declined extends Error {}

const CHANGED = "The text has changed in the meantime. Try again.";

type Handlers = {
  [Name in keyof ServerCommands]: (
    workspace: Workspace,
    argument: ServerCommands[Name],
    signal: AbortSignal,
  ) => Promise<void>;
};

export const COMMANDS: Handlers = {
  "jldoctest.server.run": async (workspace, target, signal) => {
    const { results } = await runTarget(workspace, target, signal);
    summarize(workspace, `Doctests: ${describeCounts(countVerdicts(results))}`);
  },
  "jldoctest.server.update": update,
  "jldoctest.server.showTable": showTable,
  "jldoctest.server.makeDoctest": convert,
  "jldoctest.server.checkWorkspace": (workspace, _none, signal) => checkWorkspace(workspace, signal),
  "jldoctest.server.restartJulia": async (workspace) => {
    await workspace.checker.stop();
    workspace.refresh();
    summarize(workspace, "Julia starts afresh with the next run.");
  },
};

export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

function summarize({ client }: Workspace, message: string): void {
  if (client.options.extension) client.notify("jldoctest/summary", { message });
  else client.tell(message);
}

/** Gives the results of the target alone, though its whole sandbox runs. */
async function runTarget(
  workspace: Workspace,
  { uri, line, version, engine }: Target & { engine?: EngineName },
  signal: AbortSignal,
): Promise<CheckedPage> {
  const page = await workspace.page(uri);
  if (version !== undefined && version !== page.document.version) throw new Declined(CHANGED);
  if (!page.editorSettings.enable) throw new Declined("The setting jldoctest.enable is off.");
  if (engine === "julia" && !workspace.client.trusted) throw new Declined("Julia runs only in a trusted workspace.");
  if (page.parsed.blocks.length === 0) throw new Declined("This file has no doctest.");
  let blocks: readonly Block[] = page.parsed.blocks;
  if (line !== undefined) {
    const block = blockAt(page, line);
    if (!block) throw new Declined("There is no doctest at the cursor.");
    blocks = [block];
  }
  const wanted = new Set(blocks);
  const checked = await workspace.run(page, { trigger: "demand", engine, blocks: wanted, signal });
  return { ...checked, results: checked.results.filter(({ block }) => wanted.has(block)) };
}

async function update(workspace: Workspace, target: Target, signal: AbortSignal): Promise<void> {
  const page = await runTarget(workspace, target, signal);
  const edits = acceptAll(page.parsed, page.results);
  if (edits.length > 0) await apply(workspace, page, "Update doctest outputs", edits);
  const left = page.results.flatMap((result) => {
    const why = result.status === "failed" ? whyUnfixable(page.parsed, result) : result.reason;
    return why === undefined ? [] : `line ${result.example.line}, because ${why}`;
  });
  const message = `Outputs updated: ${edits.length}.`;
  if (left.length > 0) workspace.client.tell(`${message} Left alone: ${left.length}, first ${left[0]}.`);
  else summarize(workspace, edits.length > 0 ? message : "The outputs are up to date.");
}

async function apply(workspace: Workspace, page: Page, label: string, edits: readonly TextEdit[]): Promise<void> {
  const { client } = workspace;
  if (workspace.document(page.document.uri)?.version !== page.document.version) throw new Declined(CHANGED);
  const { applied } = await client.connection.workspace.applyEdit({ label, edit: client.edit(page, edits) });
  if (!applied) throw new Declined(CHANGED);
}

async function showTable(workspace: Workspace, { uri, line }: Target): Promise<void> {
  const page = await workspace.document(uri)?.current();
  const result = page?.results.find(({ example }) => lineAt(page.document, example.span.start) === line);
  if (!result?.value?.table) throw new Declined(CHANGED);
  const title = shorten(result.example.input.replace(/\s+/g, " "), 40);
  workspace.client.notify("jldoctest/showTable", { title, table: result.value.table });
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

  const { results } = await (await workspace.checker.start(converted, { trigger: "edit", blocks, signal })).finished;
  // An error most likely means that a `using` is still to be added.
  const wanted = results.filter((result) => lacksOutput(result) && !result.actual?.startsWith("ERROR: "));
  const filled = applyEdits(text, acceptAll(converted.parsed, wanted));
  const block = filled.slice(span.start, filled.length - (text.length - span.end));
  await apply(workspace, page, "Turn into a doctest", [{ ...edit, text: block }]);
}

async function checkWorkspace(workspace: Workspace, request: AbortSignal): Promise<void> {
  const { client } = workspace;
  const progress = await client.connection.window.createWorkDoneProgress();
  const signal = AbortSignal.any([request, signalOf(progress.token)]);
  progress.begin("Checking doctests", 0, undefined, true);
  const verdicts: Pick<Result, "status">[] = [];
  let errors = 0;
  let stopped = false;
  try {
    const uris = await workspace.pages.workspaceFiles();
    for (const [index, uri] of uris.entries()) {
      progress.report(Math.floor((100 * index) / uris.length), basename(decodeURIComponent(uri)));
      try {
        signal.throwIfAborted();
        const page = await workspace.run(await workspace.page(uri), { trigger: "demand", signal });
        await workspace.flag(page);
        for (const { status } of page.results) verdicts.push({ status });
        errors += page.problems.filter(({ severity }) => severity === "error").length;
      } catch (error) {
        stopped = isAbort(error);
        if (stopped) break;
        client.connection.console.error(describeError(error));
        errors++;
      }
    }
  } finally {
    progress.done();
  }
  const counts = countVerdicts(verdicts);
  const title = stopped ? "Doctests, until the check was cancelled" : "Doctests in the workspace";
  const rest = errors > 0 ? `; malformed blocks or unreadable files: ${errors}` : "";
  const level = counts.failed + errors > 0 ? MessageType.Warning : MessageType.Info;
  client.tell(`${title}: ${describeCounts(counts)}${rest}.`, level);
}
