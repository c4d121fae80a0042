// Keeping some of a collection's elements: those that pass a test, or the first of each value.
import { method, since, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Any, Bool, NamedTupleName } from "../../../runtime/core-types";
import { elementsOf, forEach } from "../../../runtime/iteration";
import { eltypeOf, equals, getindex, isequal, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { anyVector, arrayOf, intRange, JuliaArray, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { accessOf, dimsOf, inferredElementOf, isArray, isRange, widenedArray } from "../../arrays/helpers";
import { filledLike, intVector, mapper, predicate } from "../common";
import { firstSighting } from "../hashing/table";
import { requireIterable } from "../iterators/iterability";
import { hasEltype, hasLength } from "../iterators/wrapper";
import { isGiven, slicePositions } from "../reductions/slices";

const [resize, deleteAt] = ["resize!", "deleteat!"].map(builtInFunction);

const elementsWhere = (collection: Value, isKept: (element: Value) => boolean) =>
  elementsOf(collection).filter((element) => (tick(), isKept(element)));

function keepInPlace(vector: Value, isKept: (element: Value) => boolean): Value {
  const access = accessOf(vector);
  let count = 0;
  if (isRange(vector) && lengthOf(vector) < 2) unsupported("dropping elements from a short range");
  forEach(vector, (element) => void (isKept(element) && access.store(count++, element)));
  resize(vector, count);
  return vector;
}

/** Each element is moved to its place before it is tested, which a test that reads the vector sees. */
function filterInPlace(f: Value, vector: Value): Value {
  const [access, isKept] = [accessOf(vector), predicate(f)];
  let count = 0;
  forEach(vector, (element) => {
    access.store(count, element);
    if (isKept(element)) count++;
  });
  if (count === lengthOf(vector)) return vector;
  if (vector instanceof JuliaArray) resize(vector, count);
  else deleteAt(vector, intRange(count + 1, lengthOf(vector)));
  return vector;
}

function firstByKey(f: Value): (element: Value) => boolean {
  const [isNew, key] = [firstSighting(), mapper(f)];
  return (element) => isNew(key(element));
}

function unique(collection: Value): Value {
  const kept = elementsWhere(collection, firstSighting());
  if (!isArray(collection) && typeOf(collection).name.isUserDefined && eltypeOf(collection) === Any) {
    unsupported("the element type that `unique` finds for this iterator");
  }
  if (
    hasEltype(collection) &&
    typeOf(collection).name === NamedTupleName &&
    new Set(elementsOf(collection).map(typeOf)).size > 1
  )
    unsupported("the element type that `unique` finds for a named tuple");
  if (hasEltype(collection)) return vectorOf(eltypeOf(collection), kept);
  return kept.length ? widenedArray(kept) : vectorOf(inferredElementOf(collection), []);
}

function uniqueSlices(array: Value, dim: number): Value {
  const [shape, elements] = [dimsOf(array), elementsOf(array)];
  if (dim < 1 || dim > shape.length) unsupported("`unique` along this dimension");
  if (elements.some((element) => equals(element, element) !== true))
    unsupported("`unique` of slices that are unequal to themselves");
  const slices = slicePositions(
    shape,
    shape.map((extent, index) => (index === dim - 1 ? extent : 1)),
  );
  const isNew = firstSighting();
  const kept = slices.flatMap((slice, index) => (isNew(anyVector(slice.map((at) => elements[at]))) ? [index + 1] : []));
  return getindex(array, ...shape.map((_, index) => (index === dim - 1 ? intVector(kept) : builtIn(":"))));
}

function allUnique(f: Value, collection: Value): boolean {
  requireIterable(collection);
  if (f !== builtIn("identity") && hasLength(collection) && lengthOf(collection) < 2) return true;
  const isFirst = firstByKey(f);
  return !forEach(collection, (element) => !isFirst(element));
}

function allEqual(f: Value, collection: Value): boolean {
  const key = mapper(f);
  let first: Value | undefined;
  return !forEach(collection, (element) =>
    first === undefined ? void (first = key(element)) : !isequal(first, key(element)),
  );
}

function filterArray(f: Value, array: Value): Value {
  const isKept = predicate(f);
  if (!(array instanceof JuliaArray))
    return getindex(array, arrayOf(Bool, elementsOf(array).map(isKept), dimsOf(array)));
  return filledLike(array, array.elementType, elementsWhere(array, isKept));
}

export const filtering = topic("Base", () => [
  method("filter(f, a::AbstractArray)", filterArray),
  method("filter!(f, v::AbstractVector)", filterInPlace),
  since(
    "curriedFilter",
    method("filter(f)", (f) => builtInFunction("Fix1")(builtIn("filter"), f)),
  ),

  method("unique(collection)", unique),
  method("unique(a::AbstractArray; dims=_)", (a, dims) => (isGiven(dims) ? uniqueSlices(a, toIndex(dims)) : unique(a))),
  method("unique(range::AbstractRange)", (range) => (has("uniqueRangeIsRange") ? range : unique(range))),
  method("allunique(range::Union{AbstractUnitRange,StepRange})", () => true),
  method("unique(f, collection)", (f, collection) =>
    vectorOf(eltypeOf(collection), elementsWhere(collection, firstByKey(f))),
  ),
  method("unique!(v::AbstractVector)", (v) => keepInPlace(v, firstSighting())),
  method("unique!(f, v::AbstractVector)", (f, v) => keepInPlace(v, firstByKey(f))),
  method("allunique(collection)", (collection) => allUnique(builtIn("identity"), collection)),
  method("allequal(collection)", (collection) => allEqual(builtIn("identity"), collection)),
  since(
    "allUniqueOfFunction",
    method("allunique(f, collection)", allUnique),
    method("allequal(f, collection)", allEqual),
  ),
]);
