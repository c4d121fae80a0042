import { Lane } from "./lane";
import type { Session } from "./session";

/** Spares the sandboxes of one check from each trying a Julia that does not start. */
const RETRY_START_AFTER_MS = 5000;

/** Starts the processes of one environment one after another, so that no two precompile or run its script at once. */
export class Starter {
  private starting: Promise<unknown> = Promise.resolve();
  private failure: { readonly error: unknown; readonly at: number } | undefined;

  inTurn<T>(start: () => Promise<T>): Promise<T> {
    const started = this.starting.then(async () => {
      if (this.failure && performance.now() - this.failure.at < RETRY_START_AFTER_MS) throw this.failure.error;
      try {
        return await start();
      } catch (error) {
        this.failure = { error, at: performance.now() };
        throw error;
      }
    });
    this.starting = started.catch(() => {});
    return started;
  }
}

export interface Growth {
  readonly most: number;
  /** A further process is started only once the waiting work looks longer than its start. */
  readonly whereItPays: boolean;
}

interface Waiting {
  readonly take: (lane: Lane) => void;
  steps: number;
}

/** What a step is taken to last until some have run. */
const FIRST_GUESS = { ms: 300, steps: 30 };
/** The waiting work must outlast this many starts: one to wait for the new process, and one to gain by it. */
const STARTS_TO_OUTLAST = 2;
/** A first start may have included precompiling, which a second does not repeat. */
const LONGEST_START_MS = 3000;
const RECONSIDER_MS = 100;

/** Lanes that run alike. A file goes to the first that is free, and stays with it. */
export class LaneGroup {
  private readonly lanes: Lane[] = [];
  private readonly laneOfFile = new Map<string, Promise<Lane>>();
  private readonly waiting = new Map<string, Waiting>();
  private timer: NodeJS.Timeout | undefined;
  private startMs: number | undefined;
  private starts = 0;

  constructor(
    private readonly create: () => Session,
    private readonly starter: Starter,
    private readonly growth: Growth,
  ) {}

  /** `steps` tells how much work this is. */
  laneFor(file: string, steps: number): Promise<Lane> {
    if (this.lanes.length === 0) this.add();
    if (this.growth.most === 1) return Promise.resolve(this.lanes[0]);
    const lane = this.laneOfFile.get(file) ?? new Promise((take) => this.waiting.set(file, { take, steps: 0 }));
    this.laneOfFile.set(file, lane);
    const waiting = this.waiting.get(file);
    if (waiting) waiting.steps += steps;
    this.dealAfter(0);
    return lane;
  }

  /** For work that belongs to no file. */
  get first(): Lane {
    return this.lanes[0] ?? this.add();
  }

  async dispose(): Promise<void> {
    clearTimeout(this.timer);
    const stopped = Promise.all(this.lanes.map((lane) => lane.dispose()));
    for (const { take } of this.waiting.values()) take(this.lanes[0]);
    this.waiting.clear();
    await stopped;
  }

  /** Never at once: a lane that was just given a file has yet to hear of it. */
  private dealAfter(ms: number): void {
    clearTimeout(this.timer);
    if (this.waiting.size > 0) this.timer = setTimeout(() => this.deal(), ms);
  }

  private deal(): void {
    const free = this.lanes.filter((lane) => lane.pending === 0);
    const { whereItPays } = this.growth;
    for (const [file, { take }] of this.waiting) {
      const lane = free.shift() ?? (!whereItPays && this.shouldGrow() ? this.add() : undefined);
      if (!lane) break;
      this.waiting.delete(file);
      take(lane);
    }
    // It gets no file until it has started, since another lane may be free sooner.
    if (whereItPays && this.shouldGrow()) this.add().warmUp();
    this.dealAfter(RECONSIDER_MS);
  }

  private shouldGrow(): boolean {
    const { most, whereItPays } = this.growth;
    if (this.lanes.length >= most || !whereItPays) return this.lanes.length < most;
    if (this.startMs === undefined || this.starts < this.lanes.length) return false;
    const total = (part: "ms" | "steps") =>
      this.lanes.reduce((sum, { worked }) => sum + worked[part], FIRST_GUESS[part]);
    const steps = [...this.waiting.values()].reduce((sum, it) => sum + it.steps, 0);
    const waitingMs = (steps * total("ms")) / total("steps") / this.lanes.length;
    return waitingMs > STARTS_TO_OUTLAST * Math.min(this.startMs, LONGEST_START_MS);
  }

  private add(): Lane {
    const timed = async <T>(start: () => Promise<T>) => {
      const began = performance.now();
      const started = await start();
      this.startMs = performance.now() - began;
      this.starts++;
      return started;
    };
    const inTurn = <T>(start: () => Promise<T>) => this.starter.inTurn(() => timed(start));
    const lane = new Lane(this.create, inTurn, () => this.dealAfter(0));
    this.lanes.push(lane);
    return lane;
  }
}
