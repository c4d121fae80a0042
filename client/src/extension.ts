import * as vscode from "vscode";

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("jldoctest", { log: true });
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("jldoctest.showLog", () => log.show()),
  );
}
