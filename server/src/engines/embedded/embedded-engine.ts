import { availableParallelism } from "node:os";
import type { Engine, Outcome, SandboxRequest } from "../../../../shared/src/doctest/engine";
import { abortable } from "../abort";
import { unchecked } from "../outcomes";
import { defaultWorkerSettings, WorkerThread, type WorkerSettings } from "./worker-thread";

/** A further worker starts cold, so it pays only once sandboxes have had to wait this long. */
const GROW_AFTER_MS = 400;
const ABORT_GRACE_MS = 150;
const STOPPED = "the embedded engine was stopped";

/** The interpreter, in a pool of worker threads. A thread that had to be ended is replaced. */
export class EmbeddedEngine implements Engine {
  readonly name = "embedded";
  private readonly settings: WorkerSettings;
  private idle: WorkerThread[] = [];
  private readonly busy = new Set<WorkerThread>();
  private readonly waiting: ((thread: WorkerThread | undefined) => void)[] = [];
  private capacity = 1;
  private growth: NodeJS.Timeout | undefined;

  constructor(
    private readonly jobs = Math.max(2, Math.min(4, availableParallelism())),
    settings: Partial<WorkerSettings> = {},
  ) {
    this.settings = { ...defaultWorkerSettings(), ...settings };
  }

  /** Starts the first thread, so that it loads while the caller reads files. */
  warmUp(): void {
    if (this.idle.length + this.busy.size === 0) this.idle.push(new WorkerThread(this.settings));
  }

  run(request: SandboxRequest, signal?: AbortSignal): Promise<Outcome[]> {
    let running: WorkerThread | undefined;
    const work = async () => {
      const thread = await this.acquire();
      if (!thread) return request.steps.map(() => unchecked(STOPPED));
      try {
        signal?.throwIfAborted();
        running = thread;
        return await thread.run({ kind: "sandbox", request });
      } finally {
        running = undefined;
        if (this.busy.delete(thread)) this.idle.push(thread);
        this.dispatch();
      }
    };
    return abortable(work(), signal, ABORT_GRACE_MS, () => void running?.stop(STOPPED));
  }

  /** Ends every thread, and leaves pending sandboxes unchecked. A later `run` starts afresh. */
  async dispose(): Promise<void> {
    const threads = [...this.idle.splice(0), ...this.busy];
    this.busy.clear();
    for (const refuse of this.waiting.splice(0)) refuse(undefined);
    this.dispatch();
    await Promise.all(threads.map((thread) => thread.stop(STOPPED)));
  }

  private acquire(): Promise<WorkerThread | undefined> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.dispatch();
    });
  }

  private postponeGrowth(): void {
    clearTimeout(this.growth);
    this.growth = undefined;
  }

  private dispatch(): void {
    this.idle = this.idle.filter((thread) => thread.alive);
    while (this.waiting.length > 0 && this.busy.size < this.capacity) {
      const thread = this.idle.pop() ?? new WorkerThread(this.settings);
      this.busy.add(thread);
      this.waiting.shift()?.(thread);
      // V8 compiles on a core of its own, so with no more to spare only a stall is worth a further worker.
      if (this.capacity + 1 >= availableParallelism()) this.postponeGrowth();
    }
    if (this.waiting.length === 0) this.postponeGrowth();
    else if (this.capacity < this.jobs) {
      this.growth ??= setTimeout(() => {
        this.growth = undefined;
        this.capacity++;
        this.dispatch();
      }, GROW_AFTER_MS);
    }
  }
}
