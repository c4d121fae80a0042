import * as vscode from "vscode";
import type { BlockReport, FileReport, FrameReport, Range } from "../../../shared/src/protocol";
import { itemsOf, toRange } from "./tree";

/** The results that the Testing view shows. Once a block has been run, its result follows the server's reports. */
export class ShownResults {
  /** What each result says, or nothing once it is marked outdated. */
  private readonly shown = new WeakMap<vscode.TestItem, string | undefined>();

  constructor(private readonly controller: vscode.TestController) {}

  /** A block passes only if every example did; one with unchecked examples and no failure counts as skipped. */
  record(run: vscode.TestRun, item: vscode.TestItem, block: BlockReport | undefined, hasMoved = false): void {
    if (!block) return run.skipped(item);
    this.shown.set(item, gistOf(block));
    const place = (message: vscode.TestMessage, range: Range) => {
      if (item.uri && !hasMoved) message.location = new vscode.Location(item.uri, toRange(range));
      return message;
    };
    const errors = block.errors.map(({ message, range }) => place(new vscode.TestMessage(message), range));
    const failures = block.examples.flatMap(({ failure }) => {
      if (!failure) return [];
      const message = vscode.TestMessage.diff(failure.message, failure.expected, failure.actual);
      message.stackTrace = failure.frames?.map(toStackFrame);
      return place(message, failure.range);
    });
    for (const { line, status, engine, reason, advice } of block.examples) {
      const why = reason ? `: ${reason}. ${advice ?? ""}` : "";
      const text = `${item.parent?.label}:${line + 1} ${status} (${engine})${why}`;
      // The output is a terminal, and a reason may quote what an example printed.
      run.appendOutput(`${text.replace(/\p{Cc}+/gu, " ")}\r\n`, undefined, item);
    }

    if (errors.length > 0) run.errored(item, [...errors, ...failures]);
    else if (failures.length > 0) run.failed(item, failures);
    else if (isDecided(block)) run.passed(item);
    else run.skipped(item);
  }

  /** A result that the report no longer bears out is replaced if there is a new verdict, and else marked outdated. */
  follow(file: vscode.TestItem, report: FileReport): void {
    const blocks = new Map(report.blocks.map((block) => [block.id, block]));
    const fresh: vscode.TestItem[] = [];
    const outdated: vscode.TestItem[] = [];
    for (const item of itemsOf(file.children)) {
      const block = blocks.get(item.id);
      if (!block || !this.shown.has(item) || this.shown.get(item) === gistOf(block)) continue;
      if (!report.busy && isDecided(block)) fresh.push(item);
      else if (this.shown.get(item) !== undefined) outdated.push(item);
    }
    for (const item of outdated) this.shown.set(item, undefined);
    if (outdated.length > 0) this.controller.invalidateTestResults(outdated);
    if (fresh.length === 0) return;
    const request = new vscode.TestRunRequest(fresh, undefined, undefined, true, true);
    const run = this.controller.createTestRun(request, "After a change", false);
    for (const item of fresh) this.record(run, item, blocks.get(item.id));
    run.end();
  }
}

function isDecided({ examples, errors }: BlockReport): boolean {
  const allPassed = examples.length > 0 && examples.every(({ status }) => status === "passed");
  return allPassed || errors.length > 0 || examples.some(({ status }) => status === "failed");
}

/** All that a result says, without its positions. */
function gistOf({ examples, errors }: BlockReport): string {
  return JSON.stringify([
    examples.map(({ status, failure }) => [status, failure?.expected, failure?.actual]),
    errors.map(({ message }) => message),
  ]);
}

function toStackFrame({ name, uri, line }: FrameReport): vscode.TestMessageStackFrame {
  return new vscode.TestMessageStackFrame(name, vscode.Uri.parse(uri), new vscode.Position(line, 0));
}
