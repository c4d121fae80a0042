import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  type Params,
  type Result,
  tableNotification,
  type TableNotificationParams,
  tableRequest,
  type TableRequestParams,
  type TableRequests,
} from "../../../shared/src/table/protocol";

/** The table messages of the language server, which starts with the first request. */
export class TableConnection implements vscode.Disposable {
  private readonly events = new vscode.EventEmitter<TableNotificationParams>();
  private listening: { client: LanguageClient; subscription: vscode.Disposable } | undefined;
  readonly onEvent = this.events.event;

  constructor(private readonly getClient: () => Promise<LanguageClient>) {}

  request<M extends keyof TableRequests>(
    table: string,
    method: M,
    params: Params<TableRequests, M>,
  ): Promise<Result<TableRequests, M>> {
    return this.send({ table, method, params } as TableRequestParams) as Promise<Result<TableRequests, M>>;
  }

  async send(call: TableRequestParams): Promise<unknown> {
    const client = await this.getClient();
    if (this.listening?.client !== client) {
      this.listening?.subscription.dispose();
      const subscription = client.onNotification(tableNotification, (event) => this.events.fire(event));
      this.listening = { client, subscription };
    }
    return client.sendRequest(tableRequest, call);
  }

  dispose(): void {
    this.listening?.subscription.dispose();
    this.events.dispose();
  }
}
