import * as vscode from "vscode";
import type { PanelRequests, Params } from "../../../shared/src/table/protocol";
import { editorEncoding } from "./encodings";

type Request = Params<PanelRequests, "revealLine">;

/** Opens a line in the text editor. `showTextDocument` would refuse a file over 50 MB. */
export async function revealLine(uri: vscode.Uri, request: Request): Promise<void> {
  const danger = await dangerOfSaving(uri, request);
  if (danger) {
    const detail = `${danger} Saving it from the editor would destroy the letters that it cannot show.`;
    const options = { modal: true, detail };
    if (!(await vscode.window.showWarningMessage("Open this file in another encoding?", options, "Open"))) return;
  }
  const showsText = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  const group = vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(showsText));
  await vscode.commands.executeCommand("vscode.openWith", uri, "default", {
    viewColumn: group?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(request.line - 1, 0, request.line - 1, 0),
  });
}

/** Has the editor load the file in the table's encoding, or says why that will not keep its letters. */
async function dangerOfSaving(uri: vscode.Uri, { encoding, hasStrayBytes }: Request): Promise<string | undefined> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  // The table then shows the editor's own text.
  if (uri.scheme !== "file" || open?.isDirty) return undefined;
  if (hasStrayBytes) return "The file is UTF-8 but for some bytes, and the editor takes one encoding for all of it.";
  const wanted = editorEncoding(encoding);
  const isWanted = (name = "utf8") => name.replace(/bom$/, "") === wanted;
  const settings = vscode.workspace.getConfiguration("files", uri);
  if (isWanted(open?.encoding ?? settings.get("encoding")) && (open || !settings.get("autoGuessEncoding")))
    return undefined;
  try {
    if (isWanted((await vscode.workspace.openTextDocument(uri, { encoding: wanted })).encoding)) return undefined;
  } catch {
    // The file is too large for an extension to load.
  }
  return `The file is in ${encoding}, which the editor could not be set to; use Reopen with Encoding there.`;
}
