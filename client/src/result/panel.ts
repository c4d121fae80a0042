import * as vscode from "vscode";
import type { Notifications } from "../../../shared/src/protocol";
import type { Server } from "../language-server";
import { resultPage } from "./page";

/** One panel beside the page. It shows the result of the block that was last asked for, and follows its changes. */
export function registerResultPanel(context: vscode.ExtensionContext, server: Server): void {
  let panel: vscode.WebviewPanel | undefined;
  let shown: Notifications["jldoctest/showResult"] | undefined;
  let asked = 0;

  async function draw(): Promise<void> {
    if (!panel || !shown) return;
    const turn = ++asked;
    const result = await server.request("jldoctest/result", shown).catch(() => null);
    const html = resultPage(result);
    if (panel && turn === asked && panel.webview.html !== html) panel.webview.html = html;
  }

  function show(subject: NonNullable<typeof shown>): void {
    shown = subject;
    if (panel) panel.reveal(undefined, true);
    else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      const options = { enableScripts: false, enableForms: false, enableCommandUris: false, localResourceRoots: [] };
      panel = vscode.window.createWebviewPanel("jldoctest.result", "Result", place, options);
      panel.onDidDispose(() => (panel = undefined));
    }
    panel.title = `Result: ${subject.title}`;
    void draw();
  }

  context.subscriptions.push(
    server.onShowResult(show),
    server.onReport(({ uri, busy }) => uri === shown?.uri && !busy && draw()),
    { dispose: () => panel?.dispose() },
  );
}
