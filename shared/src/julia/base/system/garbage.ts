// The garbage collector, as far as a program can tell: weak references and finalizers.
import { method, opaqueType, procedure, topic } from "../../registry/definitions";
import { typeNamed } from "../../registry/type-handles";
import { call } from "../../runtime/calls";
import { type Output, shown } from "../../runtime/output";
import { equals } from "../../runtime/protocols";
import { JuliaError, unsupported } from "../../runtime/signals";
import type { DataType } from "../../runtime/types";
import { nothing, typeOf, type Value } from "../../runtime/values";
import { sandboxState, world } from "../../runtime/world";

const WeakRefType = typeNamed("WeakRef");
const state = sandboxState(() => ({ isEnabled: true, finalizers: new Map<Value, Value[]>() }));

/** Only what a global holds is certain to survive a collection. */
const isHeld = (value: Value) =>
  value === nothing || [...world.sandbox.bindings.values()].some((each) => each.value === value && each.name !== "ans");

class WeakReference {
  constructor(private readonly target: Value) {}

  get type(): DataType {
    return WeakRefType.of();
  }

  get value(): Value {
    return isHeld(this.target) ? this.target : unsupported("whether a value has been collected");
  }

  getField(name: string): Value | undefined {
    return name === "value" ? this.value : undefined;
  }
}

function addFinalizer(f: Value, object: Value): Value {
  if (!typeOf(object).name.traits.mutable) unsupported("the error for finalizing an immutable value");
  const { finalizers } = state();
  finalizers.set(object, [...(finalizers.get(object) ?? []), f]);
  return object;
}

function finalize(object: Value): void {
  const { finalizers } = state();
  const [f, ...others] = finalizers.get(object) ?? [];
  if (others.length) unsupported("the order of several finalizers");
  try {
    if (finalizers.delete(object)) call(f, object);
  } catch (thrown) {
    throw thrown instanceof JuliaError ? unsupported("an exception inside a finalizer") : thrown;
  }
}

export const finalizers = topic("Base", () => [
  opaqueType("mutable struct WeakRef end"),
  method("WeakRef(value=nothing)", (value) => new WeakReference(value)),
  method("==(a::WeakRef, b::WeakRef)", (a: WeakReference, b: WeakReference) => equals(a.value, b.value)),
  method("==(a::WeakRef, b)", (a: WeakReference, b) => equals(a.value, b)),
  method("==(a, b::WeakRef)", (a, b: WeakReference) => equals(a, b.value)),
  procedure("show(io::IO, w::WeakRef)", (io: Output, w: WeakReference) => io.write(`WeakRef(${shown(w.value, io)})`)),
  method("finalizer(f, object)", addFinalizer),
  procedure("finalize(object)", finalize),
]);

export const collector = topic("Base.GC", () => [
  procedure("gc(isFull::Bool=true)", () => {
    if (![...state().finalizers.keys()].every(isHeld)) unsupported("which finalizers a collection runs");
  }),
  method("enable(on::Bool)", (on: boolean) => {
    const was = state().isEnabled;
    state().isEnabled = on;
    return was;
  }),
]);
