// Calling a function again when it throws.
import { internalType, method, topic, type } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { typeNamed } from "../../registry/type-handles";
import { apply, builtInFunction, call } from "../../runtime/calls";
import { Float64 } from "../../runtime/core-types";
import { newStruct } from "../../runtime/fields";
import { cursorOf } from "../../runtime/iteration";
import type { Cursor, Keywords } from "../../runtime/method-table";
import { JuliaError, unsupported } from "../../runtime/signals";
import { Float, nothing, type Struct, type Value } from "../../runtime/values";
import { vary } from "../../runtime/world";

const [BackOff, Retrying, IterationState] = ["ExponentialBackOff", "Retrying", "IterationState"].map(typeNamed);
const sleep = builtInFunction("sleep");

function delaysOf({ fields: [count, ...settings] }: Struct): Cursor {
  const [first, longest, factor, jitter] = settings.map((setting) => (setting as Float).value);
  let [left, delay] = [count as number, undefined as number | undefined];
  const noise = () => (jitter ? 1 + jitter * Math.sin(1 + vary("arbitrary", "a random delay")) : 1);
  return () => {
    if (left-- < 1) return undefined;
    delay = Math.min(longest, delay === undefined ? first : delay * factor * noise());
    return new Float(delay);
  };
}

function callRetrying({ fields: [f, delays, check] }: Struct, args: Value[], keywords: Keywords): Value {
  const next = cursorOf(delays);
  for (let delay = next(); delay !== undefined; delay = next()) {
    try {
      return apply(f, args, keywords);
    } catch (thrown) {
      if (!(thrown instanceof JuliaError)) throw thrown;
      const verdict = check === nothing || call(check, IterationState.make(), thrown.value);
      if (typeof verdict !== "boolean") unsupported("a check that changes the state of the delays");
      if (!verdict) throw thrown;
    }
    sleep(delay);
  }
  return apply(f, args, keywords);
}

export const retrying = topic("Base", () => [
  type(
    "struct ExponentialBackOff; n::Int; first_delay::Float64; max_delay::Float64; factor::Float64; jitter::Float64; end",
  ),
  method(
    "ExponentialBackOff(; n=1, first_delay=0.05, max_delay=10.0, factor=5.0, jitter=0.1)",
    (...settings: Value[]) => newStruct(BackOff.of(), settings),
  ),
  iterable("ExponentialBackOff", delaysOf),
  method("length(delays::ExponentialBackOff)", (delays: Struct) => delays.fields[0]),
  method("eltype(::Type{ExponentialBackOff})", () => Float64),

  internalType("struct Retrying <: Function end"),
  method("retry(f; delays=_, check=nothing)", (f: Value, delays: Value | undefined, check: Value) =>
    Retrying.make(f, delays ?? call(BackOff.whole), check),
  ),
  method("(r::Retrying)(args...; keywords...)", callRetrying),
]);
