// `getindex`, `setindex!` and checking bounds.
import { method, procedure, since, topic } from "../../../registry/definitions";
import { builtInFunction, call } from "../../../runtime/calls";
import { Bool } from "../../../runtime/core-types";
import { raise, throwArgumentError, throwBoundsError } from "../../../runtime/errors";
import { Func } from "../../../runtime/functions";
import { convert, getindex, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { JuliaArray, tuple, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { accessOf, dimsOf, isLinear, LazyArray, read, throwNotDefined, valuesOf } from "../common/access";
import { arrayLike } from "../common/results";
import { areSameDims, countOf, type Dims, dimsText, throwMismatch } from "../common/shapes";
import { elementTypeOf, isArray, isColon, rankOf } from "../common/types";
import { isBuiltInRange } from "../ranges/elements";
import {
  askBounds,
  checkedIndex,
  isMask,
  normalizeIndices,
  type Pick,
  pickedDims,
  pickedOffsets,
  picksOf,
  scalarOffset,
  throwOutOfBounds,
  tryPicks,
} from "./selection";

const [toIndexOf, checkbounds, checkindex, first, last, atMost] = [
  "to_index",
  "checkbounds",
  "checkindex",
  "first",
  "last",
  "<=",
].map(builtInFunction);

const isScalar = (index: Value) => typeof index === "number" || typeof index === "bigint";
const isNative = (array: Value) => array instanceof JuliaArray || array instanceof LazyArray || isBuiltInRange(array);

/** The form of indexing that a type must define itself. */
const isCanonical = (array: Value, indices: readonly Value[]) =>
  !isNative(array) && indices.every(isScalar) && indices.length === (isLinear(array) ? 1 : rankOf(array));

function throwUndefined(name: string, array: Value): never {
  return (array as JuliaArray).type.name.isUserDefined
    ? throwNotDefined(name, array)
    : unsupported(`\`${name}\` on this array`);
}

function offsetOf(array: Value, dims: Dims, indices: readonly Value[]): number {
  const offset = scalarOffset(dims, indices);
  // Julia may then name the parent.
  if (offset < 0 && (known.Adjoint.isTypeOf(array) || known.Transpose.isTypeOf(array)))
    unsupported("the error for this index");
  return offset < 0 ? throwOutOfBounds(array, indices) : offset;
}

function matrixOffset(matrix: JuliaArray, i: number, j: number): number {
  const { dims } = matrix;
  return i >= 1 && i <= dims[0] && j >= 1 && j <= dims[1]
    ? i - 1 + (j - 1) * dims[0]
    : throwBoundsError(matrix, tuple(i, j));
}

export function elementsAt(array: Value, written: readonly Value[]): Value {
  if (isCanonical(array, written)) throwUndefined("getindex", array);
  const indices = written.every(isScalar) ? written : normalizeIndices(array, written);
  if (isCanonical(array, indices)) return getindex(array, ...indices);
  const access = accessOf(array);
  askBounds(array, indices);
  if (indices.every(isScalar)) return read(access, offsetOf(array, access.dims, indices));
  const picks = picksOf(array, indices);
  const type = elementTypeOf(array);
  const values = pickedOffsets(picks).map((offset) =>
    isNative(array) ? access.peek(offset)! : convert(type, read(access, offset)),
  );
  return arrayLike(array, values, pickedDims(picks));
}

function checkAssignable(source: Dims, picks: readonly Pick[]): void {
  const lengths = picks.map(({ offsets }) => offsets.length);
  const squeezed = (dims: Dims) => dims.filter((size) => size !== 1);
  const isFlat = lengths.length === 1 || (source.length === 1 && lengths.length === 2);
  if (isFlat ? countOf(source) === countOf(lengths) : areSameDims(squeezed(source), squeezed(lengths))) return;
  if (lengths.length === 1) throwMismatch(`tried to assign ${countOf(source)} elements to ${lengths[0]} destinations`);
  if (countOf(source) === countOf(lengths) && source.length !== 2) unsupported("assigning an array of another shape");
  throwMismatch(`tried to assign ${dimsText(source)} array to ${dimsText(lengths)} destination`);
}

function assignAt(array: Value, value: Value, written: readonly Value[]): Value {
  if (isCanonical(array, written)) throwUndefined("setindex!", array);
  if (isBuiltInRange(array) && written.length === 1 && isScalar(written[0])) throwNotDefined("setindex!", array);
  const indices = written.every(isScalar) ? written : normalizeIndices(array, written);
  const access = accessOf(array);
  if (!isCanonical(array, indices)) askBounds(array, indices);
  if (indices.every(isScalar)) {
    if (indices.length > 1 && countOf(access.dims.slice(indices.length)) !== 1)
      unsupported("assigning with too few indices");
    const stored = array instanceof JuliaArray ? convert(array.elementType, value) : value;
    access.store(offsetOf(array, access.dims, indices), stored);
    return array;
  }
  const picks = picksOf(array, indices);
  if (!isArray(value)) {
    if (!has("versionOne")) unsupported("assigning one value to many places");
    const many = has("possiblyManyLocations") ? "possibly many" : "many";
    throwArgumentError(
      `indexed assignment with a single value to ${many} locations is not supported; perhaps use broadcasting \`.=\` instead?`,
    );
  }
  checkAssignable(dimsOf(value), picks);
  const values = valuesOf(value);
  pickedOffsets(picks).forEach((offset, at) => access.store(offset, values[at]));
  return array;
}

function isInBounds(array: Value, indices: readonly Value[]): boolean {
  return tryPicks(dimsOf(array), normalizeIndices(array, indices)) !== undefined;
}

function isWithinAxis(axis: Value, index: Value): boolean {
  if (isColon(index)) return true;
  if (isMask(index)) return areSameDims(dimsOf(index), dimsOf(axis));
  if (isArray(index)) return valuesOf(index).every((each) => truth(checkindex(Bool, axis, each)));
  return truth(atMost(first(axis), index)) && truth(atMost(index, last(axis)));
}

function elementOr(array: Value, index: Value, fallback: () => Value): Value {
  const indices = index instanceof Tuple ? index.items : [index];
  if (indices.length === 0 || indices.some((each) => isArray(each) || isColon(each) || each instanceof Func))
    unsupported("`get` with these indices");
  return isInBounds(array, indices) ? getindex(array, ...indices) : fallback();
}

function isAssigned(array: Value, indices: readonly Value[]): boolean {
  const access = accessOf(array);
  const offset = scalarOffset(access.dims, normalizeIndices(array, indices));
  return offset >= 0 && access.peek(offset) !== undefined;
}

function toIndices(array: Value, written: Tuple): Value {
  if (written.items.some(isMask)) unsupported("`to_indices` of a mask");
  return new Tuple(normalizeIndices(array, written.items));
}

export const elementIndexing = topic("Base", () => [
  method(
    "getindex(A::Array, i::Int)",
    (A: JuliaArray, i: number) =>
      A.data[Number(i) - 1] ?? (i >= 1 && i <= A.data.length ? raise("UndefRefError") : throwBoundsError(A, tuple(i))),
  ),
  method(
    "getindex(A::Matrix, i::Int, j::Int)",
    (A: JuliaArray, i: number, j: number) => A.data[matrixOffset(A, i, j)] ?? raise("UndefRefError"),
  ),
  method("getindex(A::AbstractArray, indices...)", elementsAt),
  method("setindex!(A::Array, x, i::Int)", (A: JuliaArray, x, i: number) => {
    const converted = convert(A.elementType, x);
    if (!(i >= 1 && i <= A.data.length)) throwBoundsError(A, tuple(i));
    A.data[i - 1] = converted;
    return A;
  }),
  method("setindex!(A::Matrix, x, i::Int, j::Int)", (A: JuliaArray, x, i: number, j: number) => {
    const converted = convert(A.elementType, x);
    A.data[matrixOffset(A, i, j)] = converted;
    return A;
  }),
  method("setindex!(A::AbstractArray, x, indices...)", assignAt),
  method("get(A::AbstractArray, index, default)", (A, index, fallback) => elementOr(A, index, () => fallback)),
  since(
    "arraysTakeLazyDefaults",
    method("get(f::Callable, A::AbstractArray, index)", (f, A, index) => elementOr(A, index, () => call(f))),
  ),
  method("isassigned(A::AbstractArray, indices::Union{Integer,CartesianIndex}...)", isAssigned),

  method("checkbounds(::Type{Bool}, A::AbstractArray, indices...)", (_: Value, A: Value, indices: Value[]) =>
    isInBounds(A, indices),
  ),
  procedure("checkbounds(A::AbstractArray, indices...)", (A: Value, indices: Value[]) => {
    if (!truth(checkbounds(Bool, A, ...indices))) throwOutOfBounds(A, indices);
  }),
  method(
    "checkindex(::Type{Bool}, axis::AbstractUnitRange, index::Union{Real,Colon,AbstractArray})",
    (_, axis, index) => isWithinAxis(axis, index),
  ),
  method(
    "checkbounds_indices(::Type{Bool}, axes::NTuple{N,AbstractUnitRange}, indices::NTuple{N,Union{Int,Colon,AbstractRange{Int}}}) where N",
    (_, axes: Tuple, indices: Tuple) => axes.items.every((axis, d) => isWithinAxis(axis, indices.items[d])),
  ),
  method("throw_boundserror(A, indices)", throwBoundsError),
  method("to_index(A, index)", (_, index) => toIndexOf(index)),
  method("to_index(index)", (index) => (isMask(index) ? unsupported("`to_index` of a mask") : checkedIndex(index))),
  method("to_indices(A::AbstractArray, indices::Tuple)", toIndices),
]);
