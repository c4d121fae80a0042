import * as vscode from "vscode";
import type { EngineName } from "../../../shared/src/doctest/engine";
import type { Server } from "../language-server";
import { runTests } from "./run";
import { TestTree } from "./tree";

const DISK_CHANGE_DELAY_MS = 300;

/** A controller makes the Testing view appear, so there is none until the workspace shows a sign of Julia. */
export function registerTesting(context: vscode.ExtensionContext, server: Server): void {
  let tree: TestTree | undefined;
  const ensureTree = () => (tree ??= createController(context, server));
  context.subscriptions.push(
    server.onReport((report) => (report.blocks.length > 0 ? ensureTree() : tree)?.update(report)),
  );
  void vscode.workspace
    .findFiles("{Project.toml,JuliaProject.toml,jldoctest.toml}", null, 1)
    .then((found) => found.length > 0 && ensureTree());
}

function createController(context: vscode.ExtensionContext, server: Server): TestTree {
  const controller = vscode.tests.createTestController("jldoctest", "Doctests");
  const tree = new TestTree(controller);
  let discovery: Promise<void> | undefined;

  async function discover(): Promise<void> {
    const outlines = await server.request("jldoctest/outline", {});
    const found = new Set(outlines.map(({ uri }) => uri));
    for (const { id } of tree.files()) if (!found.has(id)) tree.remove(id);
    for (const outline of outlines) tree.update(outline);
  }
  const refresh = () => (discovery = discover());
  controller.refreshHandler = refresh;
  controller.resolveHandler = () => discovery ?? refresh();

  // Changes are gathered, for a checkout makes many. A deleted folder is one event: then the whole tree is read again.
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let everything = false;
  function schedule(uri?: vscode.Uri): void {
    if (uri) changed.add(uri.toString());
    else everything = true;
    clearTimeout(timer);
    timer = setTimeout(() => void catchUp(), DISK_CHANGE_DELAY_MS);
  }
  async function catchUp(): Promise<void> {
    const [uris, all] = [[...changed], everything];
    changed.clear();
    everything = false;
    if (all && discovery) return refresh();
    for (const outline of await server.request("jldoctest/outline", { uris })) tree.update(outline);
  }
  const listed = (uri: vscode.Uri) => tree.files().some(({ id }) => `${id}/`.startsWith(`${uri}/`));
  function onDisk(uri: vscode.Uri): void {
    if (!discovery) return;
    if (/\.(md|markdown|jl)$/i.test(uri.path)) schedule(uri);
    else if (uri.path.endsWith("/jldoctest.toml") || listed(uri)) schedule();
  }

  const profiles: [string, EngineName | undefined][] = [
    ["Run", undefined],
    ["Run with Julia", "julia"],
    ["Run with the Embedded Engine", "embedded"],
  ];
  for (const [label, engine] of profiles) {
    const handler = async (request: vscode.TestRunRequest) => {
      if (!request.include) await (discovery ?? refresh());
      await runTests(controller, server, request, engine);
    };
    controller.createRunProfile(label, vscode.TestRunProfileKind.Run, handler, engine === undefined);
  }

  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  context.subscriptions.push(
    controller,
    watcher,
    watcher.onDidCreate(onDisk),
    watcher.onDidChange(onDisk),
    watcher.onDidDelete(onDisk),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const file = contentChanges.length > 0 && tree.files().find(({ id }) => id === document.uri.toString());
      if (file) controller.invalidateTestResults(file);
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => listed(uri) && schedule(uri)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => discovery && schedule()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (discovery && change.affectsConfiguration("jldoctest")) schedule();
    }),
    new vscode.Disposable(() => clearTimeout(timer)),
  );
  return tree;
}
