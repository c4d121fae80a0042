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
/** In an editor, how long sandboxes may hold every thread while one that was asked for later waits, or any other. */
const YIELD_TO_LATER_MS = 150;
const YIELD_TO_ANY_MS = 1000;
/** A thread that was freed for one document stays free this long, as one request often leads to another. */
const KEPT_FREE_MS = 300;
const LOOK_FOR_STALL_MS = 25;

/** The interpreter, in a pool of worker threads. A thread that had to be ended is replaced. */
export class EmbeddedEngine implements Engine {
  readonly name = "embedded";
  private readonly settings: WorkerSettings;
  private readonly cores = availableParallelism();
  private readonly mostThreads: number;
  private readonly threads = new Set<WorkerThread>();
  private readonly pending = new Set<Job>();
  private growth: NodeJS.Timeout | undefined;
  private lookout: NodeJS.Timeout | undefined;
  private round = 0;
  private isRoundOpen = false;
  private lastFinishedAt = 0;

  /**
   * @param started A thread to begin with, whose settings the others share.
   * @param isInteractive Somebody waits for the latest request, so slow sandboxes make way for it.
   */
  constructor(
    jobs?: number,
    settings: Partial<WorkerSettings> = {},
    started?: WorkerThread,
    private readonly isInteractive = false,
  ) {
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
    const job = new Job({ kind: "sandbox", request }, this.round);
    if (this.isInteractive) this.watchForStalls();
    this.pending.add(job);
    this.offerAround(job);
    this.planGrowth();
    void job.finished.then(() => {
      this.pending.delete(job);
      this.lastFinishedAt = Date.now();
      if (this.pending.size === 0) this.lookout = void clearInterval(this.lookout);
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

  /** The latest round first. */
  private waiting(): Job[] {
    return [...this.pending].filter((job) => job.isWaiting).sort((a, b) => b.round - a.round);
  }

  /** The requests that one event leads to are one round, as they are about one document. */
  private watchForStalls(): void {
    if (!this.isRoundOpen) {
      process.nextTick(() => {
        this.isRoundOpen = false;
        this.round++;
      });
    }
    this.isRoundOpen = true;
    this.lookout ??= setInterval(() => this.relieveStall(), LOOK_FOR_STALL_MS);
  }

  /** A running sandbox cannot be paused, so the one that makes way begins again later. */
  private relieveStall(): void {
    const untried = this.waiting().filter((job) => !job.isSlow);
    const next = untried.at(0);
    const threads = [...this.threads];
    const free = Date.now() - this.lastFinishedAt >= KEPT_FREE_MS ? threads.find(({ isIdle }) => isIdle) : undefined;
    if (free) return untried.forEach((job) => free.offer(job));
    const holdsUp = ({ holding }: WorkerThread) =>
      next && holding && holding.ms >= (holding.job.round < next.round ? YIELD_TO_LATER_MS : YIELD_TO_ANY_MS);
    if (threads.length === 0 || !threads.every(holdsUp)) return;
    if (threads.length >= this.mostThreads) {
      const newest = threads[threads.length - 1];
      if (newest.holding) newest.holding.job.isSlow = true;
      void newest.stop();
    }
    if (this.threads.size < this.mostThreads) this.add(new WorkerThread(this.settings));
  }

  /** Slow sandboxes share the oldest thread, which keeps the others free. */
  private offerAround(job: Job): void {
    for (const thread of [...this.threads].slice(0, job.isSlow ? 1 : undefined)) thread.offer(job);
  }

  private add(thread: WorkerThread): void {
    this.threads.add(thread);
    const waiting = this.waiting().filter((job) => !job.isSlow || this.threads.size === 1);
    for (const job of waiting) if (job.round === waiting[0].round || this.threads.size === 1) thread.offer(job);
    thread.onEnd = () => {
      this.threads.delete(thread);
      for (const job of this.waiting()) if (job.isSlow) this.offerAround(job);
      if (this.waiting().length > 0) this.warmUp();
      this.planGrowth();
    };
    thread.onRelease = (job) => this.offerAround(job);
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
      const isNeeded = this.waiting().some((job) => !job.isSlow);
      if (isNeeded && this.threads.size < this.mostThreads) this.add(new WorkerThread(this.settings));
      this.planGrowth();
    }, GROW_AFTER_MS);
  }
}
