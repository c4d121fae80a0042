// The interpreter cannot suspend a task. One that must make way is abandoned, and later run again from its start, with
// all shared state put back step by step as it was and with its dealings with other tasks answered from this journal.
import { JuliaError, unsupported } from "../../runtime/signals";
import type { Value } from "../../runtime/values";
import { sandboxState, world } from "../../runtime/world";
import { Checkpoint } from "./checkpoint";

/** Bounds the time and memory that one sandbox spends on checkpoints. */
const MOST_CELLS_HANDLED = 3_000_000;

export type Outcome = Value | JuliaError;

interface Entry {
  /** Whether values that the task made came within the reach of others just before. */
  readonly letsOut: boolean;
  /** Unset for the operation in which the task waits. */
  end?: { readonly outcome: Outcome; readonly state: Checkpoint };
}

/** Kept where no checkpoint reaches it. */
const spent = sandboxState(() => new WeakMap<object, number>());

function spend(cells: number): boolean {
  const total = (spent().get(world) ?? 0) + cells;
  spent().set(world, total);
  return total <= MOST_CELLS_HANDLED;
}

const refuse = (): never => unsupported("resuming a task that has shared what it made, or that reaches so much state,");

export class Journal {
  private readonly entries: Entry[] = [];
  private readonly start: Checkpoint;
  private latest: Checkpoint;
  /** What the task made and let out. A replay makes copies of it, which stand in for it only while neither changes. */
  private readonly originals: Checkpoint[] = [];
  private copies: Checkpoint[] = [];
  private replay?: { position: number; readonly undo: Checkpoint; readonly output: string };
  private isReplayable = true;
  private ageAtLatest = world.latestAge;

  /** @param roots What the task can reach besides the globals. Values that it receives join them. */
  constructor(private readonly roots: unknown[]) {
    this.start = this.latest = this.capture();
  }

  capture(more: readonly Value[] = []): Checkpoint {
    this.isReplayable &&= spend(0);
    if (!this.isReplayable) return this.copies.length ? refuse() : new Checkpoint();
    const state = new Checkpoint([world, world.main, world.states, ...this.roots, ...more]);
    this.isReplayable = state.isComplete && spend(state.size);
    return state;
  }

  /** Before an operation that hands `sent` to other tasks. */
  begin(sent: readonly Value[]): void {
    this.isReplayable &&= this.ageAtLatest === world.latestAge;
    const fresh = this.checkCopies(sent);
    if (fresh.length) this.originals.push(new Checkpoint(fresh));
    if (this.isReplayable) this.entries.push({ letsOut: fresh.length > 0 });
  }

  private checkCopies(sent: readonly Value[]): object[] {
    const fresh = this.capture(sent).newerThan(this.latest);
    const isSpoilt = (copy: Checkpoint) => !copy.isCurrent || fresh.some((item) => copy.holds(item));
    return this.copies.some(isSpoilt) ? refuse() : fresh;
  }

  end(outcome: Outcome): void {
    const received = outcome instanceof JuliaError ? outcome.value : outcome;
    if (typeof received === "object" && !this.roots.includes(received)) this.roots.push(received);
    [this.latest, this.ageAtLatest] = [this.capture(), world.latestAge];
    if (this.isReplayable) this.entries.at(-1)!.end = { outcome, state: this.latest };
  }

  finish(result: Value): void {
    if (this.replay) unsupported("a task that does not repeat itself when it is resumed");
    if (this.copies.length) this.checkCopies([result]);
  }

  get isReplaying(): boolean {
    return this.replay !== undefined;
  }

  rewind(): void {
    if (!this.isReplayable || !this.originals.every((original) => original.isCurrent)) refuse();
    this.replay = { position: 0, undo: new Checkpoint(), output: world.output };
    this.copies = [];
    this.moveTo(this.start);
  }

  private moveTo(state: Checkpoint): void {
    if (!spend(state.size)) refuse();
    state.restore(this.replay!.undo);
    this.latest = state;
  }

  /** What the next operation gave, or `undefined` once the task has caught up with the one in which it waits. */
  repeat(sent: readonly Value[]): Outcome | undefined {
    const { letsOut, end } = this.entries[this.replay!.position++];
    if (letsOut) this.copies.push(new Checkpoint(this.capture(sent).newerThan(this.latest)));
    if (end) this.moveTo(end.state);
    else this.returnToPresent();
    return end?.outcome;
  }

  returnToPresent(): void {
    if (!this.replay) return;
    this.replay.undo.restore();
    world.output = this.replay.output;
    this.replay = undefined;
  }
}
