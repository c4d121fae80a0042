// CartesianIndex, and the arrays of all of an array's indices.
import { method, opaqueType, procedure, since, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Int64 } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { type Output, shown } from "../../../runtime/output";
import { getindex, toIndex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import type { DataType } from "../../../runtime/types";
import { intRange, type Struct, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { dimsOf, LazyArray } from "../common/access";
import { coordinatesAt, countOf, type Dims, offsetAt } from "../common/shapes";
import { cartesianIndex, coordinatesOf, elementTypeOf, isColon, isInteger, isRange, oneTo } from "../common/types";
import {
  firstOf,
  isBuiltInRange,
  isUnitRange,
  lastOf,
  minus,
  plus,
  rangeCount,
  rangeReader,
  stepOf,
  times,
} from "../ranges/elements";
import { elementsAt } from "./elements";
import { picksOf } from "./selection";

const [colon, isIn, axes, min, max, reverse, intersect] = [":", "in", "axes", "min", "max", "reverse", "intersect"].map(
  builtInFunction,
);
const [CartesianIndices, LinearIndices] = ["CartesianIndices", "LinearIndices"].map(typeNamed);

const indexOf = (coordinates: readonly Value[]) => cartesianIndex(new Tuple(coordinates));

/** `CartesianIndices` or `LinearIndices` */
export class IndexGrid extends LazyArray {
  readonly type: DataType;
  readonly dims: Dims;
  private readonly readers: ((offset: number) => Value)[];

  constructor(
    readonly ranges: readonly Struct[],
    readonly isLinear = false,
  ) {
    super();
    this.type = (isLinear ? LinearIndices : CartesianIndices).of(ranges.length, new Tuple(ranges).type);
    this.dims = ranges.map(rangeCount);
    this.readers = ranges.map(rangeReader);
  }

  peek(offset: number): Value {
    return this.isLinear ? offset + 1 : indexOf(coordinatesAt(offset, this.dims).map((at, d) => this.readers[d](at)));
  }

  override getField(name: string): Value | undefined {
    return name === "indices" ? new Tuple(this.ranges) : undefined;
  }

  isIdenticalTo(other: object): boolean {
    return shown(new Tuple(this.ranges)) === shown(new Tuple((other as IndexGrid).ranges));
  }
}

export function gridOver(sizes: readonly Value[], isLinear = false): IndexGrid {
  if (sizes.some(isInteger) && !sizes.every(isInteger) && !has("sizesMixWithRanges"))
    unsupported("indices over both sizes and ranges");
  const ranges = sizes.map((size) => (isInteger(size) ? oneTo(toIndex(size)) : size));
  const isUsable = (range: Value) =>
    isBuiltInRange(range) &&
    elementTypeOf(range) === Int64 &&
    (isUnitRange(range) || (!isLinear && known.StepRange.isTypeOf(range) && has("cartesianIndicesTakeSteps")));
  return ranges.every(isUsable) ? new IndexGrid(ranges as Struct[], isLinear) : unsupported("indices over such ranges");
}

function flattened(parts: readonly Value[]): Value {
  return indexOf(parts.flatMap((part) => (isInteger(part) ? [toIndex(part)] : coordinatesOf(part))));
}

function withRank(index: Value, rank: Value): Value {
  return coordinatesOf(index).length === rank
    ? index
    : unsupported("a CartesianIndex with another number of coordinates");
}

const pairwise = (a: Value, b: Value, f: (x: Value, y: Value) => Value) =>
  coordinatesOf(a).map((x, d) => f(x, coordinatesOf(b)[d]));
const constantIndex = (rank: Value, value: number) => indexOf(new Array<number>(rank as number).fill(value));

function isBefore(a: Value, b: Value): boolean {
  const d = coordinatesOf(a).findLastIndex((x, at) => x !== coordinatesOf(b)[at]);
  return d >= 0 && coordinatesOf(a)[d] < coordinatesOf(b)[d];
}

/** The index one step on in the array's order. It may leave the array in the last dimension. */
function stepped(array: Value, index: Value, by: number): Value {
  const dims = dimsOf(array);
  const offset =
    offsetAt(
      coordinatesOf(index).map((x) => x - 1),
      dims,
    ) + by;
  if (offset < 0) return indexOf([...dims.slice(0, -1), 0]);
  return indexOf(coordinatesAt(offset, [...dims.slice(0, -1), Number.MAX_SAFE_INTEGER]).map((x) => x + 1));
}

function subgrid(grid: IndexGrid, indices: readonly Value[]): Value {
  const isBlock =
    indices.length === grid.dims.length &&
    indices.length > 0 &&
    indices.every((index) => isColon(index) || isRange(index));
  if (!isBlock || !has("cartesianIndicesShownBriefly")) return elementsAt(grid, indices);
  return gridOver(grid.ranges.map((range, d) => (isColon(indices[d]) ? range : getindex(range, indices[d]))));
}

function gridText({ ranges }: IndexGrid): string {
  return `CartesianIndices(${shown(new Tuple(ranges.map((range) => (known.OneTo.isTypeOf(range) ? range.fields[0] : range))))})`;
}

export const cartesianIndexing = topic("Base", () => [
  type("abstract type AbstractCartesianIndex{N} end"),
  type("struct CartesianIndex{N} <: AbstractCartesianIndex{N}; I::NTuple{N,Int}; end"),
  method("CartesianIndex(parts::Union{Integer,CartesianIndex}...)", flattened),
  method("CartesianIndex(parts::Tuple{Vararg{Union{Integer,CartesianIndex}}})", (parts: Tuple) =>
    flattened(parts.items),
  ),
  since(
    "cartesianIndicesIntersect",
    method("intersect(a::CartesianIndices, b::CartesianIndices)", (a: IndexGrid, b: IndexGrid) =>
      a.ranges.length === b.ranges.length
        ? gridOver(a.ranges.map((range, d) => intersect(range, b.ranges[d])))
        : unsupported("intersecting indices of different ranks"),
    ),
  ),
  method("CartesianIndex{N}(parts::Integer...) where N", (parts: Value[], N: Value) => withRank(flattened(parts), N)),
  method("CartesianIndex{N}(parts::Tuple{Vararg{Integer}}) where N", (parts: Tuple, N) =>
    withRank(flattened(parts.items), N),
  ),
  procedure("show(io::IO, i::CartesianIndex)", (io: Output, i: Struct) =>
    io.write(`CartesianIndex${shown(i.fields[0])}`),
  ),
  method("Tuple(i::CartesianIndex)", (i: Struct) => i.fields[0]),
  method("eltype(::Type{<:CartesianIndex})", () => Int64),
  method("length(i::CartesianIndex)", (i) => coordinatesOf(i).length),
  method("length(::Type{CartesianIndex{N}}) where N", (_, N) => N),
  method("getindex(i::CartesianIndex, d::Integer)", (i: Struct, d) => getindex(i.fields[0], d)),
  method("iterate(i::CartesianIndex)", () =>
    throwError(
      "iteration is deliberately unsupported for CartesianIndex. Use `I` rather than `I...`, or use `Tuple(I)...`",
    ),
  ),
  method("convert(::Type{T}, i::CartesianIndex{1}) where T<:Number", (T, i) =>
    builtInFunction("convert")(T, coordinatesOf(i)[0]),
  ),
  Object.entries({ "+": plus, "-": minus, min, max }).map(([name, f]) =>
    method(`${name}(a::CartesianIndex{N}, b::CartesianIndex{N}) where N`, (a, b) => indexOf(pairwise(a, b, f))),
  ),
  method("-(i::CartesianIndex)", (i) => indexOf(coordinatesOf(i).map((x) => minus(x)))),
  method("*(k::Int, i::CartesianIndex)", (k, i) => indexOf(coordinatesOf(i).map((x) => times(k, x)))),
  method("*(i::CartesianIndex, k::Int)", (i, k) => times(k, i)),
  method("isless(a::CartesianIndex{N}, b::CartesianIndex{N}) where N", (a, b) => isBefore(a, b)),
  Object.entries({ zero: 0, oneunit: 1 }).flatMap(([name, value]) => [
    method(`${name}(::CartesianIndex{N}) where N`, (_, N) => constantIndex(N, value)),
    method(`${name}(::Type{CartesianIndex{N}}) where N`, (_, N) => constantIndex(N, value)),
  ]),
  method("nextind(A::AbstractArray{<:Any,N}, i::CartesianIndex{N}) where N", (A, i) => stepped(A, i, 1)),
  method("prevind(A::AbstractArray{<:Any,N}, i::CartesianIndex{N}) where N", (A, i) => stepped(A, i, -1)),

  opaqueType("struct CartesianIndices{N,R} <: AbstractArray{CartesianIndex{N},N} end"),
  opaqueType("struct LinearIndices{N,R} <: AbstractArray{Int,N} end"),
  ["CartesianIndices", "LinearIndices"].flatMap((name) => [
    method(`${name}(sizes::Tuple)`, (sizes: Tuple) => gridOver(sizes.items, name === "LinearIndices")),
    method(`${name}(A::AbstractArray)`, (A) => gridOver((axes(A) as Tuple).items, name === "LinearIndices")),
  ]),
  method("CartesianIndices(last::CartesianIndex)", (last) => gridOver(coordinatesOf(last))),
  method(":(a::CartesianIndex{N}, b::CartesianIndex{N}) where N", (a, b) => gridOver(pairwise(a, b, colon))),
  method(":(a::CartesianIndex{N}, step::CartesianIndex{N}, b::CartesianIndex{N}) where N", (a, step, b) =>
    gridOver(coordinatesOf(a).map((x, d) => colon(x, coordinatesOf(step)[d], coordinatesOf(b)[d]))),
  ),
  method("getindex(grid::CartesianIndices, indices...)", subgrid),
  method("first(grid::CartesianIndices)", (grid: IndexGrid) => indexOf(grid.ranges.map(firstOf))),
  method("last(grid::CartesianIndices)", (grid: IndexGrid) => indexOf(grid.ranges.map(lastOf))),
  method(
    "getindex(grid::LinearIndices, positions::OrdinalRange{Int})",
    (grid: IndexGrid, positions) => (picksOf(grid, [positions]), getindex(intRange(1, countOf(grid.dims)), positions)),
  ),
  method("first(grid::LinearIndices)", () => 1),
  method("last(grid::LinearIndices)", (grid: IndexGrid) => grid.dims.reduce((a, b) => a * b, 1)),
  method(
    "in(i::CartesianIndex, grid::CartesianIndices)",
    (i, { ranges }: IndexGrid) =>
      coordinatesOf(i).length === ranges.length && ranges.every((range, d) => truth(isIn(coordinatesOf(i)[d], range))),
  ),
  since(
    "cartesianIndicesTakeSteps",
    method("step(grid::CartesianIndices)", (grid: IndexGrid) => indexOf(grid.ranges.map(stepOf))),
    method("reverse(grid::CartesianIndices)", (grid: IndexGrid) =>
      gridOver(grid.ranges.map((range) => reverse(range))),
    ),
  ),
  since(
    "linearIndicesShownAsCalls",
    procedure("show(io::IO, grid::LinearIndices)", (io: Output, grid: IndexGrid) =>
      io.write(`LinearIndices(${shown(new Tuple(grid.ranges))})`),
    ),
  ),
  since(
    "cartesianIndicesShownBriefly",
    procedure("show(io::IO, grid::CartesianIndices)", (io: Output, grid: IndexGrid) => io.write(gridText(grid))),
    procedure("show(io::IO, ::PlainText, grid::CartesianIndices)", (io: Output, _, grid: IndexGrid) =>
      io.write(gridText(grid)),
    ),
  ),
]);
