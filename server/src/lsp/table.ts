import { join } from "node:path";
import { type Connection, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import {
  tableNotification,
  type TableNotificationParams,
  tableRequest,
  type TableRequestParams,
} from "../../../shared/src/table/protocol";
import { messageOf } from "../../../shared/src/wording";
import { Tables } from "../table/tables";

export function registerTable(connection: Connection): void {
  const notify = (params: TableNotificationParams) => void connection.sendNotification(tableNotification, params);
  const tables = new Tables(join(__dirname, "table-worker.js"), (table, event) => notify({ table, event }));
  connection.onRequest(tableRequest, (params: TableRequestParams) =>
    tables.request(params).catch((error) => new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error))),
  );
}
