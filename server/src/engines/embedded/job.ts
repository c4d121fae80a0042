import type { Outcome } from "../../../../shared/src/doctest/engine";
import { cutShort, unchecked } from "../outcomes";
import type { Offer, WorkerRequest } from "./messages";
import { claim, newTicket, UNCLAIMED, WITHDRAWN } from "./ticket";

let jobCount = 0;

/** One request, from its offer to the threads until its outcomes are in. */
export class Job {
  readonly offer: Offer;
  readonly timeoutMs: number;
  /** Never rejects: the steps that no thread finished are unchecked. */
  readonly finished: Promise<Outcome[]>;
  private readonly stepCount: number;
  private outcomes: Outcome[] = [];
  private resolve!: (outcomes: Outcome[]) => void;
  isFinished = false;
  /** It has had to make way for another. */
  isSlow = false;

  /** @param round Later requests have a higher one. */
  constructor(
    request: WorkerRequest,
    readonly round = 0,
  ) {
    this.offer = { id: jobCount++, ticket: newTicket(), request };
    this.stepCount = request.kind === "sandbox" ? request.request.steps.length : 1;
    this.timeoutMs = (request.kind === "sandbox" ? request.request : request.options).timeoutMs;
    this.finished = new Promise((resolve) => (this.resolve = resolve));
  }

  get claimant(): number {
    return Atomics.load(this.offer.ticket, 0);
  }

  get isWaiting(): boolean {
    return this.claimant === UNCLAIMED;
  }

  /** Fails if a thread has begun it. */
  withdraw(): boolean {
    return claim(this.offer.ticket, WITHDRAWN);
  }

  /** Lets another thread begin it afresh. Its claimant must have exited. */
  release(): void {
    this.outcomes = [];
    Atomics.store(this.offer.ticket, 0, UNCLAIMED);
  }

  report(index: number, outcome: Outcome): void {
    if (!this.isFinished) this.outcomes[index] = outcome;
  }

  finish(outcomes = this.outcomes): void {
    this.isFinished = true;
    this.resolve(outcomes);
  }

  cutShort(reason: string): void {
    this.finish(cutShort(this.outcomes, this.stepCount, unchecked(reason)));
  }
}
