import * as vscode from "vscode";
import { countVerdicts, describeCounts, type FileReport } from "../../shared/src/protocol";
import type { Server } from "./language-server";

const MENU_COMMAND = "jldoctest.showMenu";
const MENU = [
  { label: "$(play) Check File", command: "jldoctest.checkFile" },
  { label: "$(run-all) Check Workspace", command: "jldoctest.checkWorkspace" },
  { label: "$(edit) Update All Outputs in the File", command: "jldoctest.updateFile" },
  { label: "$(versions) Choose the Julia Version", command: "jldoctest.chooseVersion" },
  { label: "$(debug-stop) Stop Running Doctests", command: "jldoctest.stopRuns" },
  { label: "$(debug-restart) Restart Julia", command: "jldoctest.restartJulia" },
  { label: "$(output) Show Log", command: "jldoctest.showLog" },
];

/** The counts and the engine for the active document. */
export function registerStatusItem(context: vscode.ExtensionContext, server: Server): void {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left, 0);
  item.name = "jldoctest";
  item.command = MENU_COMMAND;

  function update(): void {
    const document = vscode.window.activeTextEditor?.document;
    const report = document && server.reportOn(document);
    if (!report?.blocks.length) return item.hide();
    const counts = countVerdicts(report.blocks.flatMap((block) => block.examples));
    const tally = `$(check) ${counts.passed} $(close) ${counts.failed} $(circle) ${counts.unchecked}`;
    const isOutdated = report.outdated && !report.busy;
    const summary = `Doctests: ${describeCounts(counts)}${isOutdated ? "; Julia's verdicts are outdated" : ""}`;
    const state = `$(${report.busy ? "sync~spin" : "beaker"}) ${describeEngines(report)} ${tally}`;
    item.text = isOutdated ? `${state} $(history) outdated` : state;
    item.tooltip = vscode.workspace.isTrusted ? summary : `${summary}\nIn Restricted Mode, Julia is never started.`;
    item.accessibilityInformation = { label: `${summary}; ${describeEngines(report)}` };
    item.show();
  }

  context.subscriptions.push(
    item,
    server.onReport(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.commands.registerCommand(MENU_COMMAND, async () => {
      const choice = await vscode.window.showQuickPick(MENU, { title: "jldoctest" });
      if (choice) await vscode.commands.executeCommand(choice.command);
    }),
  );
}

function describeEngines({ blocks, juliaVersion }: FileReport): string {
  const engines = new Set(blocks.flatMap((block) => block.examples.map(({ engine }) => engine)));
  const names = !engines.has("julia") ? "embedded" : engines.has("embedded") ? "embedded + Julia" : "Julia";
  return `${names} ${juliaVersion}`;
}
