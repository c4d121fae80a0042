import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { replyTo } from "../../../shared/src/table/caller";
import { noChoices } from "../../../shared/src/table/choices";
import type { Call, Numbered, PanelRequests, Reply, TableEvent } from "../../../shared/src/table/protocol";
import type { TableConnection } from "./connection";
import { previewPage } from "./page";
import { revealLine } from "./reveal";
import { saveView } from "./save";
import type { Subject } from "./subject";

/** Joins one webview to its table in the server, for as long as the panel is open. */
export class TablePanel {
  private readonly id = randomUUID();
  private isClosed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly subject: Subject,
    private readonly connection: TableConnection,
    private readonly context: vscode.ExtensionContext,
  ) {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(context.extensionUri, "dist");
    const bundled = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage(async (request: Numbered<PanelRequests>) =>
        this.post(await replyTo(request.id, () => this.answer(request))),
      ),
      connection.onEvent(({ table, event }) => table === this.id && this.post({ event })),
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

  private post(reply: Reply<TableEvent>): void {
    if (!this.isClosed) void this.panel.webview.postMessage(reply);
  }

  private async answer(call: Call<PanelRequests>): Promise<unknown> {
    const { method, params } = call;
    const { connection, id } = this;
    const { uri } = this.subject;
    switch (method) {
      case "open": {
        const source = await this.subject.source();
        return this.isClosed ? null : connection.request(id, "open", { ...params, source });
      }
      case "copy":
        return vscode.env.clipboard.writeText(await connection.request(id, "copy", params));
      case "copyAsJulia": {
        const path = uri ? vscode.workspace.asRelativePath(uri, false) : "";
        return vscode.env.clipboard.writeText(await connection.request(id, "julia", { ...params, path }));
      }
      case "save":
        return saveView(uri, (target) => connection.request(id, "save", { ...params, formulas: undefined, ...target }));
      case "revealLine":
        return uri && revealLine(uri, params);
      case "recall":
        return (this.memoryKey && this.context.workspaceState.get(this.memoryKey)) ?? null;
      case "remember": {
        const isNothing = isDeepStrictEqual(params, noChoices);
        return this.memoryKey && this.context.workspaceState.update(this.memoryKey, isNothing ? undefined : params);
      }
      default:
        return connection.send({ ...call, table: id });
    }
  }

  /** An untitled document's name goes to the next one. */
  private get memoryKey(): string | undefined {
    const { uri } = this.subject;
    return uri && uri.scheme !== "untitled" ? `table choices ${uri.toString()}` : undefined;
  }
}
