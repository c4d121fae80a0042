// Transducers that turn each input into outputs, without any state.
import { constant, internalType, method, record } from "../../../registry/definitions";
import { apply, builtInFunction, unary } from "../../../runtime/calls";
import { AbstractArrayName, Float64, Int64, StringType } from "../../../runtime/core-types";
import { elementsOf } from "../../../runtime/iteration";
import { eltypeOf, getindex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { nothing, singleton, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { Unstarted } from "../initial-values";
import { mapping, type Reducer, stateless } from "../reducer";
import { declaredElementType, feed } from "../sources";
import { builtInName, construct, NativeFunction, ownType, pipeline } from "../values";
import { countAtLeast, type Stage, type Stages } from "./stage";

const [get, something, valtype, setindex, broadcast] = ["get", "something", "valtype", "setindex!", "broadcast"].map(
  builtInFunction,
);

function resultType(f: Value, input: TypeLike | undefined): TypeLike | undefined {
  const name = builtInName(f) ?? "";
  if (name === "identity") return input;
  const isFloatValued = /^(a?(sin|cos|tan)h?|(exp|log)(2|10)?|sqrt|cbrt|float)$/.test(name);
  return isFloatValued && (input === Int64 || input === Float64) ? Float64 : undefined;
}

function replacementType(table: Value): TypeLike {
  const isSequence = isa(table, AbstractArrayName.wrapper) || typeOf(table) === StringType;
  return isSequence ? eltypeOf(table) : (valtype(table) as TypeLike);
}

const concatenating: Pick<Stage, "wrap" | "outputType" | "outputs"> = {
  wrap: (_, inner) => stateless(inner, (accumulator, input) => feed(inner, accumulator, input)),
  outputType: (_, input) => input && declaredElementType(input),
  outputs: "any",
};

/** Passes on what a function gives, unless that is `nothing`. */
const keeping = (unwrap: (output: Value) => Value): Stage["wrap"] => {
  return ({ fields: [f] }, inner) => {
    const outputOf = unary(f);
    return stateless(inner, (accumulator, input) => {
      const output = outputOf(input);
      return output === nothing ? accumulator : inner.step(accumulator, unwrap(output));
    });
  };
};

const indexing = (name: string) => {
  const make = (array: Value, inbounds: Value) => new Struct(ownType(name).of(inbounds, typeOf(array)), [array]);
  return [
    record(`struct ${name}{inbounds,A} <: Transducer; array::A; end`),
    method(`${name}(array)`, (array) => make(array, false)),
    method(`${name}{inbounds}(array) where {inbounds}`, make),
  ];
};

/** Runs one fold for each element of the broadcast shape of the inputs. */
function elementwise(inner: Reducer): Reducer {
  const waiting = (accumulator: Value) => accumulator instanceof Waiting;
  const each = (run: (...args: Value[]) => Value, ...args: Value[]) => broadcast(new NativeFunction(run), ...args);
  return {
    start: (init) => new Waiting(init),
    step: (accumulator, input) =>
      waiting(accumulator)
        ? each((x) => inner.step(inner.start(accumulator.run()), x), input)
        : each(inner.step, accumulator, input),
    complete(accumulator) {
      if (waiting(accumulator)) unsupported("`Broadcasting` without inputs");
      return each((state) => {
        const result = inner.complete(state);
        return result instanceof Unstarted ? unsupported("`Broadcasting` with an empty fold") : result;
      }, accumulator);
    },
  };
}

/** Holds `init` until the first input tells the shape. */
class Waiting extends NativeFunction {
  constructor(init: Value) {
    super(() =>
      isa(init, AbstractArrayName.wrapper) || init instanceof Tuple ? unsupported("broadcasting this `init`") : init,
    );
  }
}

export const mappingStages: Stages = {
  Map: {
    declare: () => record("struct Map{F} <: Transducer; f::F; end"),
    wrap: ({ fields: [f] }, inner) => mapping(inner, unary(f)),
    outputType: ({ fields: [f] }, input) => resultType(f, input),
    outputs: "one",
  },
  MapSplat: {
    declare: () => record("struct MapSplat{F} <: Transducer; f::F; end"),
    wrap: ({ fields: [f] }, inner) => mapping(inner, (input) => apply(f, elementsOf(input))),
    outputs: "one",
  },
  Replace: {
    declare: () => record("struct Replace{D} <: Transducer; d::D; end"),
    wrap: ({ fields: [table] }, inner) => mapping(inner, (input) => get(table, input, input)),
    outputType: ({ fields: [table] }, input) => input && unionOf([input, replacementType(table)]),
    outputs: "one",
  },
  Cat: {
    declare: () => [
      record("struct Cat <: Transducer end"),
      constant("MapCat", "Composition{<:Map,<:Cat}"),
      method("(::Type{Composition{<:Map,<:Cat}})(f)", (f) =>
        pipeline(construct("Map", f), singleton(ownType("Cat").of())),
      ),
    ],
    ...concatenating,
  },
  TCat: {
    declare: () => [
      record("struct TCat <: Transducer; basesize::Int; end"),
      method("TCat(basesize::Int)", (size) => ownType("TCat").make(countAtLeast(1, size))),
    ],
    ...concatenating,
    only: "0.4",
  },
  Keep: {
    declare: () => record("struct Keep{F} <: Transducer; f::F; end"),
    wrap: keeping((output) => output),
    outputs: "at most one",
  },
  KeepSomething: {
    declare: () => [
      record("struct KeepSomething{F} <: Transducer; f::F; end"),
      method("KeepSomething()", () => construct("KeepSomething", builtInFunction("identity").value())),
    ],
    wrap: keeping(something),
    outputs: "at most one",
    only: "0.4",
  },
  GetIndex: {
    declare: () => indexing("GetIndex"),
    wrap: ({ fields: [array] }, inner) => mapping(inner, (index) => getindex(array, index)),
    outputType: ({ fields: [array] }, input) => (input === Int64 ? eltypeOf(array) : undefined),
    outputs: "one",
  },
  SetIndex: {
    declare: () => indexing("SetIndex"),
    wrap: ({ fields: [array] }, inner) =>
      mapping(inner, (input) => {
        if (!(input instanceof Tuple) || input.items.length !== 2) unsupported("this input of `SetIndex`");
        const [index, value] = input.items;
        setindex(array, value, index);
        return value;
      }),
    outputs: "one",
  },
  Broadcasting: {
    declare: () => record("struct Broadcasting <: Transducer end"),
    wrap: (_, inner) => elementwise(inner),
    outputs: "any",
    only: "0.4",
  },
  UseSIMD: {
    declare: () => record("struct UseSIMD{ivdep} <: Transducer end"),
    wrap: (_, inner) => inner,
    outputType: (_, input) => input,
    outputs: "any",
  },
  NondeterministicThreading: {
    declare: () => [
      internalType("struct NondeterministicThreading <: Transducer end"),
      method("NondeterministicThreading(; basesize=_, ntasks=_)", () => ownType("NondeterministicThreading").make()),
    ],
    wrap: (_, inner) => inner,
    outputs: "any",
    only: "0.4",
  },
};
