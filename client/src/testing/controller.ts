import * as vscode from "vscode";
import type { EngineName } from "../../../shared/src/doctest/engine";
import type { FileReport } from "../../../shared/src/protocol";
import type { Server } from "../language-server";
import { ShownResults } from "./results";
import { runTests } from "./run";
import { TestTree } from "./tree";

/** A controller makes the Testing view appear, so there is none until the workspace shows a sign of Julia. */
export function registerTesting(context: vscode.ExtensionContext, server: Server): void {
  let follow: ((report: FileReport) => void) | undefined;
  const ensure = () => (follow ??= createController(context, server));
  context.subscriptions.push(server.onReport((report) => (report.blocks.length > 0 ? ensure() : follow)?.(report)));
  void vscode.workspace
    .findFiles("{Project.toml,JuliaProject.toml,jldoctest.toml}", null, 1)
    .then((found) => found.length > 0 && ensure());
}

/** Gives the function that takes a report in. The server watches the disk, and says when the list of blocks changes. */
function createController(context: vscode.ExtensionContext, server: Server): (report: FileReport) => void {
  const controller = vscode.tests.createTestController("jldoctest", "Doctests");
  const tree = new TestTree(controller);
  const results = new ShownResults(controller);
  let discovery: Promise<void> | undefined;

  const refresh = () => (discovery = server.request("jldoctest/outline", {}).then((files) => tree.replace(files)));
  controller.refreshHandler = refresh;
  controller.resolveHandler = () => discovery ?? refresh();

  const profiles: [string, EngineName | undefined][] = [
    ["Run", undefined],
    ["Run with Julia", "julia"],
    ["Run with the Embedded Engine", "embedded"],
  ];
  for (const [label, engine] of profiles) {
    const handler = async (request: vscode.TestRunRequest) => {
      if (!request.include) await refresh();
      await runTests(controller, server, results, request, engine);
    };
    controller.createRunProfile(label, vscode.TestRunProfileKind.Run, handler, engine === undefined);
  }

  context.subscriptions.push(
    controller,
    server.onOutlines((files) => tree.replace(files)),
    // With no list yet, nothing else would tell that a file's unsaved blocks, or the file itself, have gone.
    vscode.workspace.onDidCloseTextDocument(({ uri }) => tree.has(uri.toString()) && (discovery ?? refresh())),
  );
  return (report) => {
    const file = tree.update(report);
    if (file) results.follow(file, report);
  };
}
