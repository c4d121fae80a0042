// Making, scheduling and waiting for tasks.
import { assign, block, gensym, intrinsic } from "../../registry/code";
import { method, opaqueType, procedure, record, topic } from "../../registry/definitions";
import { esc, macro, type MacroSite } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtIn, builtInFunction, call } from "../../runtime/calls";
import { Any, Float64 } from "../../runtime/core-types";
import { exception, throwArgumentError } from "../../runtime/errors";
import { Expr, expr, isExpr } from "../../runtime/expr";
import { elementsOf } from "../../runtime/iteration";
import { type Output, printed } from "../../runtime/output";
import { convert, getindex, truth } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { Type } from "../../runtime/types";
import {
  anyVector,
  type Float,
  JuliaArray,
  nothing,
  sym,
  type Tuple,
  tuple,
  type Value,
  vectorOf,
} from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary, world } from "../../runtime/world";
import { message, requireOpenEnd } from "../errors/messages";
import { madeUpAddress } from "../system/pointers";
import { atOnce, makeWay, perform, scheduler, type Steps, Task, waitIn, whenEnded } from "./scheduler";

const IdDict = typeNamed("IdDict");
const [map, identity, setindex] = ["map", "identity", "setindex!"].map(builtInFunction);

/** A longer one could show in a timing, which we make up. */
const LONGEST_SLEEP_SECONDS = 10;
/** How many tasks `asyncmap` runs at a time. */
const MOST_MAPPING_TASKS = 100;
/** The variable in which `@sync` collects its tasks. */
const SYNC_LIST = "##sync#tasks";

export function newTask(f: Value, ...args: Value[]): Task {
  world.interruptions++;
  return atOnce(() => new Task(() => call(f, ...args), [f, ...args], scheduler().current.scope), f, ...args);
}

export function failureOf(task: Task): JuliaError | undefined {
  if (!(task.outcome instanceof JuliaError)) return undefined;
  return has("taskFailedException") ? new JuliaError(exception("TaskFailedException", task)) : task.outcome;
}

function* untilEnded(task: Task): Steps {
  if (task === scheduler().current) unsupported("a task that waits for itself");
  while (task.phase !== "ended") yield* waitIn(task.waiters);
  return nothing;
}

export const fetchTask = (task: Task): Value =>
  perform(function* () {
    yield* untilEnded(task);
    if (task.outcome instanceof JuliaError) throw failureOf(task);
    return task.outcome!;
  });

function requireSchedulable(task: Task): void {
  if (task.phase === "ended" || task.wakeWith !== undefined || task === scheduler().current) {
    unsupported("scheduling a task that is scheduled, running or done");
  }
}

export const scheduleTask = (task: Task, value: Value = nothing, isError = false): Task =>
  atOnce(() => {
    requireSchedulable(task);
    scheduler().schedule(task, isError ? new JuliaError(value) : value);
    return task;
  }, value);

/** `yield(task)`: runs it now, and this one after all that are scheduled. */
export const yieldTo = (task: Task, value: Value = nothing): Value =>
  perform(function* () {
    requireSchedulable(task);
    scheduler().schedule(task, value, true);
    return yield* makeWay();
  }, value);

const secondsIn = (duration: Value) => (convert(Float64, duration) as Float).value;

function waitUntil(condition: Value, timeout: Value, interval: Value): Value {
  const [limit, step] = [timeout, interval].map(secondsIn);
  if (!(step >= 0.001 && limit <= LONGEST_SLEEP_SECONDS)) unsupported("waiting so long, or polling so often");
  // A real clock gets ahead of ours while Julia compiles.
  const slack = step * [0, -1, 1][vary("guess", "how soon the time is up") % 3];
  for (let waited = 0; !truth(call(condition)); waited += step) {
    if (waited >= limit + slack) return sym("timed_out");
    sleep(interval);
  }
  return sym("ok");
}

function waitForAll(given: Value): Value {
  const all = elementsOf(given) as Task[];
  for (const task of all) perform(() => untilEnded(task));
  if (all.some(failureOf)) unsupported("`waitall` on a task that fails");
  return tuple(...[all, []].map((list) => vectorOf(builtIn("Task") as Type, list)));
}

function sleep(duration: Value): void {
  const seconds = secondsIn(duration);
  if (seconds < 0) throwArgumentError(`cannot sleep for ${printed(duration)} seconds`);
  if (!(seconds <= LONGEST_SLEEP_SECONDS)) unsupported("sleeping so long");
  perform(function* () {
    scheduler().scheduleAfter(seconds, scheduler().current);
    return yield;
  });
}

/** Each `$x` in a task's code is evaluated when the task is made. */
function thunkOf(code: Value): Value {
  const bindings: Value[] = [];
  const lift = (part: Value): Value => {
    if (!(part instanceof Expr) || isExpr(part, "quote", "macrocall")) return part;
    if (part.head !== "$") return new Expr(part.head, part.args.map(lift));
    const name = gensym("lifted");
    bindings.push(assign(name, part.args[0]));
    return name;
  };
  const thunk = expr("->", expr("tuple"), block(lift(code)));
  return esc(expr("let", block(...bindings), thunk));
}

/** Code that starts a task, and hands it to the `@sync` around it. */
export function starting(code: Value, { module }: MacroSite, start: (task: Task) => unknown): Value {
  module.defineConstant(SYNC_LIST, nothing);
  const list = esc(sym(SYNC_LIST));
  const run = (thunk: Value, tasks: Value) => {
    const task = newTask(thunk);
    if (tasks instanceof JuliaArray) tasks.data.push(task);
    start(task);
    return task;
  };
  return intrinsic(run, thunkOf(code), expr("if", expr("isdefined", list), list, nothing));
}

function synchronize(result: Value, { data }: JuliaArray): Value {
  const failures: Value[] = [];
  for (const task of data as Task[]) {
    perform(() => untilEnded(task));
    const failure = failureOf(task);
    if (failure) failures.push(failure.value);
  }
  if (failures.length) throw new JuliaError(exception("CompositeException", anyVector(failures)));
  return result;
}

function synchronizing(code: Value): Value {
  const list = esc(sym(SYNC_LIST));
  const fresh = intrinsic(() => anyVector([]));
  return expr("let", assign(list, fresh), intrinsic(synchronize, esc(code), list));
}

function mapInTasks(f: Value, collections: readonly Value[]): Value {
  const rows = elementsOf(builtInFunction("zip")(...collections)) as Tuple[];
  if (rows.length === 0 || rows.length > MOST_MAPPING_TASKS) unsupported("`asyncmap` over so many or so few");
  const started = rows.map(({ items }) => scheduleTask(newTask(f, ...items)));
  for (const task of started) perform(() => untilEnded(task));
  if (started.some(failureOf)) unsupported("an exception inside `asyncmap`");
  return map(identity.value(), anyVector(started.map(fetchTask)));
}

function localStorage(): Value {
  const { storage } = scheduler().current;
  if (!storage.has("dictionary")) storage.set("dictionary", call(IdDict.of(Any, Any)));
  return storage.get("dictionary")!;
}

function stateOf(task: Task): string {
  if (task.phase === "ended") return task.outcome instanceof JuliaError ? unsupported("showing a failed task") : "done";
  return task.phase === "new" || !has("bindingPartitions")
    ? "runnable"
    : unsupported("showing a task that has started");
}

/** Whether a task that another thread may run has got so far is a matter of timing. */
function isAt(task: Task, holds: () => boolean): boolean {
  return atOnce(() =>
    task.isSpawned && task.phase !== "ended" ? vary("guess", "how far a thread is") % 2 > 0 : holds(),
  );
}

export const tasks = topic("Base", () => [
  opaqueType("mutable struct Task end"),
  record("struct TaskFailedException <: Exception; task::Task; end"),
  method("Task(f)", (f) => newTask(f)),
  macro("@task(code)", (code) => intrinsic((thunk) => newTask(thunk), esc(expr("->", expr("tuple"), block(code))))),
  macro("@async(code)", (code, site: MacroSite) => starting(code, site, scheduleTask)),
  macro("@sync(code)", synchronizing),
  method("current_task()", () => scheduler().current),
  method("==(a::Task, b::Task)", (a, b) => a === b),

  method("schedule(task::Task, value=nothing; error::Bool=false)", scheduleTask),
  method("yield()", () => perform(makeWay)),
  method("yield(task::Task, value=nothing)", yieldTo),
  method("wait()", () =>
    perform(function* () {
      return yield;
    }),
  ),
  procedure("wait(task::Task)", fetchTask),
  method("fetch(task::Task)", fetchTask),
  method("fetch(x)", (x) => x),
  procedure("sleep(seconds::Real)", sleep),
  method("timedwait(condition::Function, seconds::Real; pollint::Real=0.1)", waitUntil),
  method("waitall(tasks::Vector{Task})", waitForAll),
  method("errormonitor(task::Task)", (task: Task) =>
    atOnce(() => (whenEnded(task, () => failureOf(task) && unsupported("the report of a failed task")), task)),
  ),
  method("asyncmap(f, first::AbstractVector, others::AbstractVector...)", (f: Value, first: Value, others: Value[]) =>
    mapInTasks(f, [first, ...others]),
  ),

  method("istaskstarted(task::Task)", (task: Task) => isAt(task, () => task.phase !== "new")),
  method("istaskdone(task::Task)", (task: Task) => isAt(task, () => task.phase === "ended")),
  method("istaskfailed(task::Task)", (task: Task) => isAt(task, () => task.outcome instanceof JuliaError)),
  procedure("show(io::IO, task::Task)", (io: Output, task: Task) =>
    io.write(`Task (${atOnce(() => stateOf(task))}) @${madeUpAddress()}`),
  ),
  message("TaskFailedException", (_, io) => {
    requireOpenEnd(io, "a TaskFailedException");
    return has("nestedTaskErrors") ? "TaskFailedException" : unsupported("the report of a failed task");
  }),

  method("task_local_storage()", localStorage),
  method("task_local_storage(key)", (key) => getindex(localStorage(), key)),
  method("task_local_storage(key, value)", (key, value) => (setindex(localStorage(), value, key), value)),
]);
