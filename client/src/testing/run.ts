import * as vscode from "vscode";
import type { EngineName } from "../../../shared/src/doctest/engine";
import type { BlockReport, Range } from "../../../shared/src/protocol";
import type { Server } from "../language-server";
import { itemsOf, toRange } from "./tree";

/** Runs the requested blocks, one file after another. */
export async function runTests(
  controller: vscode.TestController,
  server: Server,
  request: vscode.TestRunRequest,
  engine: EngineName | undefined,
): Promise<void> {
  const run = controller.createTestRun(request);
  const files = blocksByFile(request.include ?? itemsOf(controller.items), new Set(request.exclude));
  for (const items of files.values()) items.forEach((item) => run.enqueued(item));

  for (const [uri, items] of files) {
    if (run.token.isCancellationRequested) break;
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
      for (const item of items) record(run, item, blocks.get(item.id), edited);
    } catch (error) {
      const message = new vscode.TestMessage(error instanceof Error ? error.message : String(error));
      for (const item of items) {
        if (run.token.isCancellationRequested) run.skipped(item);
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

/** A block passes only if every example did; one with unchecked examples and no failure counts as skipped. */
function record(run: vscode.TestRun, item: vscode.TestItem, block: BlockReport | undefined, edited: boolean): void {
  if (!block) return run.skipped(item);
  const place = (message: vscode.TestMessage, range: Range) => {
    if (item.uri && !edited) message.location = new vscode.Location(item.uri, toRange(range));
    return message;
  };
  const errors = block.errors.map(({ message, range }) => place(new vscode.TestMessage(message), range));
  const failures = block.examples.flatMap(({ failure }) =>
    failure ? [place(vscode.TestMessage.diff(failure.message, failure.expected, failure.actual), failure.range)] : [],
  );
  for (const { line, status, engine, reason } of block.examples) {
    const text = `${item.parent?.label}:${line + 1} ${status} (${engine})${reason ? `: ${reason}` : ""}`;
    // The output is a terminal, and a reason may quote what an example printed.
    run.appendOutput(`${text.replace(/\p{Cc}+/gu, " ")}\r\n`, undefined, item);
  }

  if (errors.length > 0) run.errored(item, [...errors, ...failures]);
  else if (failures.length > 0) run.failed(item, failures);
  else if (block.examples.length > 0 && block.examples.every(({ status }) => status === "passed")) run.passed(item);
  else run.skipped(item);
}
