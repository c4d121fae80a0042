import { basename } from "node:path/posix";
import * as vscode from "vscode";
import type { PanelRequests, Params, Result, TableRequests } from "../../../shared/src/table/protocol";

type Write = (
  options: Pick<Params<TableRequests, "save">, "path" | "formulas">,
) => Promise<Result<TableRequests, "save">>;

/** Asks where to save a view of `source`, and what to do with text that a spreadsheet would run, if it has any. */
export async function saveView(source: vscode.Uri | undefined, write: Write): Promise<Result<PanelRequests, "save">> {
  const isOnDisk = source?.scheme === "file";
  const folder = isOnDisk ? vscode.Uri.joinPath(source, "..") : vscode.workspace.workspaceFolders?.[0].uri;
  const name = isOnDisk ? `${basename(source.path).replace(/(\.\w+)?(\.gz)?$/, "")}-view.csv` : "table.csv";
  const defaultUri = folder && vscode.Uri.joinPath(folder, name);
  const target = await vscode.window.showSaveDialog({ title: "Save the View as CSV", defaultUri });
  if (!target) return null;
  if (target.scheme !== "file") throw new Error("a view can only be saved on the machine of the workspace");
  let written = await write({ path: target.fsPath });
  if (written === "formulas") {
    const [mark, keep] = ["Mark as Text", "Keep Exactly"];
    const detail =
      "It starts with =, +, - or @. An apostrophe before it marks it as text, but Julia would read that too.";
    const question = "A spreadsheet would run some of this text as a formula.";
    const answer = await vscode.window.showWarningMessage(question, { modal: true, detail }, mark, keep);
    written = answer ? await write({ path: target.fsPath, formulas: answer === mark ? "mark" : "keep" }) : null;
  }
  return typeof written === "number" ? { name: basename(target.path), rowCount: written } : null;
}
