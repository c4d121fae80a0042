import { workerData } from "node:worker_threads";
import type { Outcome, Printed, SandboxRequest } from "../../../../shared/src/doctest/engine";
import type { Host } from "../../../../shared/src/host";
import { isIncomplete, Repl, runSandbox } from "../../../../shared/src/julia";
import type { WorkerData } from "./messages";
import { endLoading } from "./optimiser";
import { type Report, serve } from "./serve";
import { workspaceHost } from "./workspace-host";

const { memory, loaders } = workerData as WorkerData;
let repl: Repl | undefined;

function serveSandbox(request: SandboxRequest, report: Report): void {
  const host = workspaceHost(request.workspace, memory);
  const looked = new Map<string, boolean>();
  const readFile: Host["readFile"] = (path) => {
    const found = host.readFile(path);
    if (found !== "outside") looked.set(path, found !== "absent");
    return found;
  };
  /** For each step, what had been looked up when it first ended. */
  const filesRead: Printed["filesRead"][] = [];
  const reported: Outcome[] = [];
  const reportStep = (outcome: Outcome, index: number) => {
    if (outcome === reported[index]) return;
    reported[index] = outcome;
    const files = (filesRead[index] ??= [...looked].map(([path, exists]) => ({ path, exists })));
    report(index, files.length > 0 ? { ...outcome, filesRead: files } : outcome);
  };
  runSandbox(request, { ...host, readFile }, (index, outcome) => reportStep(outcome, index)).forEach(reportStep);
}

if (loaders) endLoading(loaders);
serve((message, report) => {
  if (message.kind === "sandbox") {
    serveSandbox(message.request, report);
  } else if (!(message.mayContinue && isIncomplete(message.code))) {
    repl ??= new Repl(message.options, workspaceHost(message.options.workspace, memory));
    report(0, repl.evaluate(message.code));
  }
});
