import * as vscode from "vscode";
import type { Server } from "./language-server";

/** Within the lines that a failure underlines, tints the characters that differ. */
export function registerDifferenceMarks(context: vscode.ExtensionContext, server: Server): void {
  const type = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("diffEditor.removedTextBackground"),
    // An invisible character has no width to tint.
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("editorError.foreground"),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });

  function draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const report = server.reportOn(editor.document);
      if (report && report.version !== editor.document.version) continue;
      const examples = report?.blocks.flatMap((block) => block.examples) ?? [];
      const ranges = examples.flatMap(({ failure }) => failure?.marks ?? []);
      editor.setDecorations(
        type,
        ranges.map(({ start, end }) => new vscode.Range(start.line, start.character, end.line, end.character)),
      );
    }
  }

  context.subscriptions.push(type, server.onReport(draw), vscode.window.onDidChangeVisibleTextEditors(draw));
}
