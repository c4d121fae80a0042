// Composing transducers, and making reducing functions of them and of each other.
import { constant, type Definition, internalType, method, record, topic, type } from "../../registry/definitions";
import { builtInFunction } from "../../runtime/calls";
import { equals } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import type { TypeLike } from "../../runtime/types";
import { nothing, singleton, sym, type Tuple, type Value } from "../../runtime/values";
import { onlyIn } from "./generation";
import { linksOf, reduction } from "./reductions";
import { families } from "./stages";
import { completing, HOOKS, multicasting, reducerOf } from "./steps";
import { construct, fieldsOf, kindOf, NativeFunction, ownType, pipeline, type Reduction } from "./values";

const modern = <Args extends never[]>(body: (...args: Args) => Value) => {
  return (...args: Args) => (onlyIn("0.4"), body(...args));
};

/** Marks the innermost loop, which is the one after the last `Cat`. */
function withSimd(rf: Reduction, simd: Value): Reduction {
  const flag = typeof simd === "boolean" ? simd : simd === sym("ivdep") || unsupported("this value of `simd`");
  const links = linksOf(rf);
  const kinds = links.map(({ xform }) => xform && kindOf(xform));
  if (!flag || kinds.includes("UseSIMD")) return rf;
  const stages = links.flatMap(({ xform }) => xform ?? []);
  stages.splice(kinds.lastIndexOf("Cat") + 1, 0, singleton(ownType("UseSIMD").of(simd !== true)));
  return reduction(pipeline(...stages), links.at(-1)!.inner, rf.inputType);
}

const reducingFunction = (transducer: Value, step: Value, simd: Value) => withSimd(reduction(transducer, step), simd);

function haveEqualParts(a: Reduction, b: Reduction): boolean {
  const [first, second] = [a, b].map((rf) => linksOf(rf).map(({ xform, inner }) => xform ?? inner));
  return first.length === second.length && first.every((part, index) => equals(part, second[index]) === true);
}

/** `wheninit` and its kin, with and without the reducing function. */
function hook(name: (typeof HOOKS)[number]): Definition {
  const set = (f: Value, op: Value) => {
    const fields = kindOf(op) === "AdHocRF" ? fieldsOf(op) : [op, ...HOOKS.map(() => nothing)];
    return ownType("AdHocRF").make(...fields.with(HOOKS.indexOf(name) + 1, f));
  };
  return [method(`when${name}(f, op)`, set), method(`when${name}(f)`, (f) => new NativeFunction((op) => set(f, op)))];
}

const stepping = (rf: Value, accumulator: Value, input: Value) => reducerOf(rf).step(accumulator, input);
const composeAll = (functions: Value[]) => builtInFunction("∘")(...functions);

export const composing = topic("Transducers", () => [
  // Whether its name is printed with the package's differs between the generations.
  internalType("abstract type Transducer end"),
  type("abstract type AbstractFilter <: Transducer end"),
  record("struct Composition{XO<:Transducer,XI<:Transducer} <: Transducer; outer::XO; inner::XI; end"),
  record("struct IdentityTransducer <: Transducer end"),
  internalType("struct InternalTransducer <: Transducer end"),
  internalType("struct NativeFunction <: Function end"),
  method("(f::NativeFunction)(args...)", (f: NativeFunction, args: Value[]) => f.run(...args)),
  method("Broadcast.broadcastable(xf::Transducer)", (xf) => builtInFunction("Ref")(xf)),

  method("Base.|>(first::Transducer, second::Transducer)", pipeline),
  method(
    "Base.∘(second::Transducer, first::Transducer)",
    modern((second: Value, first: Value) => pipeline(first, second)),
  ),
  method("compose(functions...)", modern(composeAll)),
  method(
    "opcompose(functions...)",
    modern((functions: Value[]) => composeAll(functions.toReversed())),
  ),
  constant("⨟", "opcompose"),

  type("abstract type AbstractReduction <: Function end"),
  internalType("struct Reduction{X<:Transducer,I} <: AbstractReduction end"),
  internalType("struct BottomRF{F} <: AbstractReduction end"),
  constant("R_", "Reduction{<:X} where X"),
  method("reducingfunction(xf::Transducer, step; simd=false)", modern(reducingFunction)),
  method("reducingfunction(xf::Transducer, step, intype::Type; simd=false)", (xf, step, intype, simd) => {
    onlyIn("0.2");
    return withSimd(
      reduction(xf, step, () => intype as TypeLike),
      simd,
    );
  }),
  method("maybe_usesimd(rf::AbstractReduction, simd)", withSimd),
  method("Base.==(a::AbstractReduction, b::AbstractReduction)", haveEqualParts),
  record("struct ReducingFunctionTransform{T<:Transducer} <: Function; xf::T; end"),
  method(
    "Base.adjoint(xf::Transducer)",
    modern((xf: Value) => construct("ReducingFunctionTransform", xf)),
  ),
  method("Base.adjoint(f::ReducingFunctionTransform)", (f) => fieldsOf(f)[0]),
  method("(f::ReducingFunctionTransform)(step; simd=false)", (f, step, simd) =>
    reducingFunction(fieldsOf(f)[0], step, simd),
  ),
  method("Base.∘(f::ReducingFunctionTransform, g::ReducingFunctionTransform)", (f, g) =>
    construct("ReducingFunctionTransform", pipeline(fieldsOf(f)[0], fieldsOf(g)[0])),
  ),

  method("right(left, right)", (_, right) => right),
  method("right(right)", (right) => right),
  type("struct Completing{F} <: Function; f::F; end"),
  method("Completing(f)", completing),
  ["TeeRF", "ProductRF"].map((name) => [
    internalType(`struct ${name} <: Function; fs; end`),
    method(`${name}(functions::Tuple)`, (functions: Tuple) => multicasting(name, functions.items)),
    method(`${name}(first, rest...)`, (first: Value, rest: Value[]) => multicasting(name, [first, ...rest])),
  ]),
  internalType(`struct AdHocRF <: Function; next; ${HOOKS.join("; ")}; end`),
  HOOKS.map(hook),
  ["AbstractReduction", "TeeRF", "ProductRF", "AdHocRF"].map((name) =>
    method(`(rf::${name})(accumulator, input)`, stepping),
  ),
]);

export const stageTopics = families().map((family) =>
  topic("Transducers", () => Object.values(family).map((stage) => stage.declare())),
);
