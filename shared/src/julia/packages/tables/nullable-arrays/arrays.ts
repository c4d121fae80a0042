// Making, converting, indexing and resizing an optional array, in either flavour.
import { areSameDims } from "../../../base/arrays/common/shapes";
import { arrayParameters } from "../../../base/arrays/common/types";
import {
  arrayLike,
  convertedArray,
  dimsOf,
  elementTypeOf,
  readDims,
  storeAll,
  valuesOf,
} from "../../../base/arrays/helpers";
import { constant, type Definition, method, opaqueType } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Any } from "../../../runtime/core-types";
import { getindex, isequal, promoteTypes, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { type DataType, isType, type Type, type TypeLike, TypeVar, unwrap } from "../../../runtime/types";
import { anyVector, type Value, vectorOf } from "../../../runtime/values";
import { checkSize } from "../../../runtime/world";
import { type Flavour, throwNull, unwrapped, wrappedType } from "../nullables/optional";
import {
  cellsOf,
  convertedCells,
  nullArray,
  OptionalArray,
  optionalArrayOf,
  presentCells,
  toOptionalArray,
  valueTypeOf,
} from "./optional-array";

const [indexLinear, deleteAt, reshape, fill, view] = ["IndexLinear", "deleteat!", "reshape", "fill!", "view"].map(
  builtInFunction,
);

/** The `T` that a type such as `NullableVector{T}` fixes, after checking any rank that it fixes. */
export function askedValueType(type: Type, rank: number): TypeLike | undefined {
  const [valueType, askedRank] = (unwrap(type) as DataType).params;
  if (typeof askedRank === "number" && askedRank !== rank) unsupported("converting to an array of another rank");
  return valueType instanceof TypeVar ? undefined : (valueType as TypeLike);
}

function offsetIn(array: OptionalArray, index: number): number {
  return index >= 1 && index <= array.mask.length
    ? index - 1
    : unsupported("the error for an index outside this array");
}

export function toPlainArray(flavour: Flavour, type: Type, array: Value, replacement?: Value): Value {
  const cells = cellsOf(array).map((cell) => cell ?? replacement ?? throwNull(flavour));
  const dims = dimsOf(array);
  const { element = valueTypeOf(flavour, array), rank = dims.length } = arrayParameters(type);
  return rank === dims.length ? convertedArray(element, cells, dims) : unsupported("converting to another rank");
}

function masked(flavour: Flavour, type: TypeLike, array: Value, isNull: (value: Value, at: number) => boolean): Value {
  const cells = valuesOf(array).map((value, at) => (isNull(value, at) ? undefined : value));
  return optionalArrayOf(flavour, type, convertedCells(type, cells), dimsOf(array));
}

export function concatenated(flavour: Flavour, vectors: readonly Value[]): OptionalArray {
  const type = vectors.map((vector) => valueTypeOf(flavour, vector)).reduce((a, b) => promoteTypes(a, b));
  const cells = vectors.flatMap(cellsOf);
  checkSize(cells.length);
  return optionalArrayOf(flavour, type, convertedCells(type, cells));
}

/** Lets a function that resizes a `Vector` do the same to an optional one. */
function resizing(vector: OptionalArray, name: string, args: readonly Value[]): Value {
  const elements = anyVector(valuesOf(vector));
  const result = builtInFunction(name)(elements, ...args);
  vector.replaceCells(convertedCells(vector.valueType, elements.data.map(unwrapped)));
  return result === elements ? vector : result;
}

function pushed(vector: OptionalArray, value: Value): Value {
  const { length } = vector.mask;
  checkSize(length + 1);
  vector.store(length, value);
  vector.values.length = length + 1;
  return vector;
}

export function padded(vector: OptionalArray, front: Value, back: Value): Value {
  const nulls = (count: Value) => cellsOf(nullArray(vector.flavour, Any, readDims([count])));
  vector.replaceCells([...nulls(front), ...cellsOf(vector), ...nulls(back)]);
  return vector;
}

/** The methods of `dropnull` and `dropnull!`, under a flavour's name for them. */
function dropping(flavour: Flavour): Definition {
  const present = (vector: Value) =>
    vector instanceof OptionalArray || valueTypeOf(flavour, vector) !== elementTypeOf(vector)
      ? vectorOf(valueTypeOf(flavour, vector), presentCells(vector))
      : arrayLike(vector, presentCells(vector));
  return [
    method(`${flavour.drop}(v::AbstractVector)`, present),
    method(`${flavour.drop}!(v::AbstractVector)`, (vector) => {
      const nulls = cellsOf(vector).flatMap((cell, offset) => (cell === undefined ? [offset + 1] : []));
      return present(deleteAt(vector, anyVector(nulls)));
    }),
  ];
}

export function arrayDefinitions(flavour: Flavour): Definition {
  const [array, vector] = [`${flavour.name}Array`, `${flavour.name}Vector`];
  const converted = (type: Type, A: Value) => toOptionalArray(flavour, A, askedValueType(type, dimsOf(A).length));
  const ofNulls = (type: Type, sizes: Value[]) => {
    const dims = sizes.length ? readDims(sizes) : [0];
    return nullArray(flavour, askedValueType(type, dims.length) ?? unsupported("an array of no element type"), dims);
  };
  return [
    opaqueType(`struct ${array}{T,N} <: AbstractArray{${flavour.name}{T},N} end`),
    constant(vector, `${array}{T,1} where T`),
    constant(`${flavour.name}Matrix`, `${array}{T,2} where T`),
    method(`(type::Type{<:${array}})(A::AbstractArray)`, converted),
    method(`(type::Type{<:${array}})(dims::Union{Int,Dims}...)`, ofNulls),
    method(`${array}(type::Type, dims::Union{Int,Dims}...)`, (type: Type, dims: Value[]) =>
      nullArray(flavour, type, readDims(dims)),
    ),
    method(`${array}(A::AbstractArray, mask::AbstractArray{Bool})`, (A, mask) => {
      if (!areSameDims(dimsOf(A), dimsOf(mask))) unsupported("a mask of another size");
      const flags = valuesOf(mask);
      return masked(flavour, elementTypeOf(A), A, (_, at) => flags[at] === true);
    }),
    method(`${array}(A::AbstractArray, type::Type, marker)`, (A, type: Type, marker) =>
      masked(flavour, type, A, (value) => (isType(marker) ? isa(value, marker) : isequal(value, marker))),
    ),
    method(`Base.convert(type::Type{<:${array}}, A::AbstractArray)`, converted),
    method(`Base.convert(type::Type{<:Array}, A::${array}, replacement=_)`, (type: Type, A: Value, other?: Value) =>
      toPlainArray(flavour, type, A, other),
    ),
    method(`(type::Type{<:Array})(A::${array})`, (type: Type, A) => toPlainArray(flavour, type, A)),
    dropping(flavour),

    method(`(::Type{IndexStyle})(::Type{<:${array}})`, () => indexLinear()),
    method(`Base.similar(A::${array}, type::Type, dims::Dims)`, (_, type: Type, dims) =>
      nullArray(flavour, wrappedType(type) ?? type, readDims([dims])),
    ),
    method(`Base.getindex(A::${array}, i::Int)`, (A: OptionalArray, i: number) => A.peek(offsetIn(A, i))),
    method(`Base.getindex(A::${array}, indices::${array})`, (A, indices) =>
      getindex(A, toPlainArray(flavour, Any, indices)),
    ),
    method(
      `Base.setindex!(A::${array}, x, i::Int)`,
      (A: OptionalArray, x, i: number) => (A.store(offsetIn(A, i), x), A),
    ),
    method(
      `Base.setindex!(A::${array}, x::Union{Number,AbstractString,${flavour.name}}, indices::Union{AbstractVector,Colon})`,
      (A, x, indices) => (fill(view(A, indices), x), A),
    ),
    method(`Broadcast.materialize!(destination::AbstractArray, A::${array})`, (destination, A) =>
      areSameDims(dimsOf(destination), dimsOf(A))
        ? storeAll(destination, valuesOf(A))
        : unsupported(`broadcasting a ${array} into another shape`),
    ),
    method(`Base.fill!(A::${array}, x)`, (A: OptionalArray, x) => (A.mask.forEach((_, at) => A.store(at, x)), A)),
    method(`Base.reshape(A::${array}, dims::Dims)`, (A: OptionalArray, dims) => {
      const shape = dimsOf(reshape(A.getField("isnull")!, dims));
      return new OptionalArray(flavour, A.valueType, A.values, A.mask, shape.length === 1 ? undefined : shape);
    }),
    method(`Base.vcat(A::${array}{T,1}, others::AbstractVector...) where T`, (A: Value, others: Value[]) =>
      concatenated(flavour, [A, ...others]),
    ),

    method(`Base.push!(v::${array}{T,1}, x) where T`, pushed),
    ["pop!", "popfirst!", "empty!"].map((name) =>
      method(`Base.${name}(v::${array}{T,1}) where T`, (v: OptionalArray) => resizing(v, name, [])),
    ),
    ["pushfirst!", "append!", "prepend!", "deleteat!"].map((name) =>
      method(`Base.${name}(v::${array}{T,1}, x) where T`, (v: OptionalArray, x) => resizing(v, name, [x])),
    ),
    method(`Base.resize!(v::${array}{T,1}, length::Integer) where T`, (v: OptionalArray, length) => {
      v.replaceCells(cellsOf(v).slice(0, readDims([length])[0]));
      return padded(v, 0, toIndex(length) - v.mask.length);
    }),
  ];
}
