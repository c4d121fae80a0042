import { extname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { timedOut } from "../outcomes";
import type { Job } from "./job";
import type { WorkerData, WorkerReply } from "./messages";
import { beginLoading, type Loaders } from "./optimiser";

export interface WorkerSettings {
  readonly script: string;
  readonly memoryMb: number;
  /** How long past its own time limit a step may run before the thread is ended. */
  readonly graceMs: number;
  /** Given in a process that is too brief for V8's usual optimising to pay. */
  readonly loaders?: Loaders;
}

export const STOPPED = "the embedded engine was stopped";

const MB = 2 ** 20;
const STACK_MB = 64;
const ROOM_FOR_GARBAGE = 1.5;
const WATCH_INTERVAL_MS = 25;

/** Not `performance.now`, which Node would first have to load. */
const now = () => process.uptime() * 1000;

export function defaultWorkerSettings(): WorkerSettings {
  // Under a container's cap, the worker must run out before the whole process is killed.
  const capMb = (process.constrainedMemory() || Infinity) / MB;
  return {
    script: join(__dirname, `worker${extname(__filename)}`),
    memoryMb: Math.floor(Math.min(1024, capMb / 4)),
    graceMs: 1000,
  };
}

/** The job that the last look found running. */
interface Watched {
  readonly job: Job;
  readonly since: number;
  leastResidentBytes: number;
  lastHeard: number;
}

/** One thread that runs the interpreter, one job at a time. Its end costs one job, and it is of no further use. */
export class WorkerThread {
  alive = true;
  /** Called when it is stopped, and when it has exited. */
  onEnd?: () => void;
  /** Called for a job that it had begun, and that is waiting again. */
  onRelease?: (job: Job) => void;
  private readonly worker: Worker;
  private readonly id: number;
  private readonly offered = new Map<number, Job>();
  private watch: NodeJS.Timeout | undefined;
  private watched: Watched | undefined;
  private leastResidentBytes = Infinity;

  constructor(readonly settings: WorkerSettings) {
    if (settings.loaders) beginLoading(settings.loaders);
    this.worker = new Worker(settings.script, {
      // A large allocation at V8's limit aborts the whole process, so that limit lies far beyond the one that we watch.
      resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: 4 * settings.memoryMb + 512 },
      workerData: { memory: settings.memoryMb * MB, loaders: settings.loaders } satisfies WorkerData,
      // It prints nothing, and would otherwise start only once this thread had opened its own streams.
      stdout: true,
      stderr: true,
      // Run from its sources, the worker needs a TypeScript loader of its own.
      execArgv: settings.script.endsWith(".ts") ? ["--require", "tsx/cjs"] : [],
    });
    this.id = this.worker.threadId;
    this.worker.on("message", (reply: WorkerReply) => this.receive(reply));
    let failure = STOPPED;
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      failure = error.code === "ERR_WORKER_OUT_OF_MEMORY" ? this.memoryReason() : `internal error: ${error.message}`;
    });
    // Not on `error`: only by `exit` have all the outcomes that the worker sent been delivered.
    this.worker.on("exit", () => this.exited(failure));
    this.worker.unref();
  }

  /** It runs the job in its turn, unless another thread has begun it by then. */
  offer(job: Job): void {
    this.offered.set(job.offer.id, job);
    this.watch ??= setInterval(() => this.enforceLimits(), WATCH_INTERVAL_MS);
    this.worker.postMessage(job.offer);
    void job.finished.then(() => {
      this.offered.delete(job.offer.id);
      if (this.offered.size === 0) this.stopWatching();
    });
  }

  isRunning(job: Job): boolean {
    return job.claimant === this.id && !job.isFinished;
  }

  get isIdle(): boolean {
    return ![...this.offered.values()].some((job) => job.isWaiting || this.isRunning(job));
  }

  /** The job that it is running, and for how long it has been seen to. */
  get holding(): { readonly job: Job; readonly ms: number } | undefined {
    const { watched } = this;
    return watched && watched.job === this.runningJob() ? { job: watched.job, ms: now() - watched.since } : undefined;
  }

  async stop(): Promise<void> {
    this.end();
    await this.worker.terminate();
  }

  private end(): void {
    this.alive = false;
    this.stopWatching();
    this.onEnd?.();
  }

  private stopWatching(): void {
    clearInterval(this.watch);
    [this.watch, this.watched] = [undefined, undefined];
  }

  private exited(failure: string): void {
    const jobs = [...this.offered.values()];
    const begun = jobs.filter((job) => this.isRunning(job));
    // A thread that cannot even start must cost a job too, or it would be replaced without end.
    if (this.alive) (begun.at(-1) ?? jobs.find((job) => job.withdraw()))?.cutShort(failure);
    // It was stopped for one job, and may have just gone on to the next.
    for (const job of begun.filter(({ isFinished }) => !isFinished)) {
      job.release();
      this.onRelease?.(job);
    }
    this.end();
  }

  private receive(reply: WorkerReply): void {
    if (this.watched) this.watched.lastHeard = now();
    const job = this.offered.get(reply.id);
    if (reply.kind === "done") job?.finish();
    else job?.report(reply.index, reply.outcome);
  }

  /** The last that it has claimed: word that the earlier ones are done may still be on its way. */
  private runningJob(): Job | undefined {
    let running: Job | undefined;
    for (const job of this.offered.values()) {
      if (this.isRunning(job)) running = job;
    }
    return running;
  }

  private enforceLimits(): void {
    const resident = process.memoryUsage.rss();
    this.leastResidentBytes = Math.min(this.leastResidentBytes, resident);
    const job = this.runningJob();
    if (!job) return;
    if (this.watched?.job !== job) this.watched = { job, since: now(), leastResidentBytes: resident, lastHeard: now() };
    this.watched.leastResidentBytes = Math.min(this.watched.leastResidentBytes, resident);
    const { memoryMb, graceMs } = this.settings;
    if (resident - this.leastResidentBytes > (ROOM_FOR_GARBAGE * memoryMb + STACK_MB) * MB) {
      // If most of it was there before this job, the job gets another try in a fresh thread.
      if (resident - this.watched.leastResidentBytes > memoryMb * MB) job.cutShort(this.memoryReason());
      void this.stop();
    } else if (now() - this.watched.lastHeard > job.timeoutMs + graceMs) {
      // The interpreter watches the clock itself; this catches what it cannot interrupt.
      job.cutShort(timedOut(job.timeoutMs));
      void this.stop();
    }
  }

  private memoryReason(): string {
    return `used more than ${this.settings.memoryMb} MB of memory`;
  }
}
