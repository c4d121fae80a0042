// Growing and shrinking vectors.
import { constant, method, topic } from "../../../registry/definitions";
import { builtInFunction } from "../../../runtime/calls";
import { Bool } from "../../../runtime/core-types";
import { raise, throwArgumentError, throwBoundsError } from "../../../runtime/errors";
import { elementsOf } from "../../../runtime/iteration";
import { convert, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { type JuliaArray, type Struct, tuple, Tuple, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { checkSize } from "../../../runtime/world";
import { arrayLike, isBitArray, uninitialized } from "../common/results";
import { integersIn } from "../common/shapes";
import { elementTypeOf, isArray, rankOf } from "../common/types";
import { isShared } from "../wrappers/sharing";

const [push, pushFirst, resizeAny, setindex] = ["push!", "pushfirst!", "resize!", "setindex!"].map(builtInFunction);

/** Replaces `count` elements from an offset by the items, and gives those that were there. */
function replace(vector: JuliaArray, offset: number, count: number, items: readonly Value[] = []): Value[] {
  if (isShared(vector)) unsupported("resizing a vector that shares its elements with another array");
  const { data, elementType } = vector;
  const converted = items.map((item) => (item === undefined ? item : convert(elementType, item)));
  checkSize(data.length + converted.length);
  if (converted.length < 1000) return data.splice(offset, count, ...converted);
  const tail = data.splice(offset);
  for (const item of converted.concat(tail.slice(count))) data.push(item);
  return tail.slice(0, count);
}

const inserting = (vector: JuliaArray, offset: number, items: readonly Value[]) => (
  replace(vector, offset, 0, items),
  vector
);

function takeAt(vector: JuliaArray, offset: number): Value {
  if (vector.data.length === 0)
    throwArgumentError(isBitArray(vector) ? "argument must not be empty" : "array must be non-empty");
  return replace(vector, offset, 1)[0] ?? raise("UndefRefError");
}

function offsetOf(vector: JuliaArray, index: Value, slack = 0): number {
  const position = toIndex(index);
  return position >= 1 && position <= vector.data.length + slack
    ? position - 1
    : throwBoundsError(vector, tuple(position));
}

function joined(collections: readonly Value[]): Value[] {
  if (collections.length !== 1 && !has("severalCollectionsAppended")) unsupported("adding several collections at once");
  return collections.flatMap(elementsOf);
}

/** For each element, whether a mask or a sorted list of indices names it. */
function marked(vector: JuliaArray, indices: Value): boolean[] {
  const [listed, { length }] = [elementsOf(indices), vector.data];
  if (isArray(indices) && elementTypeOf(indices) === Bool && rankOf(indices) === 1) {
    return listed.length === length ? (listed as boolean[]) : throwBoundsError(vector, indices);
  }
  const marks = new Array<boolean>(length).fill(false);
  let previous = 0;
  for (const position of integersIn(new Tuple(listed))) {
    if (position < 1 || position > length) unsupported("the error for this index beyond the vector");
    if (position <= previous) throwArgumentError("indices must be unique and sorted");
    marks[(previous = position) - 1] = true;
  }
  return marks;
}

function keepWhere(vector: JuliaArray, marks: readonly boolean[], kept: boolean): Value {
  replace(
    vector,
    0,
    marks.length,
    vector.data.filter((_, offset) => marks[offset] === kept),
  );
  return vector;
}

function spliceRange(vector: JuliaArray, range: Struct, items: Value | undefined): Value {
  const [start, stop] = range.fields as number[];
  if (start < 1 || stop > vector.data.length) throwBoundsError(vector, tuple(range));
  return arrayLike(vector, replace(vector, start - 1, stop - start + 1, items === undefined ? [] : elementsOf(items)));
}

function resize(vector: JuliaArray, size: Value): Value {
  const [wanted, { length }] = [toIndex(size), vector.data];
  if (wanted < 0) throwArgumentError("new length must be ≥ 0");
  replace(vector, Math.min(wanted, length), length, uninitialized(vector.elementType, Math.max(0, wanted - length)));
  return vector;
}

export const deque = topic("Base", () => [
  constant("ResizableVector", "Union{Vector,BitVector}"),
  method("push!(v::ResizableVector, x)", (v: JuliaArray, x) => {
    if (isShared(v)) return inserting(v, v.data.length, [x]);
    checkSize(v.data.push(convert(v.elementType, x)));
    return v;
  }),
  method("push!(collection, a, b, rest...)", (collection: Value, a: Value, b: Value, rest: Value[]) =>
    [a, b, ...rest].reduce((result, item) => push(result, item), collection),
  ),
  method("push!(v::ResizableVector)", (v) => v),
  method("pushfirst!(v::ResizableVector, xs...)", (v: JuliaArray, xs: Value[]) => inserting(v, 0, xs)),
  method("pushfirst!(collection, a, b, rest...)", (collection: Value, a: Value, b: Value, rest: Value[]) =>
    [a, b, ...rest].reduceRight((result, item) => pushFirst(result, item), collection),
  ),
  method("push!(v::AbstractVector, x)", (v, x) => {
    const [element, length] = [convert(elementTypeOf(v), x), lengthOf(v) + 1];
    return (resizeAny(v, length), setindex(v, element, length), v);
  }),
  method("append!(v::ResizableVector, collections...)", (v: JuliaArray, all: Value[]) =>
    inserting(v, v.data.length, joined(all)),
  ),
  method("prepend!(v::ResizableVector, collections...)", (v: JuliaArray, all: Value[]) => inserting(v, 0, joined(all))),
  method("insert!(v::ResizableVector, i::Integer, x)", (v: JuliaArray, i, x) => {
    const element = convert(v.elementType, x);
    return inserting(v, offsetOf(v, i, 1), [element]);
  }),

  method("pop!(v::ResizableVector)", (v: JuliaArray) => takeAt(v, v.data.length - 1)),
  method("popfirst!(v::ResizableVector)", (v: JuliaArray) => takeAt(v, 0)),
  method("popat!(v::Vector, i::Integer)", (v: JuliaArray, i) => takeAt(v, offsetOf(v, i))),
  method("popat!(v::Vector, i::Integer, default)", (v: JuliaArray, i, fallback) =>
    toIndex(i) >= 1 && toIndex(i) <= v.data.length ? takeAt(v, offsetOf(v, i)) : fallback,
  ),
  method("deleteat!(v::ResizableVector, i::Integer)", (v: JuliaArray, i) => (replace(v, offsetOf(v, i), 1), v)),
  method("deleteat!(v::ResizableVector, indices)", (v: JuliaArray, indices) => keepWhere(v, marked(v, indices), false)),
  method("keepat!(v::ResizableVector, indices)", (v: JuliaArray, indices) => keepWhere(v, marked(v, indices), true)),
  method(
    "splice!(v::ResizableVector, i::Integer, items=_)",
    (v: JuliaArray, i: Value, items?: Value) =>
      replace(v, offsetOf(v, i), 1, items === undefined ? [] : elementsOf(items))[0] ?? raise("UndefRefError"),
  ),
  method("splice!(v::ResizableVector, range::UnitRange{Int}, items=_)", spliceRange),

  method("splice!(v::Vector, indices::AbstractVector)", (v: JuliaArray, indices) => {
    const marks = marked(v, indices);
    const removed = arrayLike(
      v,
      v.data.filter((_, offset) => marks[offset]),
    );
    return (keepWhere(v, marks, false), removed);
  }),
  method("resize!(v::ResizableVector, length::Integer)", resize),
  method("empty!(v::ResizableVector)", (v: JuliaArray) => resize(v, 0)),
  method("sizehint!(v::ResizableVector, length::Integer; first=false, shrink=true)", (v) => v),
]);
