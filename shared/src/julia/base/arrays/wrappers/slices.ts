// An array as a collection of its rows, columns or other slices.
import { before, constant, internalType, method, opaqueType, since, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { Tuple, typeOf, type Value } from "../../../runtime/values";
import { dimsOf, LazyArray, valuesOf } from "../common/access";
import { arrayLike, convertedArray } from "../common/results";
import {
  areSameDims,
  axesTuple,
  coordinatesAt,
  countOf,
  type Dims,
  dimensionWithin,
  integersIn,
  offsetAt,
  tabulate,
} from "../common/shapes";
import { colon, elementTypeOf, isArray, isColon, rankOf } from "../common/types";
import { normalizeIndices } from "../indexing/selection";
import { View, viewType } from "./views";

const [view, reshape, setindex, getindex, generator, identity] = [
  "view",
  "reshape",
  "setindex!",
  "getindex",
  "Generator",
  "identity",
].map(builtInFunction);
const [SlicesType, LazySlices] = ["Slices", "LazySlices"].map(typeNamed);

/** The indices of one slice: a position along each dimension that `map` sends to one of the outer ones, else a colon. */
const indicesOf = (map: readonly Value[], outer: Dims) =>
  map.map((d) => (isColon(d) ? d : outer[(d as number) - 1] + 1));

class Slices extends LazyArray {
  readonly type: DataType;
  readonly isLinear = false;

  /** @param isArrayType Before slices were arrays, a generator went through them, and only it may be seen. */
  constructor(
    readonly whole: Value,
    private readonly map: readonly Value[],
    readonly dims: Dims,
    isArrayType = true,
  ) {
    super();
    const first = indicesOf(
      map,
      dims.map(() => 0),
    );
    const isPlain = !(whole instanceof View) || countOf(dims) === 0;
    if (whole instanceof View && isPlain) unsupported("the slices of an empty view");
    const element = isPlain ? viewType(whole, normalizeIndices(whole, first)) : typeOf(view(whole, ...first));
    this.type = isArrayType
      ? SlicesType.of(typeOf(whole), new Tuple(map).type, axesTuple(dims).type, element, dims.length)
      : LazySlices.of(element);
  }

  peek(offset: number): Value {
    return view(this.whole, ...indicesOf(this.map, coordinatesAt(offset, this.dims)));
  }

  override store(offset: number, value: Value): void {
    setindex(this.whole, value, ...indicesOf(this.map, coordinatesAt(offset, this.dims)));
  }

  override getField(name: string): Value | undefined {
    return name === "parent" ? this.whole : undefined;
  }
}

function slicesAlong(array: Value, which: Value, drops = true, isArrayType = true): Slices {
  const dims = dimsOf(array);
  const along = integersIn(which).map((d) => dimensionWithin(d, dims.length));
  if (new Set(along).size < along.length) unsupported("slicing twice along one dimension");
  const map = dims.map((_, d) => (along.includes(d) ? (drops ? along.indexOf(d) : d) + 1 : colon()));
  return new Slices(
    array,
    map,
    drops ? along.map((d) => dims[d]) : dims.map((size, d) => (along.includes(d) ? size : 1)),
    isArrayType,
  );
}

const asMatrix = (array: Value) => (rankOf(array) === 1 ? reshape(array, dimsOf(array)[0], 1) : array);
const generated = (array: Value, d: Value) => generator(identity.value(), slicesAlong(array, d, true, false));

function mapSlices(f: Value, array: Value, which: Value): Value {
  const dims = dimsOf(array);
  const inner = [...new Set(integersIn(which).map((d) => dimensionWithin(d, dims.length)))].sort((a, b) => a - b);
  const outer = dims.map((size, d) => (inner.includes(d) ? 1 : size));
  if (countOf(outer) === 0 || inner.length === 0) unsupported("`mapslices` without slices");
  const results = tabulate(countOf(outer), (offset) =>
    call(f, getindex(array, ...coordinatesAt(offset, outer).map((at, d) => (inner.includes(d) ? colon() : at + 1)))),
  );
  const [first] = results;
  const isWhole = isArray(first) && rankOf(first) > 0;
  const shape = isWhole ? dimsOf(first) : [];
  const isUniform = results.every((each) =>
    isWhole ? isArray(each) && areSameDims(dimsOf(each), shape) : !isArray(each),
  );
  if (!isUniform || shape.slice(inner.length).some((size) => size !== 1))
    unsupported("`mapslices` with results of such shapes");
  const sizes = dims.map((size, d) => (inner.includes(d) ? (shape[inner.indexOf(d)] ?? 1) : size));
  const contents = results.map((each) => (isWhole ? valuesOf(each) : [each]));
  const values = tabulate(countOf(sizes), (offset) => {
    const at = coordinatesAt(offset, sizes);
    const slice =
      contents[
        offsetAt(
          at.map((x, d) => (inner.includes(d) ? 0 : x)),
          outer,
        )
      ];
    return slice[
      offsetAt(
        inner.map((d) => at[d]),
        inner.map((d) => sizes[d]),
      )
    ];
  });
  const type = isWhole ? elementTypeOf(first) : typeOf(first);
  return arrayLike(isWhole ? first : array, convertedArray(type, values).data, sizes, type);
}

export const slices = topic("Base", () => [
  type("abstract type AbstractSlices{T,N} <: AbstractArray{T,N} end"),
  opaqueType("struct Slices{P,SM,AX,S,N} <: AbstractSlices{S,N} end"),
  internalType("struct LazySlices{S} <: AbstractVector{S} end"),
  constant("RowSlices", "Slices{P,Tuple{Int,Colon},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}"),
  constant("ColumnSlices", "Slices{P,Tuple{Colon,Int},AX,S,1} where {P<:AbstractMatrix,AX,S<:AbstractVector}"),
  since(
    "slicesAreArrays",
    method("eachrow(A::AbstractVecOrMat)", (A) => slicesAlong(asMatrix(A), 1)),
    method("eachcol(A::AbstractVecOrMat)", (A) => slicesAlong(asMatrix(A), 2)),
    method("eachslice(A::AbstractArray; dims, drop::Bool=true)", (A, dims, drop) => slicesAlong(A, dims, truth(drop))),
    method("parent(s::Slices)", (s: Slices) => s.whole),
  ),
  before(
    "slicesAreArrays",
    method("eachrow(A::AbstractVecOrMat)", (A) => generated(asMatrix(A), 1)),
    method("eachcol(A::AbstractVecOrMat)", (A) => generated(asMatrix(A), 2)),
    method("eachslice(A::AbstractArray; dims::Int)", generated),
  ),
  method("mapslices(f, A::AbstractArray; dims)", mapSlices),
]);
