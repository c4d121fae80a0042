// Locks, conditions, events and semaphores.
import {
  constant,
  type Definition,
  exported,
  internalType,
  method,
  opaqueType,
  topic,
  type,
} from "../../registry/definitions";
import { esc, macro, template } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtInFunction, call } from "../../runtime/calls";
import { throwArgumentError, throwError } from "../../runtime/errors";
import { toIndex } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { nothing, Struct, typeOf, type Value } from "../../runtime/values";
import { Scheduled } from "./checkpoint";
import { atOnce, perform, scheduler, type Steps, type Task, waitIn, wake } from "./scheduler";

const [Reentrant, Lockable, Semaphore] = ["ReentrantLock", "Lockable", "Semaphore"].map(typeNamed);
const [lock, unlock, trylock, islocked] = ["lock", "unlock", "trylock", "islocked"].map(builtInFunction);
const [acquire, release] = ["acquire", "release"].map(builtInFunction);

class Waitable extends Scheduled {
  readonly waiters: Task[] = [];
  /** How often a lock is held, how many places a semaphore has free, or whether an event has happened. */
  count = 0;

  constructor(readonly type: DataType) {
    super();
  }
}

class Lock extends Waitable {
  owner?: Task;

  tryToTake(): boolean {
    const { current } = scheduler();
    if (this.owner && (this.owner !== current || this.type !== Reentrant.whole)) return false;
    this.owner = current;
    this.count++;
    return true;
  }

  *take(): Steps {
    while (!this.tryToTake()) {
      if (this.type !== Reentrant.whole) unsupported("waiting for a spin lock");
      yield* waitIn(this.waiters);
    }
    return nothing;
  }

  requireHeld(): void {
    if (this.owner !== scheduler().current) unsupported("the error for using a lock that is not held");
  }

  giveUp(): Value {
    this.requireHeld();
    if (--this.count > 0) return nothing;
    this.owner = undefined;
    wake(this.waiters);
    return nothing;
  }
}

class Condition extends Waitable {
  constructor(
    type: DataType,
    readonly guard?: Lock,
  ) {
    super(type);
  }

  *wait(): Steps {
    const { guard } = this;
    if (!guard) return yield* waitIn(this.waiters);
    const depth = guard.count;
    guard.count = 1;
    guard.giveUp();
    try {
      return yield* waitIn(this.waiters);
    } finally {
      yield* guard.take();
      guard.count = depth;
    }
  }
}

/** Runs `body`, and then `cleanUp` as a `finally` would. */
export function finishingWith(body: () => Value, cleanUp: () => unknown): Value {
  let result: Value;
  try {
    result = body();
  } catch (thrown) {
    if (thrown instanceof JuliaError) cleanUp();
    throw thrown;
  }
  cleanUp();
  return result;
}

function whileLocked(f: Value, held: Value, ...args: Value[]): Value {
  lock(held);
  return finishingWith(
    () => call(f, ...args),
    () => unlock(held),
  );
}

const lockMethods = (name: string, lockOf: (value: never) => Value): Definition =>
  Object.entries({ lock, unlock, trylock, islocked }).map(([verb, act]) =>
    method(`${verb}(x::${name})`, (x: never) => act(lockOf(x))),
  );

function contents({ fields: [value, guard] }: Struct): Value {
  if (guard instanceof Lock) atOnce(() => (guard.requireHeld(), nothing));
  return guard instanceof Lock ? value : unsupported("whether a lock of this type is held");
}

const lockable = (value: Value, guard: Value) => new Struct(Lockable.of(typeOf(value), typeOf(guard)), [value, guard]);

function notify(condition: Condition, value: Value, all: boolean, isError: boolean): Value {
  return atOnce(() => {
    condition.guard?.requireHeld();
    return wake(condition.waiters, isError ? new JuliaError(value) : value, all ? Infinity : 1);
  }, value);
}

const LOCK = "Union{ReentrantLock,Threads.SpinLock}";

export const locks = topic("Base", () => [
  type("abstract type AbstractLock end"),
  opaqueType("mutable struct ReentrantLock <: AbstractLock end"),
  method("(type::Type{ReentrantLock})()", (type: DataType) => atOnce(() => new Lock(type))),
  method(`lock(l::${LOCK})`, (l: Lock) => perform(() => l.take())),
  method(`unlock(l::${LOCK})`, (l: Lock) => atOnce(() => l.giveUp())),
  method(`trylock(l::${LOCK})`, (l: Lock) => atOnce(() => l.tryToTake())),
  method(`islocked(l::${LOCK})`, (l: Lock) => atOnce(() => l.count > 0)),
  method("lock(f, l::Union{AbstractLock,GenericCondition})", (f, l) => whileLocked(f, l)),
  method(
    "trylock(f, l::AbstractLock)",
    (f, l) =>
      trylock(l) &&
      finishingWith(
        () => call(f),
        () => unlock(l),
      ),
  ),
  macro("@lock(l, code)", (l, code) =>
    template("begin held = $l; lock(held); try $code finally unlock(held) end end", { l: esc(l), code: esc(code) }),
  ),

  type("struct Lockable{T,L<:AbstractLock}; value::T; lock::L; end"),
  method("Lockable(value, l::AbstractLock=_)", (value, l: Value | undefined) =>
    lockable(value, l ?? call(Reentrant.whole)),
  ),
  method("getindex(l::Lockable)", contents),
  method("lock(f, l::Lockable)", (f, { fields: [value, guard] }: Struct) => whileLocked(f, guard, value)),
  lockMethods("Lockable", (l: Struct) => l.fields[1]),

  internalType("struct GenericCondition{L} end"),
  constant("Condition", "GenericCondition{Nothing}"),
  method("(type::Type{GenericCondition{Nothing}})()", (type: DataType) => atOnce(() => new Condition(type))),
  method("(type::Type{GenericCondition{ReentrantLock}})(l::ReentrantLock=_)", (type: DataType, l: Lock | undefined) =>
    atOnce(() => new Condition(type, l ?? new Lock(Reentrant.of()))),
  ),
  lockMethods("GenericCondition{ReentrantLock}", (c: Condition) => c.guard!),
  method("wait(c::GenericCondition)", (c: Condition) => perform(() => c.wait())),
  method("notify(c::GenericCondition, value=nothing; all::Bool=true, error::Bool=false)", notify),

  opaqueType("mutable struct Event end"),
  method("(type::Type{Event})()", (type: DataType) => atOnce(() => new Waitable(type))),
  method("wait(e::Event)", (e: Waitable) =>
    perform(function* () {
      return e.count ? nothing : yield* waitIn(e.waiters);
    }),
  ),
  method("notify(e::Event)", (e: Waitable) => atOnce(() => ((e.count = 1), wake(e.waiters), nothing))),

  opaqueType("mutable struct Semaphore end"),
  method("Semaphore(size::Integer)", (size) =>
    toIndex(size) > 0
      ? atOnce(() => Object.assign(new Waitable(Semaphore.of()), { count: toIndex(size), size: toIndex(size) }))
      : throwArgumentError("Semaphore size must be > 0"),
  ),
  method("acquire(s::Semaphore)", (s: Waitable) =>
    perform(function* () {
      while (s.count === 0) yield* waitIn(s.waiters);
      s.count--;
      return nothing;
    }),
  ),
  method("release(s::Semaphore)", (s: Waitable & { size: number }) =>
    atOnce(() => {
      if (s.count === s.size) throwError("release count must match acquire count");
      s.count++;
      wake(s.waiters, nothing, 1);
      return nothing;
    }),
  ),
  method(
    "acquire(f, s::Semaphore)",
    (f, s) => (
      acquire(s),
      finishingWith(
        () => call(f),
        () => release(s),
      )
    ),
  ),
]);

export const threadLocks = topic("Base.Threads", () => [
  exported("SpinLock Event"),
  opaqueType("mutable struct SpinLock <: AbstractLock end"),
  method("(type::Type{SpinLock})()", (type: DataType) => atOnce(() => new Lock(type))),
  constant("Condition", "Base.GenericCondition{ReentrantLock}"),
  constant("Event", "Base.Event"),
]);
