import * as vscode from "vscode";
import type { Status } from "../../shared/src/doctest/model";
import type { Server } from "./language-server";

const STATUSES: readonly Status[] = ["passed", "failed", "unchecked"];

/** A mark beside each example's first line. */
export function registerGutterMarks(context: vscode.ExtensionContext, server: Server): void {
  const icon = (name: string) => ({ gutterIconPath: context.asAbsolutePath(`client/media/${name}.svg`) });
  const marks = STATUSES.map((status) => ({
    status,
    type: vscode.window.createTextEditorDecorationType({
      light: icon(`${status}-light`),
      dark: icon(`${status}-dark`),
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const report = server.reportOn(editor.document);
      // Until the next report, the editor itself moves the marks along with the text.
      if (report && report.version !== editor.document.version) continue;
      const wanted = vscode.workspace.getConfiguration("jldoctest", editor.document).get("gutterMarks");
      const examples = report && wanted ? report.blocks.flatMap((block) => block.examples) : [];
      for (const { status, type } of marks) {
        const lines = examples.filter((example) => example.status === status).map(({ line }) => line);
        editor.setDecorations(
          type,
          lines.map((line) => new vscode.Range(line, 0, line, 0)),
        );
      }
    }
  }

  context.subscriptions.push(
    ...marks.map(({ type }) => type),
    server.onReport(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    vscode.workspace.onDidOpenTextDocument(draw),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("jldoctest") && draw()),
  );
}
