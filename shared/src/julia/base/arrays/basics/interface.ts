// The names of the array types, and what every AbstractArray derives from its `size` and `IndexStyle`.
import { constant, method, record, since, topic, type } from "../../../registry/definitions";
import { withCursor } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Any, ArrayName, BitArrayName, Int64 } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { cursorOver, elementsOf } from "../../../runtime/iteration";
import { throwMethodError } from "../../../runtime/method-errors";
import type { Cursor } from "../../../runtime/method-table";
import { shown } from "../../../runtime/output";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType, type Type, unwrap } from "../../../runtime/types";
import { JuliaArray, nothing, singleton, Tuple, tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { accessOf, dimsOf, isLinear, LazyArray, read } from "../common/access";
import { bitArrayOf, isBitArray, isBitsUnion } from "../common/results";
import { areSameDims, axesTuple, countOf, throwMismatch } from "../common/shapes";
import { arrayParameters, CartesianIndex, elementTypeOf, oneTo, rankOf } from "../common/types";
import { isBuiltInRange } from "../ranges/elements";

const [size, axes, length, first, last, eachindex, indexStyle, cartesianIndices, linearIndices] = [
  "size",
  "axes",
  "length",
  "first",
  "last",
  "eachindex",
  "IndexStyle",
  "CartesianIndices",
  "LinearIndices",
].map(builtInFunction);
const remaining = builtInFunction("Iterators.rest");
const [IndexLinear, IndexCartesian] = ["IndexLinear", "IndexCartesian"].map(typeNamed);

const styleOf = (linear: boolean): Value => singleton((linear ? IndexLinear : IndexCartesian).of());

function ownSize(array: Value): Value {
  if (array instanceof JuliaArray || array instanceof LazyArray) return new Tuple(array.dims);
  return typeOf(array).name.isUserDefined
    ? throwMethodError(size.value(), array)
    : unsupported("the size of this array");
}

function along(all: Value, dimension: Value, beyond: Value): Value {
  const d = toIndex(dimension);
  return d < 1 ? unsupported("a dimension below 1") : ((all as Tuple).items[d - 1] ?? beyond);
}

const lengthsOf = (array: Value) => (size(array) as Tuple).items.map(toIndex);

function arrayCursor(array: Value): Cursor {
  if (array instanceof JuliaArray) return cursorOver(array.data);
  const access = accessOf(array);
  const count = countOf(access.dims);
  let offset = 0;
  return () => (offset < count ? read(access, offset++) : undefined);
}

/** The state of an `Array` is the next index. That of other arrays is Julia's own business. */
function iterateFrom(array: Value, state: Value): Value {
  const position = array instanceof JuliaArray ? state : state instanceof ArrayState ? state.position : undefined;
  if (
    typeof position !== "number" ||
    (array instanceof JuliaArray && array.type.name === BitArrayName && position < 0)
  ) {
    unsupported("making up the state of this iterator");
  }
  const access = accessOf(array);
  const isPlain = array instanceof JuliaArray && array.type.name === ArrayName;
  const offset = isPlain ? position - 1 : position;
  if (offset < 0 || offset >= countOf(access.dims)) return nothing;
  return tuple(read(access, offset), array instanceof JuliaArray ? position + 1 : new ArrayState(position + 1));
}

const IterationState = typeNamed("IterationState");

class ArrayState {
  constructor(readonly position: number) {}

  get type(): DataType {
    return IterationState.of();
  }
}

function firstState(array: Value): Value {
  return array instanceof JuliaArray ? Number(array.type.name === ArrayName) : new ArrayState(0);
}

function linearAxis(array: Value): Value {
  return rankOf(array) === 1 && !(array instanceof JuliaArray)
    ? (axes(array) as Tuple).items[0]
    : oneTo(toIndex(length(array)));
}

function sharedIndices(
  arrays: readonly Value[],
  linear = arrays.every((array) => isLinear(array) || rankOf(array) === 1),
): Value {
  const dims = arrays.map((array) => (linear ? [countOf(dimsOf(array))] : dimsOf(array)));
  if (arrays.length > 1 && linear !== arrays.every(isLinear)) unsupported("`eachindex` of these arrays together");
  if (dims.some((each) => !areSameDims(each, dims[0]))) {
    const listed = linear
      ? dims.map(([length]) => shown(oneTo(length)))
      : unsupported("the error of `eachindex` for these arrays");
    throwMismatch(
      `all inputs to eachindex must have the same indices, got ${listed.slice(0, -1).join(", ")} and ${listed.at(-1)}`,
    );
  }
  return linear ? oneTo(dims[0][0]) : cartesianIndices(axesTuple(dims[0]));
}

function keyType(type: Type): Value {
  const rank = arrayParameters(type).rank ?? unsupported("the keys of an array of unknown rank");
  return rank === 1 ? Int64 : CartesianIndex.of(rank);
}

function styleOfType(type: Type): Value {
  const body = unwrap(type);
  if (!(body instanceof DataType)) return styleOf(false);
  const { name, params } = body;
  if (name.isUserDefined) return styleOf(false);
  if (name.name === "SubArray") return styleOf(params[4] === true);
  if (name.name === "ReshapedArray") return styleOf((params[3] as DataType).params?.length === 0);
  if (name.name === "Adjoint" || name.name === "Transpose")
    return styleOf(arrayParameters(params[1] as Type).rank === 1);
  if (name.name === "ReinterpretArray") return indexStyle(params[3]);
  return styleOf(["Array", "BitArray", "LinearIndices", "GenericMemory", "CodeUnits"].includes(name.name));
}

export const arrayInterface = topic("Base", () => [
  constant("Vector", "Array{T,1} where T"),
  constant("Matrix", "Array{T,2} where T"),
  constant("VecOrMat", "Union{Vector{T},Matrix{T}} where T"),
  ["Abstract", "Dense"].flatMap((kind) => [
    constant(`${kind}Vector`, `${kind}Array{T,1} where T`),
    constant(`${kind}Matrix`, `${kind}Array{T,2} where T`),
    constant(`${kind}VecOrMat`, `Union{${kind}Vector{T},${kind}Matrix{T}} where T`),
  ]),
  constant("BitVector", "BitArray{1}"),
  constant("BitMatrix", "BitArray{2}"),
  constant("Dims", "NTuple{N,Int} where N"),

  type("abstract type IndexStyle end"),
  record("struct IndexLinear <: IndexStyle end"),
  record("struct IndexCartesian <: IndexStyle end"),
  method("IndexStyle(A::AbstractArray)", (A) => indexStyle(typeOf(A))),
  method("IndexStyle(type::Type{<:AbstractArray})", styleOfType),
  method("IndexStyle(::Type{<:AbstractRange})", () => styleOf(true)),
  method("IndexStyle(A::AbstractArray, others::AbstractArray...)", (A: Value, others: Value[]) =>
    styleOf([A, ...others].every(isLinear)),
  ),
  method("IndexStyle(a::IndexStyle, b::IndexStyle)", (a, b) => styleOf(known.IndexLinear.isTypeOf(a) && a === b)),

  method("size(A::AbstractArray)", ownSize),
  method("size(A::AbstractArray, d::Integer)", (A, d) => along(size(A), d, 1)),
  method("length(A::AbstractArray)", (A) => (A instanceof JuliaArray ? A.data.length : countOf(lengthsOf(A)))),
  method("axes(A)", (A) => axesTuple(lengthsOf(A))),
  method("axes(A::AbstractArray, d::Integer)", (A, d) => along(axes(A), d, oneTo(1))),
  method("axes1(A::AbstractArray)", (A) => axes(A, 1)),
  method("ndims(A::AbstractArray)", rankOf),
  method(
    "ndims(type::Type{<:AbstractArray})",
    (type: Type) =>
      (type instanceof DataType || has("openTypesHaveRank") ? arrayParameters(type).rank : undefined) ??
      unsupported("the rank of this type"),
  ),
  method("eltype(type::Type{<:AbstractArray})", (type: Type) => arrayParameters(type).element ?? Any),
  method("isempty(A::AbstractArray)", (A) => length(A) === 0),
  method("keytype(type::Type{<:AbstractArray})", keyType),
  method("keytype(A::AbstractArray)", (A) => keyType(typeOf(A))),
  method("valtype(type::Type{<:AbstractArray})", (type: Type) => arrayParameters(type).element ?? Any),
  method("valtype(A::AbstractArray)", (A) => arrayParameters(typeOf(A)).element!),
  method("parent(A::AbstractArray)", (A) => (A instanceof LazyArray ? (A.parent ?? A) : A)),
  method("isbitsunion(type::Type)", isBitsUnion),
  method("has_offset_axes(arrays...)", (arrays: Value[]) =>
    arrays.some((A) => (axes(A) as Tuple).items.some((axis) => first(axis) !== 1)),
  ),
  method("require_one_based_indexing(arrays::AbstractArray...)", (arrays: Value[]) => (arrays.forEach(dimsOf), true)),

  withCursor(
    method("iterate(A::AbstractArray)", (A) => iterateFrom(A, firstState(A))),
    arrayCursor,
  ),
  method("iterate(A::AbstractArray, state)", iterateFrom),
  since(
    "slurpingAssignments",
    method("rest(A::AbstractArray, state=_)", (A: Value, state?: Value) => {
      const elements = elementsOf(state === undefined ? A : remaining(A, state));
      return isBitArray(A) ? bitArrayOf(elements) : vectorOf(elementTypeOf(A), elements);
    }),
  ),
  method("eachindex(A::AbstractArray)", (A) => (rankOf(A) === 1 ? linearAxis(A) : sharedIndices([A]))),
  method("eachindex(A::AbstractArray, others::AbstractArray...)", (A: Value, others: Value[]) =>
    sharedIndices([A, ...others]),
  ),
  method("eachindex(style::IndexStyle, A::AbstractArray)", (style, A) =>
    sharedIndices([A], known.IndexLinear.isTypeOf(style)),
  ),
  method("eachindex(style::IndexLinear, A::Array, others::Array...)", (_: Value, A: Value, others: Value[]) =>
    sharedIndices([A, ...others]),
  ),
  method("keys(A::AbstractArray)", (A) => (rankOf(A) === 1 ? linearIndices : cartesianIndices)(A)),
  method("firstindex(A::AbstractArray)", (A) =>
    A instanceof JuliaArray || isBuiltInRange(A) ? 1 : first(linearAxis(A)),
  ),
  method("lastindex(A::AbstractArray)", (A) =>
    A instanceof JuliaArray || isBuiltInRange(A) || rankOf(A) !== 1 ? length(A) : last(eachindex(A)),
  ),
  method("firstindex(A, d)", (A, d) => first(axes(A, d))),
  method("lastindex(A, d)", (A, d) => last(axes(A, d))),
  method("nextind(A::AbstractArray, i::Int)", (_, i) => toIndex(i) + 1),
  method("prevind(A::AbstractArray, i::Int)", (_, i) => toIndex(i) - 1),
  method("size(A::Array, d::Integer)", (A, d) =>
    toIndex(d) < 1 ? throwError("arraysize: dimension out of range") : along(ownSize(A), d, 1),
  ),
]);
