// Eductions: making them from pipes and comprehensions, and iterating over them.
import { internalType, method, record, topic, type } from "../../registry/definitions";
import { iterable } from "../../registry/iterables";
import { builtIn, builtInFunction, call, unary } from "../../runtime/calls";
import { AbstractArrayName, Any } from "../../runtime/core-types";
import { cursorOf } from "../../runtime/iteration";
import type { Cursor } from "../../runtime/method-table";
import { getindex, isequal, truth } from "../../runtime/protocols";
import { unsupported } from "../../runtime/signals";
import { isa } from "../../runtime/subtype";
import { intRange, nothing, type Struct, type Sym, tuple, typeOf, type Value } from "../../runtime/values";
import { tick } from "../../runtime/world";
import { keepsCount } from "./collecting";
import { isClassic, onlyIn } from "./generation";
import { type Cell, Reduced, type Reducer, stateful } from "./reducer";
import { Fold, linksOf, noTransducer, reduction, visiting } from "./reductions";
import { Eduction } from "./sources";
import { requireCombining } from "./stages/grouping";
import { completing } from "./steps";
import { construct, InternalTransducer, isBaseType, ownType, pipeline, type Reduction } from "./values";

const [view, eachindex, ndims] = ["view", "eachindex", "ndims"].map(builtInFunction);

/** Takes only as many inputs as the next output needs. */
function cursorThrough({ transducer, source }: Eduction): Cursor {
  if (isa(source, AbstractArrayName.wrapper) && ndims(source) !== 1 && keepsCount(transducer) && !isClassic())
    unsupported("iterating over an eduction that has a shape");
  let pending: Value[] = [];
  let taken = 0;
  const { reducer } = visiting(transducer, source, (output) => (pending.push(output), nothing)).rf;
  const next = cursorOf(source);
  let accumulator: Value | undefined = reducer.start(nothing);
  return () => {
    if (taken === pending.length) [pending, taken] = [[], 0];
    for (; pending.length === 0 && accumulator !== undefined; tick()) {
      const input = next();
      const result = input === undefined ? reducer.complete(accumulator) : reducer.step(accumulator, input);
      accumulator = input === undefined || result instanceof Reduced ? undefined : result;
    }
    return taken < pending.length ? pending[taken++] : undefined;
  };
}

/** The maps, filters and concatenations that a comprehension is made of, and its source. */
function extracted(iterator: Value): Eduction {
  onlyIn("0.4");
  const around = (transducer: Value, inner: Value) => new Eduction(transducer, extracted(inner));
  if (iterator instanceof Eduction) return around(iterator.transducer, iterator.source);
  if (isBaseType(iterator, "Generator")) return around(construct("Map", iterator.fields[0]), iterator.fields[1]);
  if (isBaseType(iterator, "Filter")) return around(construct("Filter", iterator.fields[0]), iterator.fields[1]);
  if (isBaseType(iterator, "Flatten")) return around(call(ownType("Cat").whole), iterator.fields[0]);
  return new Eduction(noTransducer(), iterator);
}

function transducerOfComprehension(iterator: Value): Value {
  const { transducer, source } = extracted(iterator);
  return source === nothing ? transducer : unsupported("the error for a comprehension that has a source");
}

/** The indices of the slice being gathered. */
type Slice = { readonly first: number; readonly last: number; readonly key?: Value } | undefined;

/** An eduction of views of a collection. `extend` is told each index in turn. */
function slicing(name: string, collection: Value, extend: (slice: Slice, index: number, emit: Emit) => Slice): Value {
  onlyIn("0.4");
  const wrap = (inner: Reducer) => {
    requireCombining(inner, name);
    const emitter = (cell: Cell<Slice>) => (first: number, last: number) =>
      cell.emit(
        inner,
        typeof collection === "string"
          ? builtInFunction("SubString")(collection, first, last)
          : view(collection, intRange(first, last)),
      );
    return stateful<Slice>(
      inner,
      () => undefined,
      (cell, index) => void (cell.state = extend(cell.state, index as number, emitter(cell))),
      (cell) => cell.state && emitter(cell)(cell.state.first, cell.state.last),
    );
  };
  return new Eduction(new InternalTransducer(wrap), eachindex(collection));
}

type Emit = (first: number, last: number) => void;

function runsOf({ fields: [f] }: Struct, array: Value): Value {
  const keyOf = unary(f);
  if (builtInFunction("isempty")(array) === true) unsupported("partitioning an empty array");
  return slicing("PartitionBy", array, (slice, index, emit) => {
    const key = keyOf(getindex(array, index));
    if (slice && isequal(key, slice.key!)) return { ...slice, last: index };
    if (slice) emit(slice.first, slice.last);
    return { first: index, last: index, key };
  });
}

function piecesOf({ fields: [f, keepsEnd, keepsEmpty] }: Struct, collection: Value): Value {
  const isEnd = unary(f);
  return slicing("SplitBy", collection, (slice, index, emit) => {
    const first = slice?.first ?? index;
    if (!truth(isEnd(getindex(collection, index)))) return { first, last: index };
    if (keepsEnd) emit(first, index);
    else if (slice || keepsEmpty) emit(first, slice?.last ?? index - 1);
    return undefined;
  });
}

function property({ transducer, source }: Eduction, name: Sym): Value {
  if (name.name === "coll") return source;
  if (name.name !== "rf") unsupported(`the field \`${name.name}\` of an Eduction`);
  return new Fold(transducer, completing(builtIn(isClassic() ? "push!" : "BangBang.push!!")), source).rf;
}

function elementType({ transducer, source }: Eduction): Value {
  if (!isClassic()) return Any;
  return new Fold(transducer, nothing, source).outputType() ?? unsupported("the inferred element type of an eduction");
}

const flag = (value: Value) => (typeof value === "boolean" ? value : typeOf(value).params[0]);
const COMPREHENSIONS = ["Base.Generator", "Iterators.Filter", "Iterators.Flatten"];

export const eductions = topic("Transducers", () => [
  type("abstract type Reducible end"),
  type("abstract type Foldable <: Reducible end"),
  record("struct AdHocFoldable{F,C} <: Foldable; f::F; coll::C; end"),
  method("AdHocFoldable(f)", (f) => construct("AdHocFoldable", f, nothing)),

  internalType("struct Eduction <: Foldable end"),
  method("eduction(xf::Transducer, source)", (xf, source) => new Eduction(xf, source)),
  method("eduction(source::Eduction)", extracted),
  method("(xf::Transducer)(source)", (xf, source) => (onlyIn("0.4"), new Eduction(xf, source))),
  method("setinput(ed::Eduction, source)", (ed: Eduction, source: Value) => new Eduction(ed.transducer, source)),
  method("Base.getproperty(ed::Eduction, name::Symbol)", property),
  iterable("Eduction", cursorThrough),
  method("(::Type{Base.IteratorSize})(::Type{<:Reducible})", () => builtInFunction("SizeUnknown")()),
  method("Base.unique(ed::Eduction)", () => unsupported("the element type that `unique` finds for an eduction")),
  method("Base.eltype(ed::Eduction)", elementType),
  method("Base.eltype(::Type{Eduction})", () => (isClassic() ? unsupported("the element type of an eduction") : Any)),
  ["length", "size"].map((name) =>
    method(`Base.${name}(ed::Eduction)`, ({ transducer, source }: Eduction) => {
      onlyIn("0.4");
      return keepsCount(transducer) ? builtInFunction(name)(source) : unsupported(`the ${name} of this eduction`);
    }),
  ),

  method("Transducer(ed::Eduction)", (ed: Eduction) => ed.transducer),
  method("Transducer(rf::AbstractReduction)", (rf: Reduction) =>
    pipeline(...linksOf(rf).flatMap(({ xform }) => xform ?? [])),
  ),
  COMPREHENSIONS.map((name) => [
    method(`eduction(iterator::${name})`, extracted),
    method(`Transducer(iterator::${name})`, transducerOfComprehension),
  ]),
  method("extract_transducer(iterator)", (iterator) => {
    const { transducer, source } = extracted(iterator);
    return tuple(transducer, source);
  }),
  method("retransform(rf, iterator)", (rf, iterator) => {
    const { transducer, source } = extracted(iterator);
    return tuple(reduction(transducer, rf), source);
  }),

  method("(xf::PartitionBy)(array::AbstractArray)", runsOf),
  internalType("struct SplitBy; f; keepend; keepempty; end"),
  method("SplitBy(f; keepend::Union{Bool,Val}=false, keepempty::Union{Bool,Val}=false)", (f, keepsEnd, keepsEmpty) =>
    ownType("SplitBy").make(f, flag(keepsEnd), flag(keepsEmpty)),
  ),
  method("(split::SplitBy)(collection::Union{AbstractVector,String})", piecesOf),
]);
