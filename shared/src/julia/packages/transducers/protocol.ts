// What a program uses to write its own transducers and foldables, and to end a fold early.
import { intrinsic } from "../../registry/code";
import { constant, internalType, method, procedure, topic, type } from "../../registry/definitions";
import { esc, macro, template } from "../../registry/macros";
import { call } from "../../runtime/calls";
import { isExpr } from "../../runtime/expr";
import { elementsOf } from "../../runtime/iteration";
import { type Output, shown } from "../../runtime/output";
import { equals } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { TypeLike } from "../../runtime/types";
import { sym, Tuple, tuple, type Value } from "../../runtime/values";
import { isClassic, onlyIn } from "./generation";
import { showAsCall } from "./initial-values";
import { Cell, finish, innermost, Reduced, type Reducer, unreduced } from "./reducer";
import { outputTypeOf } from "./reductions";
import { feed, foldOver, stepThrough } from "./sources";
import { stageFor } from "./stages";
import { next, reducerOf } from "./steps";
import { NativeFunction, NativeStep, Reduction } from "./values";

const reduced = (value: Value) => (value instanceof Reduced ? value : new Reduced(value, false));

function unwrap(rf: Reduction, accumulator: Value): [Value, Value] {
  const isOwn =
    accumulator instanceof Cell &&
    (accumulator.owner ? accumulator.owner === rf.type : rf.xform && stageFor(rf.xform)?.hasPublicState);
  return isOwn ? [accumulator.state as Value, accumulator.result] : unsupported("unwrapping this accumulator");
}

const wrap = (rf: Reduction, state: Value, result: Value) =>
  result instanceof Reduced ? result : new Cell(state, result, rf.type);

function returningIfReduced(code: Value): Value {
  const isReduced = new NativeFunction((value) => value instanceof Reduced);
  return template("let result = $code; $isReduced(result) && return result; result end", { code, isReduced });
}

function returnIfReduced(code: Value): Value {
  if (!isExpr(code, "call") || code.args[0] !== sym("complete")) return returningIfReduced(esc(code));
  // The form of 0.2 also completes, which our steps have done by the time that they give a `Reduced`.
  onlyIn("0.2");
  return returningIfReduced(esc(code.args[2]));
}

/** A step of a program's function that the package made, such as the one that `AdHocXF` passes. */
const stepOf = (rf: Value): Reducer["step"] =>
  rf instanceof NativeFunction && !(rf instanceof NativeStep) ? rf.run : reducerOf(rf).step;

const known = (type: TypeLike | undefined) => type ?? unsupported("a type that Transducers 0.2 infers");

function inputTypeOf(rf: Value): Value {
  onlyIn("0.2");
  return known(rf instanceof Reduction ? rf.inputType() : undefined);
}

export const protocol = topic("Transducers", () => [
  type("struct Reduced{T}; value::T; end"),
  method("Reduced(value)", (value) => new Reduced(value, false)),
  method("reduced(value=nothing)", reduced),
  method("unreduced(value)", unreduced),
  method("isreduced(value)", (value) => value instanceof Reduced),
  method("Base.==(a::Reduced, b::Reduced)", (a: Reduced, b: Reduced) => equals(a.value, b.value)),
  procedure("Base.show(io::IO, x::Reduced)", (io: Output, x: Reduced) =>
    isClassic() ? io.write(`${shown(x.type, io)}(${shown(x.value, io)})`) : showAsCall(io, x),
  ),

  method("start(rf, init)", (rf, init) => reducerOf(rf).start(init)),
  method("next(rf, accumulator, input)", (rf, accumulator, input) => stepOf(rf)(accumulator, input)),
  method("complete(rf, accumulator)", (rf, accumulator) => finish(reducerOf(rf), accumulator)),
  method("combine(rf, left, right)", (rf, left, right) =>
    (reducerOf(rf).combine ?? unsupported("combining the states of this transducer"))(left, right),
  ),
  method("inner(rf::AbstractReduction)", (rf: Reduction) => rf.inner),
  method("xform(rf::Reduction)", (rf: Reduction) => rf.xform!),

  internalType("struct PrivateState end"),
  method("wrap(rf::Reduction, state, result)", wrap),
  method("unwrap(rf::Reduction, accumulator)", (rf: Reduction, accumulator: Value) =>
    tuple(...unwrap(rf, accumulator)),
  ),
  method("wrapping(f, rf::Reduction, accumulator)", (f: Value, rf: Reduction, accumulator: Value) => {
    const updated = call(f, ...unwrap(rf, accumulator));
    const [state, result] = updated instanceof Tuple ? elementsOf(updated) : [];
    return wrap(rf, state, result ?? unsupported("this result of the function given to `wrapping`"));
  }),
  method("unwrap_all(accumulator)", innermost),

  method("__foldl__(rf, accumulator, source)", (rf, accumulator, source) =>
    foldOver(rf, reducerOf(rf), accumulator, source),
  ),
  method("foldl_nocomplete(rf, accumulator, source)", (rf, accumulator, source) =>
    feed(reducerOf(rf), accumulator, source),
  ),
  method("foldlargs(rf, accumulator, inputs...)", (rf: Value, accumulator: Value, inputs: Value[]) => {
    onlyIn("0.4");
    return stepThrough(reducerOf(rf), accumulator, new Tuple(inputs));
  }),
  method("asfoldable(source)", (source) => source),
  macro("@next(rf, accumulator, input)", (...parts: Value[]) => {
    onlyIn("0.4");
    return returningIfReduced(intrinsic(next, ...parts.slice(0, 3).map(esc)));
  }),
  macro("@return_if_reduced(code)", returnIfReduced),
  macro("@simd_if(rf, loop)", (_, loop) => esc(loop)),

  constant("InType", () => new NativeFunction(inputTypeOf)),
  method("outtype(xf::Transducer, intype)", (xf: Value, intype: TypeLike) => {
    onlyIn("0.2");
    return known(outputTypeOf(xf, intype));
  }),
]);
