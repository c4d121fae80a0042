import { parentPort, receiveMessageOnPort, threadId } from "node:worker_threads";
import type { Outcome } from "../../../../shared/src/doctest/engine";
import type { Offer, WorkerReply, WorkerRequest } from "./messages";
import { claim } from "./ticket";

export type Report = (index: number, outcome: Outcome) => void;

/** The worker's side: runs each offer that it is the first to claim. */
export function serve(run: (request: WorkerRequest, report: Report) => void): void {
  const port = parentPort!;
  const reply = (message: WorkerReply) => port.postMessage(message);
  const consider = ({ id, ticket, request }: Offer) => {
    if (!claim(ticket, threadId)) return;
    run(request, (index, outcome) => reply({ kind: "outcome", id, index, outcome }));
    reply({ kind: "done", id });
  };
  // Those that came while the thread started need not wait for its event loop.
  for (let early; (early = receiveMessageOnPort(port));) consider(early.message);
  port.on("message", consider);
}
