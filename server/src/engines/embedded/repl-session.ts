import type { Outcome } from "../../../../shared/src/doctest/engine";
import { Job } from "./job";
import type { ReplOptions } from "./messages";
import { defaultWorkerSettings, WorkerThread } from "./worker-thread";

/** A REPL of the embedded engine, in a thread of its own. After that thread is ended, the next input starts anew. */
export class ReplSession {
  private job: Job | undefined;
  private thread = new WorkerThread(defaultWorkerSettings());

  constructor(private readonly options: ReplOptions) {}

  get busy(): boolean {
    return this.job?.isFinished === false;
  }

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
    this.job?.cutShort("interrupted");
    return this.thread.stop();
  }

  private send(code: string, mayContinue: boolean): Promise<Outcome[]> {
    if (!this.thread.alive) this.thread = new WorkerThread(defaultWorkerSettings());
    this.job = new Job({ kind: "repl", options: this.options, code, mayContinue });
    this.thread.onRelease = (job) => job.cutShort("the session has used all its memory");
    this.thread.offer(this.job);
    return this.job.finished;
  }
}
