// Reversing, rotating, shifting and repeating the elements of an array.
import { method, since, topic } from "../../../registry/definitions";
import { toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { JuliaArray, nothing, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { contentsOf, dimsOf, storeAll, valuesOf } from "../common/access";
import { arrayLike, wholeLike } from "../common/results";
import {
  areSameDims,
  coordinatesAt,
  countOf,
  dimensionWithin,
  type Dims,
  integersIn,
  offsetAt,
  tabulate,
} from "../common/shapes";
import { isColon, isInteger, isRange } from "../common/types";

const modulo = (x: number, n: number) => ((x % n) + n) % n;

type Origin = (coordinates: number[]) => Dims;

/** For each place in an array of the given size, the element at `origin(coordinates)` in the source. */
function elementsFrom(source: Value, dims: Dims, origin: Origin): Value[] {
  const [values, own] = [contentsOf(source), dimsOf(source)];
  return tabulate(countOf(dims), (offset) => values[offsetAt(origin(coordinatesAt(offset, dims)), own)]);
}

const gathered = (source: Value, dims: Dims, origin: Origin) =>
  arrayLike(source, elementsFrom(source, dims, origin), dims);
const moved = (source: Value, origin: Origin) => wholeLike(source, elementsFrom(source, dimsOf(source), origin));

function reversedAlong(array: Value, which: Value): Value {
  const dims = dimsOf(array);
  if (isRange(array) && !isColon(which)) unsupported("reversing a range along a dimension");
  if (!isInteger(which) && dims.length !== 1 && !has("severalDimensionsReversed"))
    unsupported("reversing along several dimensions");
  const along = isColon(which) ? dims.map((_, d) => d) : integersIn(which).map((d) => dimensionWithin(d, dims.length));
  if (new Set(along).size < along.length) unsupported("reversing twice along one dimension");
  return moved(array, (at) => at.map((x, d) => (along.includes(d) ? dims[d] - 1 - x : x)));
}

function reversedPart(vector: Value, start: Value, stop?: Value): Value {
  const [length] = dimsOf(vector);
  const [from, to] = [toIndex(start) - 1, stop === undefined ? length - 1 : toIndex(stop) - 1];
  if (from < 0 || to >= length || from > to + 1) unsupported("reversing beyond the ends of a vector");
  return moved(vector, ([at]) => [at >= from && at <= to ? from + to - at : at]);
}

/** By quarter turns to the left. */
function rotated(matrix: Value, turns: number): Value {
  const [rows, columns] = dimsOf(matrix);
  const origins: Origin[] = [
    (at) => at,
    ([row, column]) => [column, columns - 1 - row],
    ([row, column]) => [rows - 1 - row, columns - 1 - column],
    ([row, column]) => [rows - 1 - column, row],
  ];
  const origin = origins[modulo(turns, 4)];
  return turns % 2 === 0 ? moved(matrix, origin) : gathered(matrix, [columns, rows], origin);
}

function shifted(array: Value, distances: Value): Value {
  const [dims, shifts] = [dimsOf(array), integersIn(distances)];
  if (dims.includes(0) && !has("emptyArraysShift")) unsupported("shifting an empty array");
  if (dims.length === 0 || shifts.length > dims.length) unsupported("more shifts than dimensions");
  return moved(array, (at) => at.map((x, d) => modulo(x - (shifts[d] ?? 0), dims[d])));
}

function repeated(array: Value, inner: Dims, outer: Dims): Value {
  if ([...inner, ...outer].some((count) => count < 0)) unsupported("the error for a negative number of repetitions");
  const own = dimsOf(array);
  const dims = tabulate(
    Math.max(own.length, inner.length, outer.length),
    (d) => (own[d] ?? 1) * (inner[d] ?? 1) * (outer[d] ?? 1),
  );
  return gathered(array, dims, (at) => own.map((size, d) => Math.floor(at[d] / (inner[d] ?? 1)) % size));
}

function repeatedByKeywords(array: Value, inner: Value, outer: Value): Value {
  const [within, around] = [inner, outer].map((counts) => (counts === nothing ? undefined : integersIn(counts)));
  if (!within && !around && !(array instanceof JuliaArray)) unsupported("`repeat` without repetitions");
  if ([within, around].some((counts) => counts && counts.length < dimsOf(array).length))
    unsupported("repetitions for too few dimensions");
  return repeated(array, within ?? [], around ?? []);
}

const overwritten = (array: Value, result: Value) => storeAll(array, valuesOf(result));

export const reordering = topic("Base", () => [
  method("reverse(A::AbstractArray; dims=(:))", reversedAlong),
  method("reverse!(A::AbstractArray; dims=(:))", (A, dims) => overwritten(A, reversedAlong(A, dims))),
  method("reverse(v::AbstractVector, start::Integer, stop::Integer=_)", reversedPart),
  method("reverse!(v::AbstractVector, start::Integer, stop::Integer=_)", (v: Value, start: Value, stop?: Value) =>
    overwritten(v, reversedPart(v, start, stop)),
  ),
  method("reverseind(v::AbstractVector, i::Int)", (v, i) => dimsOf(v)[0] + 1 - toIndex(i)),
  Object.entries({ rotl90: 1, rot180: 2, rotr90: 3 }).map(([name, turns]) =>
    method(`${name}(A::AbstractMatrix, times::Integer=1)`, (A, times) => rotated(A, turns * modulo(toIndex(times), 4))),
  ),
  method("circshift(A::AbstractArray, shifts)", shifted),

  method("circshift!(destination::AbstractArray, A::AbstractArray, shifts)", (destination, A, shifts) => {
    if (destination === A || !areSameDims(dimsOf(destination), dimsOf(A))) unsupported("shifting into this array");
    return overwritten(destination, shifted(A, shifts));
  }),
  since(
    "tuplesShiftCircularly",
    method("circshift!(v::AbstractVector, shift::Integer)", (v, shift) => overwritten(v, shifted(v, shift))),
    method(
      "circshift(t::Tuple, shift::Integer)",
      ({ items }: Tuple, shift) => new Tuple(items.map((_, at) => items[modulo(at - toIndex(shift), items.length)])),
    ),
  ),
  method("repeat(A::AbstractArray, count::Integer, counts::Integer...)", (A: Value, count: Value, counts: Value[]) =>
    counts.length + 1 < dimsOf(A).length && dimsOf(A).length > 2 && !has("repeatPadsCounts")
      ? unsupported("repetitions for too few dimensions")
      : repeated(A, [], [count, ...counts].map(toIndex)),
  ),
  method("repeat(A::AbstractArray; inner=nothing, outer=nothing)", repeatedByKeywords),
]);
