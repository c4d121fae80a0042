import { availableParallelism } from "node:os";
import type { Engine, Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { abortable } from "../abort";
import { Job } from "./job";
import { defaultWorkerSettings, STOPPED, WorkerThread, type WorkerSettings } from "./worker-thread";

/** A further worker starts cold, so it pays only once sandboxes have had to wait this long. */
const GROW_AFTER_MS = 400;
/** Or if, when one ends, so many are still waiting for each thread, and there is a core for it. */
const GROW_AT_BACKLOG = 64;
const ABORT_GRACE_MS = 150;

/** The interpreter, in a pool of worker threads. A thread that had to be ended is replaced. */
export class EmbeddedEngine implements Engine {
  readonly name = "embedded";
  private readonly settings: WorkerSettings;
  private readonly cores = availableParallelism();
  private readonly mostThreads: number;
  private readonly threads = new Set<WorkerThread>();
  private readonly pending = new Set<Job>();
  private growth: NodeJS.Timeout | undefined;

  /** @param started A thread to begin with, whose settings the others share. */
  constructor(jobs?: number, settings: Partial<WorkerSettings> = {}, started?: WorkerThread) {
    this.mostThreads = jobs ?? Math.max(2, Math.min(4, this.cores));
    this.settings = { ...(started?.settings ?? defaultWorkerSettings()), ...settings };
    if (started) this.add(started);
  }

  /** Starts the first thread, so that it loads while the caller reads files. */
  warmUp(): void {
    if (this.threads.size === 0) this.add(new WorkerThread(this.settings));
  }

  async run(request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[]> {
    signal?.throwIfAborted();
    this.warmUp();
    const job = new Job({ kind: "sandbox", request });
    this.pending.add(job);
    for (const thread of this.threads) thread.offer(job);
    this.planGrowth();
    void job.finished.then(() => {
      this.pending.delete(job);
      if (this.hasBacklog()) this.add(new WorkerThread(this.settings));
      // V8 compiles on a core of its own, so with no more to spare only a stall is worth a further worker.
      if (this.threads.size + 1 >= this.cores || this.pending.size <= this.threads.size) this.postponeGrowth();
      this.planGrowth();
    });
    return abortable(job.finished, signal, ABORT_GRACE_MS, () => this.stop(job)).catch((reason: unknown) => {
      if (job.withdraw()) job.cutShort(STOPPED);
      throw reason;
    });
  }

  /** Ends every thread, and leaves pending sandboxes unchecked. A later `run` starts afresh. */
  async dispose(): Promise<void> {
    for (const job of this.pending) job.cutShort(STOPPED);
    this.pending.clear();
    this.postponeGrowth();
    await Promise.all([...this.threads].map((thread) => thread.stop()));
  }

  private stop(job: Job): void {
    const thread = [...this.threads].find((each) => each.isRunning(job));
    job.withdraw();
    job.cutShort(STOPPED);
    void thread?.stop();
  }

  private waiting(): Job[] {
    return [...this.pending].filter((job) => job.isWaiting);
  }

  private add(thread: WorkerThread): void {
    this.threads.add(thread);
    for (const job of this.waiting()) thread.offer(job);
    thread.onEnd = () => {
      this.threads.delete(thread);
      if (this.waiting().length > 0) this.warmUp();
      this.planGrowth();
    };
    thread.onRelease = (job) => {
      for (const other of this.threads) other.offer(job);
    };
  }

  private hasBacklog(): boolean {
    const { size } = this.threads;
    return size < Math.min(this.cores, this.mostThreads) && this.pending.size > GROW_AT_BACKLOG * size;
  }

  private postponeGrowth(): void {
    clearTimeout(this.growth);
    this.growth = undefined;
  }

  private planGrowth(): void {
    if (this.pending.size <= this.threads.size || this.threads.size >= this.mostThreads) return;
    this.growth ??= setTimeout(() => {
      this.growth = undefined;
      if (this.waiting().length > 0 && this.threads.size < this.mostThreads) this.add(new WorkerThread(this.settings));
      this.planGrowth();
    }, GROW_AFTER_MS);
  }
}
