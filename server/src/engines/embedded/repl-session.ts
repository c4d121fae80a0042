import type { Outcome } from "../../../../shared/src/doctest/engine";
import type { ReplOptions } from "./messages";
import { defaultWorkerSettings, WorkerThread } from "./worker-thread";

/** A REPL of the embedded engine, in a thread of its own. After that thread is ended, the next input starts anew. */
export class ReplSession {
  busy = false;
  private thread = new WorkerThread(defaultWorkerSettings());

  constructor(private readonly options: ReplOptions) {}

  /** Whether what was defined so far is still there. */
  get alive(): boolean {
    return this.thread.alive;
  }

  async evaluate(code: string): Promise<Outcome> {
    return (await this.send(code, false))[0];
  }

  /** Gives nothing for code that further lines could complete. */
  async evaluateIfComplete(code: string): Promise<Outcome | undefined> {
    return (await this.send(code, true)).at(0);
  }

  stop(): Promise<void> {
    return this.thread.stop("interrupted");
  }

  private async send(code: string, mayContinue: boolean): Promise<Outcome[]> {
    if (!this.thread.alive) this.thread = new WorkerThread(defaultWorkerSettings());
    this.busy = true;
    const outcomes = await this.thread.run({ kind: "repl", options: this.options, code, mayContinue });
    this.busy = false;
    return outcomes;
  }
}
