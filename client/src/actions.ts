import * as vscode from "vscode";
import type { EditorAction } from "../../shared/src/protocol";

/** Takes a step that the server has worked out, and that only the editor can take. */
export async function act(action: EditorAction): Promise<unknown> {
  switch (action.kind) {
    case "trust":
      return vscode.commands.executeCommand("workbench.trust.manage");
    case "save":
      return vscode.workspace.save(vscode.Uri.parse(action.uri));
    case "setting":
      return vscode.commands.executeCommand("workbench.action.openWorkspaceSettings", action.name);
    case "shell":
      return showTerminal({ name: "jldoctest" }, action.command);
    case "julia": {
      const { executable, args, cwd, input } = action;
      return showTerminal(
        { name: "Julia", shellPath: executable, shellArgs: [...args], cwd, isTransient: true },
        input,
      );
    }
  }
}

/** `typed` waits at the prompt until the user presses Enter. */
function showTerminal(options: vscode.TerminalOptions, typed?: string): void {
  const terminal = vscode.window.createTerminal(options);
  terminal.show();
  if (typed) terminal.sendText(typed.replace(/\p{Cc}/gu, " "), false);
}
