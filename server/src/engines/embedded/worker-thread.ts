import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Outcome } from "../../../../shared/src/doctest/engine";
import { cutShort, timedOut, unchecked } from "../outcomes";
import type { WorkerReply, WorkerRequest } from "./messages";

export interface WorkerSettings {
  readonly script: string;
  readonly memoryMb: number;
  /** How long past its own time limit a step may run before the thread is ended. */
  readonly graceMs: number;
}

const MB = 2 ** 20;
const STACK_MB = 64;
const WATCH_INTERVAL_MS = 100;

export function defaultWorkerSettings(): WorkerSettings {
  // Under a container's cap, the worker must run out before the whole process is killed.
  const capMb = (process.constrainedMemory() || Infinity) / MB;
  return {
    script: join(__dirname, `worker${extname(__filename)}`),
    memoryMb: Math.floor(Math.min(1024, capMb / 4)),
    graceMs: 1000,
  };
}

interface Job {
  readonly stepCount: number;
  readonly timeoutMs: number;
  readonly outcomes: Outcome[];
  readonly resolve: (outcomes: Outcome[]) => void;
  readonly watch: NodeJS.Timeout;
  lastHeard: number;
  residentBytes?: number;
}

/** One thread that runs the interpreter, one request at a time. Once stopped it is of no further use. */
export class WorkerThread {
  private readonly worker: Worker;
  private job: Job | undefined;
  private ready = false;
  private stopReason: string | undefined;

  constructor(private readonly settings: WorkerSettings) {
    const outOfMemory = this.memoryReason();
    this.worker = new Worker(settings.script, {
      resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: settings.memoryMb },
      // Run from its sources, the worker needs a TypeScript loader of its own.
      execArgv: settings.script.endsWith(".ts") ? ["--require", "tsx/cjs"] : [],
    });
    this.worker.on("message", (reply: WorkerReply) => this.receive(reply));
    let failure = "the embedded engine was stopped";
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      failure = error.code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory : `internal error: ${error.message}`;
    });
    // Not on `error`: only by `exit` have all the outcomes that the worker sent been delivered.
    this.worker.on("exit", () => void this.stop(failure));
    this.worker.unref();
  }

  get alive(): boolean {
    return this.stopReason === undefined;
  }

  /** Never rejects: if the thread dies or must be ended, the steps that it did not finish are unchecked. */
  run(message: WorkerRequest): Promise<Outcome[]> {
    const stepCount = message.kind === "sandbox" ? message.request.steps.length : 1;
    const { timeoutMs } = message.kind === "sandbox" ? message.request : message.options;
    if (this.stopReason !== undefined) return Promise.resolve(cutShort([], stepCount, unchecked(this.stopReason)));
    return new Promise((resolve) => {
      const watch = setInterval(() => this.enforceLimits(), WATCH_INTERVAL_MS);
      this.job = { stepCount, timeoutMs, outcomes: [], resolve, watch, lastHeard: performance.now() };
      this.worker.postMessage(message);
    });
  }

  async stop(reason: string): Promise<void> {
    this.stopReason ??= reason;
    if (this.job) this.finish(this.job, cutShort(this.job.outcomes, this.job.stepCount, unchecked(reason)));
    await this.worker.terminate();
  }

  private receive(reply: WorkerReply): void {
    this.ready = true;
    const { job } = this;
    if (!job) return;
    job.lastHeard = performance.now();
    if (reply.kind === "done") this.finish(job, job.outcomes);
    if (reply.kind === "outcome") job.outcomes[reply.index] = reply.outcome;
  }

  /** The interpreter watches the clock itself; this catches what it cannot interrupt, and memory outside the heap. */
  private enforceLimits(): void {
    const { job } = this;
    if (!job || !this.ready) return;
    const resident = process.memoryUsage.rss();
    job.residentBytes ??= resident;
    if (resident - job.residentBytes > (1.5 * this.settings.memoryMb + STACK_MB) * MB) {
      void this.stop(this.memoryReason());
    } else if (performance.now() - job.lastHeard > job.timeoutMs + this.settings.graceMs) {
      void this.stop(timedOut(job.timeoutMs));
    }
  }

  private memoryReason(): string {
    return `used more than ${this.settings.memoryMb} MB of memory`;
  }

  private finish(job: Job, outcomes: Outcome[]): void {
    clearInterval(job.watch);
    this.job = undefined;
    job.resolve(outcomes);
  }
}
