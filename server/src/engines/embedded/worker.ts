import { parentPort } from "node:worker_threads";
import type { Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { isIncomplete, Repl, runSandbox } from "../../../../shared/src/julia";
import type { WorkerReply, WorkerRequest } from "./messages";
import { workspaceHost } from "./workspace-host";

let repl: Repl | undefined;

function reply(message: WorkerReply): void {
  parentPort?.postMessage(message);
}

function serveSandbox(request: SandboxRequest): void {
  const reported: Outcome[] = [];
  const report = (index: number, outcome: Outcome) => {
    reported[index] = outcome;
    reply({ kind: "outcome", index, outcome });
  };
  runSandbox(request, workspaceHost(request.workspace), report).forEach((outcome, index) => {
    if (outcome !== reported[index]) report(index, outcome);
  });
}

parentPort?.on("message", (message: WorkerRequest) => {
  if (message.kind === "sandbox") {
    serveSandbox(message.request);
  } else if (!(message.mayContinue && isIncomplete(message.code))) {
    repl ??= new Repl(message.options, workspaceHost(message.options.workspace));
    reply({ kind: "outcome", index: 0, outcome: repl.evaluate(message.code) });
  }
  reply({ kind: "done" });
});
reply({ kind: "ready" });
