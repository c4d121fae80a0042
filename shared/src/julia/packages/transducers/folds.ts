// The functions that run a pipeline for one result or for its effects.
import { type Definition, internalType, method, topic, type } from "../../registry/definitions";
import { builtIn, call, unary } from "../../runtime/calls";
import { elementsOf } from "../../runtime/iteration";
import type { Keywords } from "../../runtime/method-table";
import { toIndex } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { anyVector, nothing, type Value } from "../../runtime/values";
import { isClassic, onlyIn } from "./generation";
import { defaultInit } from "./initial-values";
import { finish, Reduced, unreduced } from "./reducer";
import { Fold, noTransducer, visiting } from "./reductions";
import { Eduction, stepThrough } from "./sources";
import { completing, concluded } from "./steps";
import { construct, NativeFunction, ownType } from "./values";

export const EXECUTORS = ["SequentialEx", "ThreadedEx", "DistributedEx"];

const SEQUENTIAL = /^(init|simd)$/;
const PARALLEL = /^(init|simd|basesize|threads_basesize|stoppable|nestlevel|nthreads)$/;

function initIn(options: Keywords, allowed: RegExp): Value {
  for (const name of options.keys()) if (!allowed.test(name)) unsupported(`the keyword \`${name}\` of a fold`);
  return options.get("init") ?? defaultInit();
}

const foldInOrder = (step: Value, transducer: Value, source: Value, options: Keywords) =>
  unreduced(new Fold(transducer, step, source).run(initIn(options, SEQUENTIAL)));

export const foldLeft: typeof foldInOrder = (step, ...rest) => foldInOrder(completing(step), ...rest);

/** Halves the inputs as threads would, since `init` and rounding make the chunks visible, and folds them in order. */
function foldInChunks({ rf: { reducer }, source, outputType }: Fold, init: Value, chunkSize: number): Value {
  const inputs = elementsOf(source);
  const fold = (from: number, to: number): Value => {
    if (to - from <= chunkSize) return stepThrough(reducer, reducer.start(init), anyVector(inputs.slice(from, to)));
    const middle = from + Math.floor((to - from) / 2);
    const combine = reducer.combine ?? unsupported("splitting the fold of a transducer with a state");
    const left = fold(from, middle);
    if (left instanceof Reduced) return left;
    const right = fold(middle, to);
    return right instanceof Reduced ? new Reduced(combine(left, right.value)) : combine(left, right);
  };
  return concluded(finish(reducer, fold(0, inputs.length)), outputType);
}

function foldAsIfThreaded(step: Value, transducer: Value, source: Value, options: Keywords): Value {
  const [fold, init, basesize] = [
    new Fold(transducer, step, source),
    initIn(options, PARALLEL),
    options.get("basesize"),
  ];
  const isSplit = basesize !== undefined && basesize !== nothing;
  return unreduced(isSplit ? foldInChunks(fold, init, Math.max(1, toIndex(basesize))) : fold.run(init));
}

const foldThreaded: typeof foldInOrder = (step, ...rest) => foldAsIfThreaded(completing(step), ...rest);

/** With a transducer, without one, and waiting for its source at the end of a pipe. */
function modernFold(name: string, fold: typeof foldInOrder): Definition {
  const run: typeof fold = (...args) => (onlyIn("0.4"), fold(...args));
  return [
    method(`${name}(step, xf::Transducer, source; options...)`, run),
    method(`${name}(step, source; options...)`, (step: Value, source: Value, options: Keywords) =>
      run(step, noTransducer(), source, options),
    ),
    method(
      `${name}(step; options...)`,
      (step: Value, options: Keywords) => new NativeFunction((source) => run(step, noTransducer(), source, options)),
    ),
  ];
}

/** 0.4 gives the last result of the function, and 0.2 only what it passed to `reduced`. */
function forEachOutput(effect: Value, transducer: Value, source: Value): Value {
  const perform = unary(effect);
  let last: Value = nothing;
  const visit = (output: Value) => {
    last = perform(output);
    return last instanceof Reduced ? new Reduced(last.value) : last;
  };
  const result = visiting(transducer, source, visit).run(nothing);
  if (result === nothing || !isClassic()) return result;
  return last instanceof Reduced ? last.value : nothing;
}

const mapped = (f: Value, source: Value) => new Eduction(construct("Map", f), source);

/** Base's reductions, which reach the package's fold for its own kinds of source. */
const reducing = (name: string, op: string): Definition => {
  const run = (source: Value, options: Keywords) => foldLeft(builtIn(op), noTransducer(), source, options);
  return [
    method(`Base.${name}(source::Foldable; options...)`, run),
    method(`Base.${name}(f, source::Foldable; options...)`, (f: Value, source: Value, options: Keywords) =>
      run(mapped(f, source), options),
    ),
  ];
};

const transduce = (transducer: Value, step: Value, init: Value, source: Value) =>
  new Fold(transducer, step, source).run(init);

export const folds = topic("Transducers", () => [
  method("transduce(xf::Transducer, step, init, source; simd=_)", transduce),
  method("transduce(rf::AbstractReduction, init, source; simd=_)", (rf, init, source) =>
    transduce(noTransducer(), rf, init, source),
  ),
  method("simple_transduce(xf::Transducer, step, init, source)", transduce),

  method("Base.foldl(step, xf::Transducer, source; options...)", foldLeft),
  method(
    "Base.mapfoldl(xf::Transducer, step, source; options...)",
    (xf: Value, step: Value, ...rest: [Value, Keywords]) => foldInOrder(step, xf, ...rest),
  ),
  method(
    "Base.mapreduce(xf::Transducer, step, source; options...)",
    (xf: Value, step: Value, ...rest: [Value, Keywords]) => foldAsIfThreaded(step, xf, ...rest),
  ),
  method("Base.reduce(step, xf::Transducer, source; options...)", (...args: Parameters<typeof foldThreaded>) => {
    onlyIn("0.4");
    return foldThreaded(...args);
  }),
  modernFold("foldxl", foldLeft),
  ["foldxt", "foldxd", "dreduce"].map((name) => modernFold(name, foldThreaded)),

  Object.entries({ foldl: foldLeft, reduce: foldThreaded }).map(([name, fold]) =>
    method(`Base.${name}(step, source::Foldable; options...)`, (step: Value, source: Value, options: Keywords) =>
      fold(step, noTransducer(), source, options),
    ),
  ),
  ["mapfoldl", "mapreduce"].map((name) =>
    method(
      `Base.${name}(f::Union{Function,Type}, step, source::Foldable; options...)`,
      (f: Value, step: Value, source: Value, options: Keywords) =>
        foldLeft(step, noTransducer(), mapped(f, source), options),
    ),
  ),
  Object.entries({ sum: "add_sum", prod: "mul_prod", maximum: "max", minimum: "min" }).map(([name, op]) =>
    reducing(name, op),
  ),

  method("Base.foreach(effect, xf::Transducer, source; simd=_)", forEachOutput),
  method("Base.foreach(effect, source::Reducible; simd=_)", (effect, source) =>
    forEachOutput(effect, noTransducer(), source),
  ),
  method("ifunreduced(f, x)", ifUnreduced),
  method("ifunreduced(f)", (f) => new NativeFunction((x) => ifUnreduced(f, x))),
  type("abstract type Executor end"),
  EXECUTORS.map((name) => [
    internalType(`struct ${name} <: Executor end`),
    method(`${name}(; simd=_, basesize=_)`, () => ownType(name).make()),
  ]),
  // Progress goes to a level of logging that is not shown.
  method("withprogress(source; interval=_)", (source) => (onlyIn("0.4"), new Eduction(noTransducer(), source))),
]);

function ifUnreduced(f: Value, x: Value): Value {
  onlyIn("0.4");
  return x instanceof Reduced ? x.value : call(f, x);
}
