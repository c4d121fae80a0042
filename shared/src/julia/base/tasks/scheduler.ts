// Runs tasks in the order of Julia's scheduler on one thread. A task that waits runs the others on top of its own
// stack; when one further down is next, those above it are abandoned, and their journals bring them back.
import { typeNamed } from "../../registry/type-handles";
import { inAge } from "../../runtime/ages";
import { JuliaError, Unknowable, Unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { nothing, sym, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { type TaskSwitching, tick, vary, world } from "../../runtime/world";
import { Scheduled } from "./checkpoint";
import { Journal, type Outcome } from "./journal";

const TaskType = typeNamed("Task");

/** An operation on tasks, channels or locks. Each `yield` waits until the task is scheduled, and gives what it got. */
export type Steps<Result = Value> = Generator<void, Result, Value>;

export class Task extends Scheduled {
  phase: "new" | "onStack" | "abandoned" | "ended" = "new";
  /** What it will get when it next runs. Set while it is in the queue. */
  wakeWith?: Outcome;
  outcome?: Outcome;
  /** The list in which it waits. */
  waitsIn?: Task[];
  waitsAt?: Steps;
  journal?: Journal;
  /** What is scheduled when it ends. */
  readonly waiters: Task[] = [];
  /** That of its parent, or in older versions the latest when it starts. */
  age = has("bindingPartitions") ? world.age : undefined;
  /** Its local storage, and the values of its `OncePerTask`s. */
  readonly storage = new Map<unknown, Value>();
  /** Whether Julia may run it on another thread. */
  isSpawned = false;
  scope: ReadonlyMap<Value, Value>;

  /** @param reaches The values that `body` uses. Without them, it is a chore of the scheduler's that never waits. */
  constructor(
    readonly body: () => Value,
    readonly reaches?: readonly Value[],
    readonly firstScope: ReadonlyMap<Value, Value> = new Map(),
  ) {
    super();
    this.scope = firstScope;
  }

  get type(): DataType {
    return TaskType.of();
  }

  getField(name: string): Value | undefined {
    if (name === "state" && !this.isSpawned) {
      return atOnce(() =>
        sym(this.phase !== "ended" ? "runnable" : this.outcome instanceof JuliaError ? "failed" : "done"),
      );
    }
    if (name !== "result" && name !== "exception") return undefined;
    return atOnce(() => {
      const { outcome = nothing } = this;
      return outcome instanceof JuliaError ? outcome.value : name === "result" ? outcome : nothing;
    });
  }
}

/** Like all that is unsupported, it passes through a program's `catch` and `finally` without running them. */
class Abandonment extends Unsupported {}

function settle(outcome: Outcome): Value {
  if (outcome instanceof JuliaError) throw outcome;
  return outcome;
}

function outcomeOf(run: () => Value): Outcome {
  try {
    return run();
  } catch (thrown) {
    if (thrown instanceof JuliaError) return thrown;
    throw thrown;
  }
}

/** How many seconds pass between two examples, in each run of a sandbox. */
const PAUSES = [0, 0.6, 0.03, 0];

class Scheduler implements TaskSwitching {
  readonly root = Object.assign(new Task(() => nothing), { phase: "onStack" }) as Task;
  current = this.root;
  private readonly queue: Task[] = [];
  private readonly unfinished = new Set<Task>();
  private timers: { readonly due: number; readonly task: Task }[] = [];
  private now = 0;
  private outputHolds = 0;
  private hasHeldOutput = false;

  get isBusy(): boolean {
    return this.unfinished.size > 0;
  }

  schedule(task: Task, outcome: Outcome = nothing, isUrgent = false): void {
    if (task !== this.root) this.unfinished.add(task);
    task.waitsIn?.splice(task.waitsIn.indexOf(task), 1);
    [task.wakeWith, task.waitsIn] = [outcome, undefined];
    if (isUrgent) this.queue.unshift(task);
    else this.queue.push(task);
  }

  scheduleAfter(seconds: number, task: Task): void {
    const due = this.now + seconds;
    this.timers.splice(this.timers.findLastIndex((timer) => timer.due <= due) + 1, 0, { due, task });
  }

  private advanceTo(time: number): void {
    this.now = time;
    for (const { due, task } of this.timers) if (due <= time) this.schedule(task);
    this.timers = this.timers.filter(({ due }) => due > time);
  }

  perform(operation: () => Steps, sent: readonly Value[]): Value {
    const task = this.current;
    const { journal } = task;
    if (!journal) return this.drive(task, operation());
    const isResumed = journal.isReplaying;
    const repeated = isResumed ? journal.repeat(sent) : void journal.begin(sent);
    if (repeated !== undefined) return settle(repeated);
    const outcome = outcomeOf(() => this.drive(task, isResumed ? task.waitsAt! : operation()));
    journal.end(outcome);
    return settle(outcome);
  }

  private drive(task: Task, steps: Steps): Value {
    for (let isWaiting = steps === task.waitsAt; ; isWaiting = true) {
      const got = isWaiting ? task.wakeWith! : nothing;
      if (isWaiting) task.wakeWith = task.waitsAt = undefined;
      const step = got instanceof JuliaError ? steps.throw(got) : steps.next(got);
      if (step.done) return step.value;
      task.waitsAt = steps;
      this.runOthers(task);
    }
  }

  /** Returns when it is the waiting task's turn. */
  private runOthers(waiting: Task): void {
    for (;;) {
      tick();
      if (this.queue.length === 0) {
        if (this.timers.length === 0) throw new Unknowable("it waits for something that no task will do");
        this.advanceTo(this.timers[0].due);
      }
      if (this.queue[0] !== waiting && this.queue[0].phase === "onStack") throw new Abandonment("leaving this task");
      const next = this.queue.shift()!;
      if (next === waiting) return;
      this.run(next);
    }
  }

  private run(task: Task): void {
    const [previous, holds, handled] = [this.current, this.outputHolds, world.exceptions.splice(0)];
    [this.current, this.outputHolds, task.scope] = [task, 0, task.firstScope];
    // Each task has its own stream of random numbers.
    world.interruptions++;
    try {
      const outcome = outcomeOf(() => inAge((task.age ??= world.latestAge), () => this.enter(task)));
      task.journal?.finish(outcome instanceof JuliaError ? outcome.value : outcome);
      [task.phase, task.outcome, task.journal] = ["ended", outcome, undefined];
      this.unfinished.delete(task);
      for (const waiter of [...task.waiters]) this.schedule(waiter);
    } catch (thrown) {
      task.journal?.returnToPresent();
      if (!(thrown instanceof Abandonment)) throw thrown;
      task.phase = "abandoned";
    } finally {
      world.interruptions++;
      [this.current, this.outputHolds] = [previous, holds];
      world.exceptions.splice(0, Infinity, ...handled);
    }
  }

  private enter(task: Task): Value {
    const isNew = task.phase === "new";
    task.phase = "onStack";
    if (isNew) {
      const got = task.wakeWith!;
      [task.wakeWith, task.journal] = [
        undefined,
        task.reaches && new Journal([task.storage, task.firstScope, ...task.reaches]),
      ];
      settle(got);
    } else task.journal!.rewind();
    return task.body();
  }

  /** Julia switches tasks while it waits for a write to end. Every other run of the sandbox does so too. */
  afterOutput(): void {
    if (this.outputHolds > 0) return void (this.hasHeldOutput = true);
    const hasRivals = () => this.queue.some((task) => task.reaches);
    if (hasRivals()) vary("guess", "when tasks that print make way for one another");
    const { variation } = world.options;
    if (variation?.source !== "guess" || variation.run % 2 === 0) return;
    perform(function* () {
      return hasRivals() ? yield* makeWay() : nothing;
    });
  }

  holdingOutput(print: () => void): void {
    this.outputHolds++;
    try {
      print();
    } finally {
      this.outputHolds--;
    }
    if (this.outputHolds > 0 || !this.hasHeldOutput) return;
    this.hasHeldOutput = false;
    this.afterOutput();
  }

  /** Documenter waits for the output of each statement, and meanwhile the other tasks run, mostly unheard. */
  afterStatement(): void {
    if (this.timers.length) {
      this.advanceTo(this.now + PAUSES[vary("guess", "how much time passes between examples") % PAUSES.length]);
    }
    const { output } = world;
    while (this.queue.length) perform(makeWay);
    if (world.output !== output && vary("guess", "when tasks print") % 2 === 0) world.output = output;
  }
}

export const scheduler = (): Scheduler => (world.scheduler ??= new Scheduler()) as Scheduler;

/** Every look at, and change of, what is `Scheduled` goes through here. `sent` is what other tasks may get by it. */
export const perform = (operation: () => Steps, ...sent: Value[]): Value => scheduler().perform(operation, sent);

/** An operation that never waits. */
export function atOnce<T extends Value>(operation: () => T, ...sent: Value[]): T {
  return perform(
    function* () {
      yield* [];
      return operation();
    },
    ...sent,
  ) as T;
}

/** `yield()` */
export function* makeWay(): Steps {
  scheduler().schedule(scheduler().current);
  return yield;
}

export function* waitIn(list: Task[]): Steps {
  const { current } = scheduler();
  list.push(current);
  current.waitsIn = list;
  return yield;
}

/** Schedules the tasks that wait in a list, or the first of them, and tells how many they were. */
export function wake(list: Task[], outcome: Outcome = nothing, most = Infinity): number {
  const woken = list.slice(0, most);
  for (const task of woken) scheduler().schedule(task, outcome);
  return woken.length;
}

/** Has the scheduler run something of its own when a task ends. */
export function whenEnded(task: Task, chore: () => void): void {
  const helper = new Task(() => (chore(), nothing));
  if (task.phase === "ended") scheduler().schedule(helper);
  else task.waiters.push(helper);
}
