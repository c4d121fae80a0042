// `Threads`. Each run of a sandbox stands for a Julia with another number of threads and another timing.
import { assign, block, gensym, intrinsic } from "../../registry/code";
import { exported, method, procedure, topic } from "../../registry/definitions";
import { esc, macro, type MacroSite } from "../../registry/macros";
import { type Expr, expr, isExpr, QuoteNode } from "../../runtime/expr";
import { elementsOf } from "../../runtime/iteration";
import { JuliaError, unsupported } from "../../runtime/signals";
import { anyVector, nothing, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary } from "../../runtime/world";
import { permuted } from "../collections/common";
import { atOnce, scheduler, type Task } from "./scheduler";
import { fetchTask, newTask, scheduleTask, starting, yieldTo } from "./tasks";

const run = () => vary("guess", "the timing of threads");
/** The first is a count that few machines use, so that a documented one does not pass by luck. */
const threadCount = () => [7, 1, 2][vary("arbitrary", "the number of threads") % 3];
const interactiveCount = () => Number(has("interactiveThread"));

/** Another thread may start on the task at once, or later than on those spawned after it. */
export function spawn(task: Task): void {
  task.isSpawned = true;
  if (run() % 3 === 1) yieldTo(task);
  else atOnce(() => (scheduler().schedule(task, nothing, run() % 3 === 2), nothing));
}

function threadId(): number {
  const { current } = scheduler();
  return current.isSpawned ? interactiveCount() + threadCount() : 1;
}

function runLoop(loop: Value, iterable: Value): Value {
  const task = newTask(loop, anyVector(permuted(elementsOf(iterable), run())));
  task.isSpawned = true;
  try {
    fetchTask(scheduleTask(task));
  } catch (thrown) {
    throw thrown instanceof JuliaError ? unsupported("an exception inside `@threads`") : thrown;
  }
  return nothing;
}

function threaded(args: Value[]): Value {
  const [loop, ...schedule] = args.toReversed();
  const isPlain =
    isExpr(loop, "for") && isExpr(loop.args[0], "=") && schedule.every((each) => each instanceof QuoteNode);
  if (!isPlain) unsupported("this use of `@threads`");
  const [variable, iterable] = (loop.args[0] as Expr).args;
  const items = gensym("items");
  const body = expr("->", items, block(expr("for", assign(variable, items), loop.args[1])));
  return intrinsic(runLoop, esc(body), esc(iterable));
}

export const threads = topic("Base.Threads", () => [
  exported("nthreads threadid @threads @spawn"),
  method("nthreads()", threadCount),
  method("maxthreadid()", () => threadCount() + interactiveCount()),
  method("threadid()", threadId),
  macro("@spawn(code)", (code, site: MacroSite) => starting(code, site, spawn)),
  macro("@spawn(pool::QuoteNode, code)", (_, code, site: MacroSite) => starting(code, site, spawn)),
  macro("@threads(args...)", threaded),
  procedure("atomic_fence()", () => {}),
]);
