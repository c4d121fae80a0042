import * as vscode from "vscode";
import type { ValueTable } from "../../../shared/src/doctest/value-description";
import type { TableSource } from "../../../shared/src/table/protocol";
import { encodingOfEditor } from "./encodings";

/** What a panel shows. */
export interface Subject {
  readonly uri?: vscode.Uri;
  /** Its present content. */
  source(): Promise<TableSource>;
  /** For all changes but those on a disk, which the server sees. */
  watch(onChange: () => void): vscode.Disposable;
}

export function valueSubject(table: ValueTable): Subject {
  return { source: async () => ({ kind: "value", table }), watch: () => vscode.Disposable.from() };
}

const settleMs = 300;

export function fileSubject(uri: vscode.Uri): Subject {
  const isThis = (other: vscode.Uri) => other.toString() === uri.toString();
  let showsUnsaved = false;
  return {
    uri,
    async source() {
      const unsaved = vscode.workspace.textDocuments.find((document) => isThis(document.uri) && document.isDirty);
      showsUnsaved = unsaved !== undefined;
      if (!unsaved && uri.scheme === "file") return { kind: "file", path: uri.fsPath };
      const document = unsaved ?? (await vscode.workspace.openTextDocument(uri));
      return {
        kind: "text",
        text: document.getText(),
        path: uri.fsPath,
        encoding: encodingOfEditor(document.encoding),
      };
    },
    watch(onChange) {
      let timer: NodeJS.Timeout | undefined;
      // The timer is not put off by later changes, so that a file that is written all the time is still followed.
      const changed = (other: vscode.Uri) => {
        if (!isThis(other)) return;
        timer ??= setTimeout(() => {
          timer = undefined;
          onChange();
        }, settleMs);
      };
      const subscriptions = [
        vscode.workspace.onDidChangeTextDocument(({ document }) => changed(document.uri)),
        vscode.workspace.onDidCloseTextDocument((document) => showsUnsaved && changed(document.uri)),
        { dispose: () => clearTimeout(timer) },
      ];
      if (uri.scheme !== "untitled" && uri.scheme !== "file") {
        // The file's own name could hold the characters of a pattern.
        const siblings = new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*");
        const watcher = vscode.workspace.createFileSystemWatcher(siblings);
        for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(changed);
        subscriptions.push(watcher);
      }
      return vscode.Disposable.from(...subscriptions);
    },
  };
}
