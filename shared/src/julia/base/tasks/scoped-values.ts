// Values that belong to a dynamic scope, to a task, or to the process.
import { block, callBase } from "../../registry/code";
import { exported, method, opaqueType, since, topic } from "../../registry/definitions";
import { esc, macro } from "../../registry/macros";
import { typeNamed } from "../../registry/type-handles";
import { builtIn, call } from "../../runtime/calls";
import { raise } from "../../runtime/errors";
import { Expr, expr } from "../../runtime/expr";
import { applyType } from "../../runtime/instantiate";
import { convert } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType, TypeLike } from "../../runtime/types";
import { nothing, Struct, typeOf, type Value } from "../../runtime/values";
import { finishingWith } from "./locks";
import { scheduler } from "./scheduler";

const [ScopedValue, Some] = ["ScopedValues.ScopedValue", "Some"].map(typeNamed);

/** Its one field is the default. */
const scopedValue = (T: TypeLike, ...fallback: Value[]) =>
  new Struct(
    ScopedValue.of(T),
    fallback.map((value) => convert(T, value)),
  );

const valueIn = (scoped: Struct): Value | undefined => scheduler().current.scope.get(scoped) ?? scoped.fields[0];

/** Calls `f` with more entries in the dynamic scope, which the tasks that it makes inherit. */
export function inScopeWith(f: Value, added: readonly (readonly [Value, Value])[]): Value {
  const task = scheduler().current;
  const outer = task.scope;
  task.scope = new Map([...outer, ...added]);
  return finishingWith(
    () => call(f),
    () => (task.scope = outer),
  );
}

const within = (f: Value, pairs: Struct[]) =>
  inScopeWith(
    f,
    pairs.map(({ fields: [key, value] }) => [key, convert(typeOf(key).params[0] as TypeLike, value)]),
  );

const leavesEarly = (code: Value): boolean =>
  code instanceof Expr && (/^(return|break|continue)$/.test(code.head) || code.args.some(leavesEarly));

export const scopedValues = topic("Base.ScopedValues", () => [
  since(
    "scopedValues",
    exported("ScopedValue with @with"),
    opaqueType("mutable struct ScopedValue{T} end"),
    method("ScopedValue(value)", (value) => scopedValue(typeOf(value), value)),
    method("ScopedValue{T}(value) where T", (value, T: TypeLike) => scopedValue(T, value)),
    method("ScopedValue{T}() where T", (T: TypeLike) => scopedValue(T)),
    method("Base.getindex(v::ScopedValue)", (v: Struct) => valueIn(v) ?? raise("KeyError", v)),
    method("Base.isassigned(v::ScopedValue)", (v: Struct) => valueIn(v) !== undefined),
    method("Base.eltype(::ScopedValue{T}) where T", (_, T) => T),
    method("get(v::ScopedValue{T}) where T", (v: Struct, T) => {
      const value = valueIn(v);
      return value === undefined ? nothing : new Struct(Some.of(T), [value]);
    }),
    method("with(f, pairs::Pair{<:ScopedValue}...)", within),
    macro("@with(args...)", (args: Value[]) => {
      if (leavesEarly(args.at(-1)!)) unsupported("a jump out of `@with`");
      return callBase(
        "ScopedValues.with",
        esc(expr("->", expr("tuple"), block(args.at(-1)!))),
        ...args.slice(0, -1).map(esc),
      );
    }),
  ),
]);

/** A function that runs `initialize` once, for each task or for all. */
class Once {
  value?: Value;

  constructor(
    readonly type: DataType,
    readonly initialize: Value,
  ) {}

  compute(): Value {
    try {
      return convert(this.type.params[0] as TypeLike, call(this.initialize));
    } catch (thrown) {
      throw thrown instanceof JuliaError ? unsupported("an initializer that fails") : thrown;
    }
  }
}

function oncePerTask(once: Once): Value {
  const { storage } = scheduler().current;
  if (!storage.has(once)) storage.set(once, once.compute());
  return storage.get(once)!;
}

function oncePerThread(once: Once): Value {
  if (scheduler().current.isSpawned) unsupported("which thread runs a task");
  return (once.value ??= once.compute());
}

const onceType = (name: string, result: (once: Once) => Value) => [
  opaqueType(`mutable struct ${name}{T,F} <: Function end`),
  method(
    `(::Type{${name}{T}})(f) where T`,
    (f, T) => new Once(applyType(builtIn(name), [T, typeOf(f)]) as DataType, f),
  ),
  method(`(once::${name})()`, result),
];

export const oncePer = topic("Base", () => [
  onceType("OncePerProcess", (once) => (once.value ??= once.compute())),
  onceType("OncePerThread", oncePerThread),
  onceType("OncePerTask", oncePerTask),
]);
