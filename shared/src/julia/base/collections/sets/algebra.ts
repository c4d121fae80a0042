// Union, intersection and differences. A set gives a set; anything else gives a vector, in the order of its elements.
import { constant, method, since, topic, type } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction, call } from "../../../runtime/calls";
import { ArrayName } from "../../../runtime/core-types";
import { throwError } from "../../../runtime/errors";
import { elementsOf, forEach } from "../../../runtime/iteration";
import { convert, eltypeOf, isequal, lengthOf, promoteTypes, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { Bottom, type TypeLike } from "../../../runtime/types";
import { anyVector, type JuliaArray, Tuple, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { arrayLike, dimsOf, isArray, isRange } from "../../arrays/helpers";
import { predicate, push } from "../common";
import { Hashed, makeRoom } from "../dictionaries/hashed";
import { firstSighting, HashTable } from "../hashing/table";
import { requireIterable } from "../iterators/iterability";
import { hasEltype, hasLength } from "../iterators/wrapper";
import { emptySet } from "./set";

const [AbstractSet, Irrational] = ["AbstractSet", "Irrational"].map(typeNamed);
const newSet = builtInFunction("Set");
const [isIn, remove, emptyMutable, copyMutable, copy, emptyInPlace, unionInto] = [
  ...["in", "delete!", "emptymutable", "copymutable", "copy", "empty!", "union!"],
].map(builtInFunction);

export const isMember = (element: Value, collection: Value): boolean => truth(isIn(element, collection));
const promotedEltype = (all: readonly Value[]) => all.map(eltypeOf).reduce(promoteTypes, Bottom);

/** Membership by `isequal`, as in a set of the collection's elements. */
export function membership(collection: Value): (element: Value) => boolean {
  if (AbstractSet.includes(collection)) return (element) => isMember(element, collection);
  const table = new HashTable<true>();
  forEach(collection, (element) => table.set(element, true));
  return (element) => table.find(element) >= 0;
}

function addAll(set: Value, source: Value): Value {
  if (hasLength(source)) makeRoom(set, lengthOf(source));
  forEach(source, (element) => void push(set, element));
  return set;
}

function addWhere(set: Value, source: Value, isKept: (element: Value) => boolean): Value {
  forEach(source, (element) => void (isKept(element) && push(set, element)));
  return set;
}

function keepWhere(set: Value, isKept: (element: Value) => boolean): Value {
  for (const element of elementsOf(set)) if (!isKept(element)) remove(set, element);
  return set;
}

function removeAll(set: Value, source: Value): Value {
  for (const element of elementsOf(source)) remove(set, element);
  return set;
}

/** Julia once toggled an element each time that it came. */
function togglesIn(source: Value): Value[] {
  const elements = elementsOf(source);
  const distinct = elements.filter(firstSighting());
  return distinct.length === elements.length || has("symdiffIgnoresRepeats") ? distinct : elements;
}

function inOrderOfToggling(source: Value): Value[] {
  return elementsOf(!AbstractSet.includes(source) && has("symdiffIgnoresRepeats") ? newSet(source) : source);
}

function toggleAll(set: Value, source: Value): Value {
  for (const element of inOrderOfToggling(source)) (isMember(element, set) ? remove : push)(set, element);
  return set;
}

const keepShared = (set: Value, source: Value) => keepWhere(set, membership(source));

function intersectSet(set: Value, others: readonly Value[]): Value {
  if (others.length === 0) return copy(set);
  const type = sharedType(set, others);
  const result = addWhere(emptyMutable(set, type), others[0], (element) => isMember(element, set));
  // Julia goes through the shorter of two sets, which decides the order of keys that collide.
  if (result instanceof Hashed && has("intersectPromotes") && result.table.hasCollisions) result.table.doubtSize();
  return others.slice(1).reduce(keepShared, result);
}

/** The element type of the first, or in later releases that of all. */
function sharedType(first: Value, others: readonly Value[]): TypeLike {
  const [own, promoted] = [eltypeOf(first), promotedEltype([first, ...others])];
  return own === promoted || has("intersectPromotes") ? promoted : own;
}

const distinctIn = (all: readonly Value[]) => all.flatMap(elementsOf).filter(firstSighting());

function inAll(first: Value, others: readonly Value[]): Value[] {
  const tests = others.map(membership);
  return distinctIn([first]).filter((element) => tests.every((test) => test(element)));
}

function inFirstAlone(first: Value, others: readonly Value[]): Value[] {
  const tests = others.map(membership);
  return distinctIn([first]).filter((element) => !tests.some((test) => test(element)));
}

function inOddlyMany(first: Value, others: readonly Value[]): Value[] {
  const lists = [first, ...others].map(togglesIn);
  const isOdd = new HashTable<boolean>();
  for (const element of lists.flat()) isOdd.set(element, !isOdd.get(element));
  return lists
    .flat()
    .filter(firstSighting())
    .filter((element) => isOdd.get(element));
}

function asVector(type: TypeLike, sources: readonly Value[], elements: readonly Value[]): Value {
  if (sources.some((source) => Irrational.includes(source))) unsupported("a set operation on an irrational number");
  const converted = elements.map((element) => convert(type, element));
  if (converted.some((element, at) => element !== elements[at] && !isequal(element, elements[at])))
    unsupported("a set operation that rounds an element");
  return vectorOf(type, converted);
}

function replaceContents(vector: JuliaArray, elements: readonly Value[]): Value {
  const converted = elements.map((element) => convert(vector.elementType, element));
  vector.data.length = 0;
  for (const element of converted) vector.data.push(element);
  return vector;
}

type OnList = (first: Value, others: readonly Value[]) => Value[];

/** Of a range and a vector, in either order, later releases go through the vector and ask the range by `==`. */
function inRangeAndVector(pair: readonly Value[]): Value | undefined {
  const range = pair.find(isRange);
  const vector = pair.find((each) => isArray(each) && !isRange(each) && dimsOf(each).length === 1);
  if (pair.length !== 2 || range === undefined || vector === undefined || !has("intersectPromotes")) return undefined;
  const kept = anyVector(elementsOf(vector).filter((element) => isMember(element, range)));
  return asVector(promotedEltype([range, vector]), [range, vector], distinctIn([kept]));
}

const inAny: OnList = (first, others) => distinctIn([first, ...others]);
const allTypes = (first: Value, others: readonly Value[]) => promotedEltype([first, ...others]);

function operation(
  name: string,
  step: (set: Value, source: Value) => Value,
  onList: OnList,
  resultType: typeof allTypes,
) {
  const inPlace = builtInFunction(`${name}!`);
  return [
    method(`${name}!(set::AbstractSet, source)`, step),
    method(`${name}!(set::AbstractSet, sources...)`, (set: Value, sources: Value[]) =>
      sources.reduce((result, source) => inPlace(result, source), set),
    ),
    method(`${name}!(v::Vector, sources...)`, (v: JuliaArray, sources: Value[]) => {
      // An element must fit the vector even if it is toggled out again.
      const fitted = (source: Value) => {
        const elements = anyVector(elementsOf(source));
        for (const element of inOrderOfToggling(elements)) convert(v.elementType, element);
        return anyVector(elements.data.map((element) => convert(v.elementType, element)));
      };
      return replaceContents(v, onList(v, name === "symdiff" ? sources.map(fitted) : sources));
    }),
    method(`${name}(first, others...)`, (first: Value, others: Value[]) => {
      [first, ...others].forEach(requireIterable);
      // Some releases give the kind of array that `similar` does.
      if (isArray(first) && typeOf(arrayLike(first, [])).name !== ArrayName)
        unsupported("set operations on this kind of array");
      if (name === "symdiff" && others.length === 0) unsupported("`symdiff` of one collection");
      if (name === "intersect" && others.length > 0 && [first, ...others].every(isRange))
        unsupported("intersecting these ranges");
      const shared = name === "intersect" ? inRangeAndVector([first, ...others]) : undefined;
      if (shared !== undefined) return shared;
      const isMixedTuple = first instanceof Tuple && new Set(first.items.map(typeOf)).size > 1;
      const isNarrowed = !hasEltype(first) || (isMixedTuple && !has("intersectPromotes"));
      if (isNarrowed && (name === "intersect" || name === "setdiff"))
        unsupported("the element type of this set operation");
      return asVector(resultType(first, others), [first, ...others], onList(first, others));
    }),
  ];
}

const intoFresh = (step: (set: Value, source: Value) => Value) => (set: Value, others: Value[]) =>
  others.length ? [set, ...others].reduce(step, emptyMutable(set, allTypes(set, others))) : copy(set);

export const setAlgebra = topic("Base", () => [
  type("abstract type AbstractSet{T} end"),
  method("eltype(::Type{<:AbstractSet{T}}) where T", (_, T) => T),
  ["empty", "emptymutable"].map((name) =>
    method(`${name}(set::AbstractSet, T::Type=_)`, (set, T?: TypeLike) => emptySet(T ?? eltypeOf(set))),
  ),
  method("copymutable(set::AbstractSet)", (set) => addAll(emptySet(eltypeOf(set)), set)),
  since(
    "keySetsCopiable",
    method("copy(set::KeySet)", (set) => copyMutable(set)),
  ),
  method("copy!(target::AbstractSet, set::AbstractSet)", (target, set) =>
    target === set ? set : unionInto(emptyInPlace(target), set),
  ),
  method("convert(type::Type{<:AbstractSet}, set::AbstractSet)", (type: TypeLike, set) =>
    isa(set, type) ? set : call(type, set),
  ),
  method("push!(set::AbstractSet, a, b, more...)", (set: Value, a: Value, b: Value, more: Value[]) =>
    [a, b, ...more].reduce((result, element) => push(result, element), set),
  ),
  method("in!(element, set::AbstractSet)", (element, set) => isMember(element, set) || (push(set, element), false)),
  method("filter(f, set::AbstractSet)", (f, set) => addWhere(emptyMutable(set), set, predicate(f))),
  method("filter!(f, set::Union{Set,BitSet,IdSet})", (f, set) => keepWhere(set, predicate(f))),
  method("map(f, set::AbstractSet)", () => throwError("map is not defined on sets")),

  operation("union", addAll, inAny, allTypes),
  operation("intersect", keepShared, inAll, sharedType),
  operation("setdiff", removeAll, inFirstAlone, sharedType),
  operation("symdiff", toggleAll, inOddlyMany, allTypes),
  method("union(set::AbstractSet, others...)", intoFresh(addAll)),
  method("symdiff(set::AbstractSet, others...)", intoFresh(toggleAll)),
  method("intersect(set::AbstractSet, others...)", intersectSet),
  method("setdiff(set::AbstractSet, others...)", (set: Value, others: Value[]) =>
    others.reduce(removeAll, copyMutable(set)),
  ),
  constant("∪", "union"),
  constant("∩", "intersect"),
]);
