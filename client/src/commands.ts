import * as vscode from "vscode";
import { formatVersion, NEWEST_MODELLED_VERSION } from "../../shared/src/version";
import { isCheckable, type Server } from "./language-server";

/** The palette's commands. They only say where the cursor is; the server does the work, as for any other editor. */
export function registerCommands(context: vscode.ExtensionContext, server: Server, log: vscode.OutputChannel): void {
  const commands: Record<string, () => unknown> = {
    checkFile: inEditor((uri) => server.execute("jldoctest.server.run", { uri })),
    runBlock: inEditor((uri, { active }) => server.execute("jldoctest.server.run", { uri, line: active.line })),
    runBlockWithJulia: inEditor((uri, { active }) =>
      server.execute("jldoctest.server.run", { uri, line: active.line, engine: "julia" }),
    ),
    updateFile: inEditor((uri) => server.execute("jldoctest.server.update", { uri })),
    updateBlock: inEditor((uri, { active }) => server.execute("jldoctest.server.update", { uri, line: active.line })),
    makeDoctest: inEditor(async (uri, selection) => {
      const range = (await server.client()).code2ProtocolConverter.asRange(selection);
      await server.execute("jldoctest.server.makeDoctest", { uri, range });
    }),
    openTerminal: inEditor((uri, { active }) =>
      server.execute("jldoctest.server.openTerminal", { uri, line: active.line }),
    ),
    stopRuns: () => server.execute("jldoctest.server.stopRuns", undefined),
    openSample,
    checkWorkspace: () => server.execute("jldoctest.server.checkWorkspace", undefined),
    restartJulia: () => server.execute("jldoctest.server.restartJulia", undefined),
    chooseVersion,
    showLog: () => log.show(),
  };
  for (const [name, run] of Object.entries(commands)) {
    context.subscriptions.push(vscode.commands.registerCommand(`jldoctest.${name}`, run));
  }
}

function inEditor(run: (uri: string, selection: vscode.Selection) => Promise<void>): () => unknown {
  return () => {
    const editor = vscode.window.activeTextEditor;
    if (editor && isCheckable(editor.document)) return run(editor.document.uri.toString(), editor.selection);
    void vscode.window.showInformationMessage("Open a Markdown or Julia file first.");
  };
}

/** The page of the walkthrough. Its wrong output is there to be mended. */
async function openSample(): Promise<void> {
  const block = (...lines: string[]) => ["```jldoctest", ...lines, "```", ""].join("\n");
  const content = [
    "This output is wrong. Put the cursor on it, and choose the quick fix.\n",
    block("julia> sum([1, missing])", "1"),
    "This example has no output yet. Double-click the hint to write it.\n",
    block('julia> uppercase("julia")'),
  ].join("\n");
  const document = await vscode.workspace.openTextDocument({ language: "markdown", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}

async function chooseVersion(): Promise<void> {
  const uri = vscode.window.activeTextEditor?.document.uri;
  const settings = vscode.workspace.getConfiguration("jldoctest", uri);
  const current = settings.get("juliaVersion") || undefined;
  const { major, minor: newest } = NEWEST_MODELLED_VERSION;
  const releases = Array.from({ length: newest + 1 }, (_, age) => formatVersion({ major, minor: newest - age }));
  const choices = [
    { label: "Automatic", detail: "As jldoctest.toml says, else the Julia found", version: undefined },
    ...[...releases, "0.7", "0.6", "0.5", "0.4"].map((version) => ({ label: version, version })),
  ].map((choice) => ({ ...choice, description: choice.version === current ? "current" : undefined }));

  const choice = await vscode.window.showQuickPick(choices, {
    title: "The Julia version that outputs are written for",
  });
  if (choice) await settings.update("juliaVersion", choice.version, nearestTarget(uri));
}

function nearestTarget(uri: vscode.Uri | undefined): vscode.ConfigurationTarget {
  if (uri && vscode.workspace.getWorkspaceFolder(uri)) return vscode.ConfigurationTarget.WorkspaceFolder;
  return vscode.workspace.workspaceFolders ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global;
}
