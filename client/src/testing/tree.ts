import * as vscode from "vscode";
import type { FileOutline, Range } from "../../../shared/src/protocol";

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

/** A label would draw `$(name)` as an icon, and in Julia that is an interpolation. */
const withoutIcons = (text: string) => text.replaceAll("$(", "\\$(");

/** Three levels: workspace folder, file, block. A file's id is its URI, and a block's is the server's. */
export class TestTree {
  constructor(private readonly controller: vscode.TestController) {}

  has(id: string): boolean {
    return this.files().some((file) => file.id === id);
  }

  replace(outlines: readonly FileOutline[]): void {
    const found = new Set(outlines.map(({ uri }) => uri));
    for (const { id } of this.files()) if (!found.has(id)) this.remove(id);
    for (const outline of outlines) this.update(outline);
  }

  private files(): vscode.TestItem[] {
    return itemsOf(this.controller.items).flatMap((folder) => itemsOf(folder.children));
  }

  /** Gives the item of the file, unless it has no blocks. */
  update({ uri: id, blocks }: FileOutline): vscode.TestItem | undefined {
    if (blocks.length === 0) return void this.remove(id);
    const uri = vscode.Uri.parse(id);
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const root = this.child(this.controller.items, folder?.uri.toString() ?? "", folder?.name ?? "Other files");
    const label = folder ? vscode.workspace.asRelativePath(uri, false) : uri.path.replace(/.*\//, "");
    const file = this.child(root.children, id, label, uri);

    const wanted = new Set(blocks.map((block) => block.id));
    for (const item of itemsOf(file.children)) if (!wanted.has(item.id)) this.drop(file, item.id);
    for (const block of blocks) {
      const item = this.child(file.children, block.id, withoutIcons(block.name), uri);
      item.description = block.detail;
      item.range = toRange(block.range);
    }
    return file;
  }

  private remove(id: string): void {
    for (const root of itemsOf(this.controller.items)) {
      this.drop(root, id);
      if (root.children.size === 0) this.controller.items.delete(root.id);
    }
  }

  /** VS Code keeps results by id, and would show an old one as current if the item came back. */
  private drop(parent: vscode.TestItem, id: string): void {
    const item = parent.children.get(id);
    if (item) this.controller.invalidateTestResults(item);
    parent.children.delete(id);
  }

  private child(siblings: vscode.TestItemCollection, id: string, label: string, uri?: vscode.Uri): vscode.TestItem {
    let item = siblings.get(id);
    if (!item) siblings.add((item = this.controller.createTestItem(id, label, uri)));
    return item;
  }
}
