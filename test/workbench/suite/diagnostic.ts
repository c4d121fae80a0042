import assert from "node:assert/strict";
import * as vscode from "vscode";
import { until } from "../harness/until";

export function defineSuite() {
  describe("inside the extension host", () => {
    it("a wrong output gets a diagnostic, which goes when the text is corrected", async () => {
      const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, "page.md");
      const page = "```jldoctest\njulia> [1, missing] == [missing, 2]\nfalse\n```\n";
      await vscode.workspace.fs.writeFile(uri, Buffer.from(page));
      const editor = await vscode.window.showTextDocument(uri);

      const diagnostic = await until("a diagnostic", () => vscode.languages.getDiagnostics(uri)[0]);
      assert.equal(editor.document.getText(diagnostic.range), "false");
      assert.match(diagnostic.message, /got `missing`/);

      await editor.edit((builder) => builder.replace(diagnostic.range, "missing"));
      await until("the diagnostic to go", () => vscode.languages.getDiagnostics(uri).length === 0);
    });
  });
}
