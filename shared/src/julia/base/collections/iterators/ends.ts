// What any iterable answers: whether it is empty, its first, last or only element, and a call for each.
import { constant, method, procedure, record, since, topic } from "../../../registry/definitions";
import { apply, builtIn, builtInFunction, call, unary } from "../../../runtime/calls";
import { throwArgumentError } from "../../../runtime/errors";
import { getField } from "../../../runtime/fields";
import { tupleType } from "../../../runtime/instantiate";
import { cursorOf, elementsOf, forEach } from "../../../runtime/iteration";
import { isForeign } from "../../../runtime/method-errors";
import { eltypeOf, getindex, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { intRange, missing, type Struct, tuple, Tuple, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { known } from "../../known-types";
import { collect, keysOf } from "../common";
import { reversed } from "./wrapper";

const [isdone, firstindex, lastindex, take, reverse, rest] = [
  "isdone",
  "firstindex",
  "lastindex",
  "Iterators.take",
  "reverse",
  "Iterators.rest",
].map(builtInFunction);

const [baseRest, hasmethod, first, last] = ["rest", "hasmethod", "first", "last"].map(builtInFunction);

function isEmpty(collection: Value): Value {
  const found = isdone(collection);
  return found === missing ? cursorOf(collection)() === undefined : found;
}

function only(collection: Value): Value {
  const isHashed = known.Set.isTypeOf(collection) || known.Dict.isTypeOf(collection);
  if (isHashed && lengthOf(collection) !== 1 && has("onlyCountsTables"))
    throwArgumentError("Collection must contain exactly 1 element");
  const next = cursorOf(collection);
  const element = next() ?? throwArgumentError("Collection is empty, must contain exactly 1 element");
  if (next() !== undefined) throwArgumentError("Collection has multiple elements, must contain exactly 1 element");
  return element;
}

function onlyOf(kind: string, collection: Value): Value {
  const count = lengthOf(collection);
  return count === 1
    ? only(collection)
    : throwArgumentError(`${kind} contains ${count} elements, must contain exactly 1 element`);
}

function endLength(vector: Value, count: Value): number {
  if (toIndex(count) < 0)
    throwArgumentError(`Number of elements must be non${has("hyphenInNonNegative") ? "-" : ""}negative`);
  return Math.min(toIndex(count), lengthOf(vector));
}

function splitRest(collection: Value, wanted: Value, state: Value[]): Value {
  const count = toIndex(wanted);
  const remaining = baseRest(collection, ...state);
  const cut = lengthOf(remaining) - count;
  if (cut < 0) unsupported("splitting off more elements than there are");
  return tuple(getindex(remaining, intRange(1, cut)), getindex(remaining, intRange(cut + 1, cut + count)));
}

export const ends = topic("Base", () => [
  record("struct _InitialValue end"),
  method("isdone(collection, state...)", () => missing),
  method("isempty(collection)", isEmpty),
  method(
    "first(collection)",
    (collection) => cursorOf(collection)() ?? throwArgumentError("collection must be non-empty"),
  ),
  method("first(a::AbstractArray)", (a) => getindex(a, firstindex(a))),
  method("last(collection)", (collection) => getindex(collection, lastindex(collection))),
  since(
    "firstOfAnyIterable",
    method("first(collection, n::Integer)", (collection, n) => collect(take(collection, n))),
    method("first(v::AbstractVector, n::Integer)", (v, n) => getindex(v, intRange(1, endLength(v, n)))),
    method("last(collection, n::Integer)", (collection, n) => reverse(collect(take(reversed(collection), n)))),
    method("last(v::AbstractVector, n::Integer)", (v, n) =>
      getindex(v, intRange(lengthOf(v) - endLength(v, n) + 1, lengthOf(v))),
    ),
  ),
  since(
    "lastOfLazyIterators",
    method("last(g::Generator)", (g) => call(getField(g, "f"), last(getField(g, "iter")))),
    method("last(e::Iterators.Enumerate)", ({ fields: [source] }: Struct) => tuple(lengthOf(source), last(source))),
    method("last(f::Iterators.Filter)", (f) => first(reversed(f))),
    method("last(f::Iterators.Flatten)", (f: Struct) => last(last(f.fields[0]))),
    method(
      "last(p::Iterators.ProductIterator)",
      (p: Struct) => new Tuple(elementsOf(p.fields[0]).map((source) => last(source))),
    ),
    method(
      "last(z::Iterators.Zip{<:Tuple{Vararg{Union{AbstractVector,Tuple}}}})",
      (z: Struct) => new Tuple(elementsOf(z.fields[0]).map((source) => getindex(source, lengthOf(z)))),
    ),
  ),
  method("only(collection)", only),
  ["Tuple", "NamedTuple"].map((kind) => method(`only(collection::${kind})`, (collection) => onlyOf(kind, collection))),
  since("slurpingInTheMiddle", method("split_rest(collection::Union{Array,Tuple}, n::Int, state...)", splitRest)),
  method("isiterable(type::Type)", (type) => hasmethod(builtIn("iterate"), tupleType([type]))),
  method("values(collection)", (collection) => collection),
  method("eachindex(collection)", (collection) =>
    isForeign(collection) ? keysOf(collection) : unsupported("`eachindex` of this collection"),
  ),
  since(
    "slurpingAssignments",
    method("rest(collection, state...)", (collection: Value, state: Value[]) => rest(collection, ...state)),
    method("rest(a::Array, state::Int=1)", (a, state) =>
      vectorOf(eltypeOf(a), elementsOf(a).slice(toIndex(state) - 1)),
    ),
  ),

  procedure("foreach(f)", (f) => apply(f, [])),
  procedure("foreach(f, collection)", (f, collection) => {
    const visit = unary(f);
    forEach(collection, (element) => void visit(element));
  }),
  procedure("foreach(f, first, others...)", (f: Value, first: Value, others: Value[]) =>
    forEach(builtInFunction("zip")(first, ...others), (elements) => void apply(f, (elements as Tuple).items)),
  ),
  ["Flatten", "Filter", "product"].map((name) => constant(name, `Iterators.${name}`)),
]);
