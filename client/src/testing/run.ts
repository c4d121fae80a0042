import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { EngineName } from "../../../shared/src/doctest/engine";
import type { Server } from "../language-server";
import type { ShownResults } from "./results";
import { itemsOf } from "./tree";

/** Runs the requested blocks, one file after another. */
export async function runTests(
  controller: vscode.TestController,
  server: Server,
  results: ShownResults,
  request: vscode.TestRunRequest,
  engine: EngineName | undefined,
): Promise<void> {
  const run = controller.createTestRun(request);
  const files = blocksByFile(request.include ?? itemsOf(controller.items), new Set(request.exclude));
  for (const items of files.values()) items.forEach((item) => run.enqueued(item));

  let isStopped = false;
  for (const [uri, items] of files) {
    if (isStopped || run.token.isCancellationRequested) break;
    items.forEach((item) => run.started(item));
    try {
      const report = await server.request(
        "jldoctest/run",
        { uri, blocks: items.map(({ id }) => id), engine },
        run.token,
      );
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
      const edited = document !== undefined && document.version !== (report.version ?? 1);
      const blocks = new Map(report.blocks.map((block) => [block.id, block]));
      for (const item of items) results.record(run, item, blocks.get(item.id), edited);
    } catch (error) {
      isStopped = error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled;
      const message = new vscode.TestMessage(error instanceof Error ? error.message : String(error));
      for (const item of items) {
        if (isStopped || run.token.isCancellationRequested) run.skipped(item);
        else run.errored(item, message);
      }
    }
  }
  run.end();
}

function blocksByFile(roots: readonly vscode.TestItem[], excluded: ReadonlySet<vscode.TestItem>) {
  const files = new Map<string, vscode.TestItem[]>();
  const visit = (item: vscode.TestItem): void => {
    if (excluded.has(item)) return;
    if (item.children.size > 0) return itemsOf(item.children).forEach(visit);
    if (!item.parent) return;
    if (!files.has(item.parent.id)) files.set(item.parent.id, []);
    files.get(item.parent.id)?.push(item);
  };
  roots.forEach(visit);
  return files;
}
