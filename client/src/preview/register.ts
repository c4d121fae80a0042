import { basename } from "node:path/posix";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ValueTable } from "../../../shared/src/doctest/value-description";
import { TableConnection } from "./connection";
import { TablePanel } from "./panel";
import { fileSubject, type Subject, valueSubject } from "./subject";

const viewType = "jldoctest.table";
// A hidden panel keeps its place, its sort and its worker.
const panelOptions = { retainContextWhenHidden: true };

export function registerPreview(context: vscode.ExtensionContext, getClient: () => Promise<LanguageClient>): void {
  const connection = new TableConnection(getClient);
  const attach = (panel: vscode.WebviewPanel, subject: Subject) =>
    void new TablePanel(panel, subject, connection, context);
  const show = (title: string, subject: Subject, column: vscode.ViewColumn) =>
    attach(vscode.window.createWebviewPanel("jldoctest.tablePanel", title, column, panelOptions), subject);

  const open = async (argument: unknown, column: vscode.ViewColumn) => {
    const uri = argument instanceof vscode.Uri ? argument : (activeUri() ?? (await pickFile()));
    if (!uri) return;
    // A custom editor would take an untitled document over from its text editor.
    if (uri.scheme === "untitled") show(basename(uri.path), fileSubject(uri), column);
    else await vscode.commands.executeCommand("vscode.openWith", uri, viewType, column);
  };

  // Unlike a text editor's, this kind of document does not make VS Code load the file.
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose() {} }),
    resolveCustomEditor: ({ uri }, panel) => attach(panel, fileSubject(uri)),
  };
  context.subscriptions.push(
    connection,
    vscode.window.registerCustomEditorProvider(viewType, provider, {
      webviewOptions: panelOptions,
      supportsMultipleEditorsPerDocument: true,
    }),
    vscode.commands.registerCommand("jldoctest.openTable", (uri) => open(uri, vscode.ViewColumn.Active)),
    vscode.commands.registerCommand("jldoctest.openTableToSide", (uri) => open(uri, vscode.ViewColumn.Beside)),
    vscode.commands.registerCommand("jldoctest.showTable", ({ title, table }: { title: string; table: ValueTable }) =>
      show(title, valueSubject(table), vscode.ViewColumn.Beside),
    ),
  );
}

/** The tab knows its file even when that is too large to be an extension's `activeTextEditor`. */
function activeUri(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

async function pickFile(): Promise<vscode.Uri | undefined> {
  const filters = { "Delimited text": ["csv", "tsv", "tab", "psv", "txt", "dat", "gz"], "All files": ["*"] };
  return (await vscode.window.showOpenDialog({ openLabel: "Open as Table", filters }))?.[0];
}
