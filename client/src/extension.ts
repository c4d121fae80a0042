import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { registerDifferenceMarks } from "./difference-marks";
import { registerGutterMarks } from "./gutter";
import { Server } from "./language-server";
import { registerPreview } from "./preview/register";
import { registerResultPanel } from "./result/panel";
import { registerStatusItem } from "./status";
import { registerTesting } from "./testing/controller";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("jldoctest", { log: true });
  server = new Server(context, log);
  context.subscriptions.push(log, server);
  registerCommands(context, server, log);
  registerGutterMarks(context, server);
  registerPreview(context, server.client.bind(server));
  registerDifferenceMarks(context, server);
  registerResultPanel(context, server);
  registerStatusItem(context, server);
  registerTesting(context, server);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
