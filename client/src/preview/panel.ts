import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { replyTo } from "../../../shared/src/table/caller";
import { juliaCall } from "../../../shared/src/table/julia-call";
import type { Call, Numbered, PanelEvent, PanelRequests, Reply, TableState } from "../../../shared/src/table/protocol";
import type { TableConnection } from "./connection";
import { previewPage } from "./page";
import type { Subject } from "./subject";

/** Joins one webview to its table in the server, for as long as the panel is open. */
export class TablePanel {
  private readonly id = randomUUID();
  private state: TableState | undefined;
  private isClosed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly subject: Subject,
    private readonly connection: TableConnection,
    extensionUri: vscode.Uri,
  ) {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(extensionUri, "dist");
    const bundled = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage(async (request: Numbered<PanelRequests>) =>
        this.post(await replyTo(request.id, () => this.answer(request))),
      ),
      connection.onEvent(({ table, event }) => {
        if (table !== this.id) return;
        if (event.kind === "state") this.remember(event.state);
        this.post({ event });
      }),
      subject.watch(() => this.post({ event: { kind: "changed" } })),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      subscriptions.dispose();
      // If the server is gone, so is the table.
      connection.request(this.id, "close", null).catch(() => undefined);
    });
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = previewPage(bundled("preview.js"), bundled("preview.css"));
  }

  private post(reply: Reply<PanelEvent>): void {
    if (!this.isClosed) void this.panel.webview.postMessage(reply);
  }

  private remember(state: TableState): void {
    const { version = 0, progress = 0 } = this.state ?? {};
    if (state.version !== version || state.progress >= progress) this.state = state;
  }

  private async answer(call: Call<PanelRequests>): Promise<unknown> {
    const { method, params } = call;
    const { connection, id } = this;
    switch (method) {
      case "open": {
        const source = await this.subject.source();
        if (this.isClosed) return null;
        const state = await connection.request(id, "open", { source, overrides: params.overrides });
        this.remember(state);
        return state;
      }
      case "copy":
        return vscode.env.clipboard.writeText(await connection.request(id, "copy", params));
      case "copyAsJulia":
        return vscode.env.clipboard.writeText(this.juliaCall());
      case "revealLine":
        return this.revealLine(params.line);
      default:
        return connection.send({ ...call, table: id });
    }
  }

  private juliaCall(): string {
    const { uri } = this.subject;
    if (!uri || !this.state?.detection) throw new Error("this table does not come from a file");
    const path = vscode.workspace.asRelativePath(uri, false);
    return juliaCall(path, this.state.detection.dialect, this.state.columns);
  }

  /** `showTextDocument` would refuse a file over 50 MB. */
  private async revealLine(line: number): Promise<void> {
    const { uri } = this.subject;
    if (!uri) return;
    const showsText = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
    const group = vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(showsText));
    await vscode.commands.executeCommand("vscode.openWith", uri, "default", {
      viewColumn: group?.viewColumn ?? vscode.ViewColumn.Beside,
      selection: new vscode.Range(line - 1, 0, line - 1, 0),
    });
  }
}
