import { workerData } from "node:worker_threads";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { isIncomplete, Repl, runSandbox } from "../../../../shared/src/julia";
import type { WorkerData } from "./messages";
import { endLoading } from "./optimiser";
import { type Report, serve } from "./serve";
import { workspaceHost } from "./workspace-host";

const { memory, loaders } = workerData as WorkerData;
let repl: Repl | undefined;

function serveSandbox(request: SandboxRequest, report: Report): void {
  const reported: Outcome[] = [];
  const outcomes = runSandbox(request, workspaceHost(request.workspace, memory), (index, outcome) => {
    reported[index] = outcome;
    report(index, outcome);
  });
  outcomes.forEach((outcome, index) => {
    if (outcome !== reported[index]) report(index, outcome);
  });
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
