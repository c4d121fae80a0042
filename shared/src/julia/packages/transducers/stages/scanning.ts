// Transducers whose outputs depend on a running state.
import { method, record } from "../../../registry/definitions";
import { binary, builtInFunction, call, unary } from "../../../runtime/calls";
import { Bool } from "../../../runtime/core-types";
import { tupleType } from "../../../runtime/instantiate";
import { cursorOf, elementsOf } from "../../../runtime/iteration";
import { eltypeOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { nothing, type Struct, tuple, typeOf, type Value } from "../../../runtime/values";
import { isClassic } from "../generation";
import { defaultInit, firstStep, initialize, resolved, Unstarted } from "../initial-values";
import { type InputType, Reduced, type Reducer, stateful, stop, unreduced } from "../reducer";
import { reducerOf } from "../steps";
import { construct, fieldsOf, kindOf, NativeFunction, ownType } from "../values";
import type { Stage, Stages } from "./stage";

const [plus, oneunit] = ["+", "oneunit"].map(builtInFunction);

const pairType = (first: TypeLike | undefined, second: TypeLike | undefined) =>
  first && second && tupleType([first, second]);

/** `Count` and `Enumerate`. */
const counter = (name: string, outputOf: (count: Value, input: Value) => Value): Omit<Stage, "outputType"> => ({
  declare: () => [
    record(`struct ${name}{T} <: Transducer; start::T; step::T; end`),
    method(`${name}(start=1)`, (first) => call(ownType(name).whole, first, oneunit(first))),
  ],
  wrap: ({ fields: [first, stride] }, inner) =>
    stateful(
      inner,
      () => first,
      (cell, input) => {
        cell.emit(inner, outputOf(cell.state, input));
        cell.state = plus(cell.state, stride);
      },
    ),
  outputs: "one",
  hasPublicState: true,
});

function scan({ fields: [f, init] }: Struct, inner: Reducer, inputType: InputType): Reducer {
  const [op, apply] = [reducerOf(f, inputType), binary(f)];
  return stateful(
    inner,
    () => op.start(init === nothing && isClassic() ? defaultInit() : init),
    (cell, input) => {
      const { state } = cell;
      cell.state = state instanceof Unstarted ? firstStep(state, input, inputType) : apply(state, input);
      cell.emit(inner, cell.state);
    },
  );
}

function scanEmit({ fields: [f, init, onLast] }: Struct, inner: Reducer, inputType: InputType): Reducer {
  const apply = binary(f);
  return stateful(
    inner,
    () => initialize(init, f, inputType),
    (cell, input) => {
      const [output, state] = elementsOf(apply(resolved(cell.state, input), input));
      cell.state = state ?? unsupported("a `ScanEmit` function that gives no state");
      cell.emit(inner, output);
      if (onLast !== nothing && cell.result instanceof Reduced && isClassic())
        unsupported("the last output of `ScanEmit` after an early end");
    },
    (cell) => {
      if (onLast !== nothing) cell.emit(inner, call(onLast, cell.state));
    },
  );
}

export const scanningStages: Stages = {
  Count: { ...counter("Count", (count) => count), outputType: ({ fields: [first] }) => typeOf(first) },
  Enumerate: {
    ...counter("Enumerate", tuple),
    outputType: ({ fields: [first] }, input) => pairType(typeOf(first), input),
  },
  Scan: {
    declare: () => [
      record("struct Scan{F,T} <: Transducer; f::F; init::T; end"),
      method("Scan(f)", (f) => construct("Scan", f, defaultInit())),
    ],
    wrap: (transducer, inner, { inputType }) => scan(transducer, inner, inputType),
    outputs: "at most one",
    hasPublicState: true,
  },
  ScanEmit: {
    declare: () => [
      record("struct ScanEmit{F,T,L} <: Transducer; f::F; init::T; onlast::L; end"),
      method("ScanEmit(f, init)", (f, init) => construct("ScanEmit", f, init, nothing)),
    ],
    wrap: (transducer, inner, { inputType }) => scanEmit(transducer, inner, inputType),
    outputs: "any",
    hasPublicState: true,
  },
  Iterated: {
    declare: () => record("struct Iterated{F,T} <: Transducer; f::F; init::T; end"),
    wrap({ fields: [f, init] }, inner, { inputType }) {
      const advance = unary(f);
      return stateful(
        inner,
        () => initialize(init, f, inputType),
        (cell, input) => {
          const current = resolved(cell.state, input);
          cell.state = advance(current);
          cell.emit(inner, current);
        },
      );
    },
    outputType: ({ fields: [, init] }) => (kindOf(init) ? undefined : typeOf(init)),
    outputs: "one",
    hasPublicState: true,
  },
  FlagFirst: {
    declare: () => record("struct FlagFirst <: Transducer end"),
    wrap: (_, inner) =>
      stateful<boolean>(
        inner,
        () => true,
        (cell, input) => {
          cell.emit(inner, tuple(cell.state, input));
          cell.state = false;
        },
      ),
    outputType: (_, input) => pairType(Bool, input),
    outputs: "one",
    hasPublicState: true,
  },
  Interpose: {
    declare: () => record("struct Interpose{T} <: Transducer; sep::T; end"),
    wrap: ({ fields: [separator] }, inner) =>
      stateful<boolean>(
        inner,
        () => false,
        (cell, input) => {
          if (cell.state) cell.emit(inner, separator);
          if (cell.result instanceof Reduced) unsupported("the package's error for a fold that ends at a separator");
          cell.emit(inner, input);
          cell.state = true;
        },
      ),
    outputType: ({ fields: [separator] }, input) => input && unionOf([typeOf(separator), input]),
    outputs: "any",
  },
  Inject: {
    declare: () => record("struct Inject{T} <: Transducer; iterator::T; end"),
    wrap: ({ fields: [iterator] }, inner) =>
      stateful(
        inner,
        () => {
          const next = cursorOf(iterator);
          return { next, upcoming: next() };
        },
        (cell, input) => {
          const { next, upcoming } = cell.state;
          if (upcoming === undefined) return void (cell.result = stop(inner, cell.result));
          cell.emit(inner, tuple(input, upcoming));
          cell.state = { next, upcoming: next() };
        },
      ),
    outputType: ({ fields: [iterator] }, input) => pairType(input, eltypeOf(iterator)),
    outputs: "at most one",
  },
  AdHocXF: {
    declare: () => [
      record("struct AdHocXF{F,T,L} <: Transducer; f::F; init::T; onlast::L; end"),
      method("AdHocXF(f, init)", (f, init) => construct("AdHocXF", f, init, nothing)),
      record("struct ResultShim{S,R}; state::S; result::R; end"),
    ],
    wrap: (transducer, inner, { inputType }) => adHoc(transducer, inner, inputType),
    outputs: "any",
    only: "0.4",
  },
};

/** The program's function sees the state and the inner accumulator as one value, which the next step passes along. */
function adHoc({ fields: [f, init, onLast] }: Struct, inner: Reducer, inputType: InputType): Reducer {
  const downstream = new NativeFunction((shim, input?: Value) => {
    const [state, accumulator] = fieldsOf(shim);
    const result = input === undefined ? inner.complete(accumulator) : inner.step(accumulator, input);
    const updated = construct("ResultShim", state, unreduced(result));
    return result instanceof Reduced ? new Reduced(updated) : updated;
  });
  const resultIn = (shim: Value) => {
    if (kindOf(unreduced(shim)) !== "ResultShim") unsupported("this result of an `AdHocXF` function");
    const [, result] = fieldsOf(unreduced(shim));
    return shim instanceof Reduced ? new Reduced(result) : result;
  };
  return {
    start: (first) => construct("ResultShim", initialize(init, f, inputType), inner.start(first)),
    step(shim, input) {
      const updated = call(f, downstream, shim, input);
      return updated instanceof Reduced ? resultIn(updated) : updated;
    },
    complete: (shim) =>
      onLast === nothing ? inner.complete(resultIn(shim)) : resultIn(call(onLast, downstream, shim)),
  };
}
