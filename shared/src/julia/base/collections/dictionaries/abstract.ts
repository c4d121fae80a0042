// What every `AbstractDict` gets from its `iterate`, `length`, `get` and `setindex!`.
import { internalType, method, record, topic, type } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { apply, binary, builtIn, builtInFunction, call, unary } from "../../../runtime/calls";
import { raise, throwError } from "../../../runtime/errors";
import { cursorOf, elementsOf, forEach } from "../../../runtime/iteration";
import { equals, getindex, isequal, lengthOf, promoteTypes, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import type { DataType, TypeLike } from "../../../runtime/types";
import { singleton, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { firstTwo, keysOf, mapCursor, pairType, predicate, setindex } from "../common";
import { decide } from "../reductions/logic";
import { Dict } from "./dict";
import { Hashed, makeRoom } from "./hashed";

const [get, haskey, empty, emptyInPlace, remove, keytype, valtype, isIn, mergeInto, isempty] = [
  ...["get", "haskey", "empty", "empty!", "delete!", "keytype", "valtype", "in", "merge!", "isempty"],
].map(builtInFunction);
const [KeySet, ValueIterator, Absent, IdDict, Merger] = [
  "KeySet",
  "ValueIterator",
  "AbsentEntry",
  "IdDict",
  "Merger",
].map(typeNamed);

function lookUp(d: Value, key: Value): Value | undefined {
  const marker = singleton(Absent.of());
  const found = get(d, key, marker);
  return found === marker ? undefined : found;
}

function holds(d: Value, entry: Value, compare: (a: Value, b: Value) => Value): Value {
  const [key, value] = firstTwo(entry);
  const found = lookUp(d, key);
  return found !== undefined && compare(found, value);
}

function haveSameEntries(a: Value, b: Value, compare: (a: Value, b: Value) => Value): Value {
  if (IdDict.includes(a) !== IdDict.includes(b) || lengthOf(a) !== lengthOf(b)) return false;
  return decide(false, (entry) => holds(b, entry, compare), a);
}

function mergeAll(d: Value, others: readonly Value[], combine?: Value): Value {
  const join = combine === undefined ? undefined : binary(combine);
  for (const other of others) {
    if (has("mergingMakesRoom")) makeRoom(d, lengthOf(other));
    forEach(other, (entry) => {
      const [key, value] = firstTwo(entry);
      setindex(d, join && truth(haskey(d, key)) ? join(getindex(d, key), value) : value, key);
    });
  }
  return d;
}

/** A copy of the first, as a `Dict` that can hold the entries of all. */
function roomForAll(all: readonly Value[]): Value {
  const promoted = (part: (d: Value) => Value) => all.map((d) => part(d) as TypeLike).reduce(promoteTypes);
  return call(Dict.of(promoted(keytype), promoted(valtype)), all[0]);
}

const mergeWith = (combine: Value, d: Value, others: Value[]) => mergeAll(roomForAll([d, ...others]), others, combine);
const mergeWithInPlace = (combine: Value, d: Value, others: Value[]) => mergeAll(d, others, combine);

function filterInto(result: Value, f: Value, d: Value): Value {
  const isKept = predicate(f);
  forEach(d, (entry) => {
    const [key, value] = firstTwo(entry);
    if (isKept(entry)) setindex(result, value, key);
  });
  return result;
}

function filterInPlace(f: Value, d: Value): Value {
  const isKept = predicate(f);
  for (const entry of elementsOf(d)) if (!isKept(entry)) remove(d, firstTwo(entry)[0]);
  return d;
}

function getOrSet(d: Value, key: Value, make: () => Value): Value {
  if (truth(haskey(d, key))) return getindex(d, key);
  const value = make();
  setindex(d, value, key);
  return value;
}

function convertDictionary(type: TypeLike, d: Value): Value {
  if (isa(d, type)) return d;
  const result = call(type, d);
  return lengthOf(result) === lengthOf(d) ? result : throwError("key collision during dictionary conversion");
}

function mapValues(f: Value, view: Struct): Value {
  const [[d], transform] = [view.fields, unary(f)];
  for (const [key, value] of elementsOf(d).map(firstTwo)) setindex(d, transform(value), key);
  return view;
}

function side(view: Struct, index: 0 | 1) {
  const [d] = view.fields;
  if (d instanceof Hashed) return d.cursor((key, value) => (index ? value : key));
  return mapCursor(cursorOf(d), (entry) => firstTwo(entry)[index]);
}

const NOT_A_PAIR = `AbstractDict collections only contain Pairs;
Either look for e.g. A=>B instead, or use the \`keys\` or \`values\`
function if you are looking for a key or value respectively.`;

export const abstractDictionaries = topic("Base", () => [
  type("abstract type AbstractDict{K,V} end"),
  internalType("struct AbsentEntry end"),
  method("eltype(::Type{<:AbstractDict{K,V}}) where {K,V}", (_, K: TypeLike, V: TypeLike) => pairType(K, V)),
  method("eltype(::Type{<:AbstractDict})", () => unsupported("the entry type of an incomplete type")),
  method("keytype(::Type{<:AbstractDict{K,V}}) where {K,V}", (_, K) => K),
  method("valtype(::Type{<:AbstractDict{K,V}}) where {K,V}", (_, _K, V) => V),
  method("keytype(d::AbstractDict)", (d) => keytype(typeOf(d))),
  method("valtype(d::AbstractDict)", (d) => valtype(typeOf(d))),

  method("getindex(d::AbstractDict, key)", (d, key) => lookUp(d, key) ?? raise("KeyError", key)),
  method("getindex(d::AbstractDict, a, b, more...)", (d: Value, a: Value, b: Value, more: Value[]) =>
    getindex(d, new Tuple([a, b, ...more])),
  ),
  method(
    "setindex!(d::AbstractDict, value, a, b, more...)",
    (d: Value, value: Value, a: Value, b: Value, more: Value[]) => setindex(d, value, new Tuple([a, b, ...more])),
  ),
  method("haskey(d::AbstractDict, key)", (d, key) => isIn(key, keysOf(d))),
  method("get!(d::AbstractDict, key, default)", (d, key, fallback) => getOrSet(d, key, () => fallback)),
  method("get!(f::Union{Function,Type}, d::AbstractDict, key)", (f, d, key) => getOrSet(d, key, () => call(f))),
  method("push!(d::AbstractDict, entries::Pair...)", (d: Value, entries: Struct[]) =>
    entries.reduce((result: Value, { fields: [key, value] }) => setindex(result, value, key), d),
  ),
  method("in(entry::Pair, d::AbstractDict, compare=(==))", (entry, d, compare) => holds(d, entry, binary(compare))),
  method("in(item, d::AbstractDict)", () => throwError(NOT_A_PAIR)),
  method("==(a::AbstractDict, b::AbstractDict)", (a, b) => haveSameEntries(a, b, equals)),
  method("isequal(a::AbstractDict, b::AbstractDict)", (a, b) => haveSameEntries(a, b, isequal)),

  method("pairs(d::AbstractDict)", (d) => d),
  method("empty(d::AbstractDict, V::Type=_)", (d, V?: Value) => empty(d, keytype(d), V ?? valtype(d))),
  method("copy(d::AbstractDict)", (d) => mergeInto(empty(d), d)),
  method("copy!(target::AbstractDict, d::AbstractDict)", (target, d) =>
    target === d ? d : mergeInto(emptyInPlace(target), d),
  ),
  method("convert(type::Type{<:AbstractDict}, d::AbstractDict)", convertDictionary),
  method("filter(f, d::AbstractDict)", (f, d) => filterInto(empty(d), f, d)),
  method("filter!(f, d::AbstractDict)", filterInPlace),
  method("map(f, d::AbstractDict)", () => throwError("map is not defined on dictionaries")),

  method("merge(d::AbstractDict, others::AbstractDict...)", (d: Value, others: Value[]) =>
    mergeAll(roomForAll([d, ...others]), others),
  ),
  method("merge!(d::AbstractDict, others::AbstractDict...)", (d: Value, others: Value[]) => mergeAll(d, others)),
  method("mergewith(combine, d::AbstractDict, others::AbstractDict...)", mergeWith),
  method("mergewith!(combine, d::AbstractDict, others::AbstractDict...)", mergeWithInPlace),
  method("merge(combine::Union{Function,Type}, d::AbstractDict, others::AbstractDict...)", mergeWith),
  method("merge!(combine::Union{Function,Type}, d::AbstractDict, others::AbstractDict...)", mergeWithInPlace),
  internalType("struct Merger <: Function; f; combine; end"),
  ["mergewith", "mergewith!"].map((name) =>
    method(`${name}(combine)`, (combine) => Merger.make(builtIn(name), combine)),
  ),
  method("(m::Merger)(all...)", ({ fields: [f, combine] }: Struct, all: Value[]) => apply(f, [combine, ...all])),

  record("struct KeySet{K,T<:AbstractDict{K}} <: AbstractSet{K}; dict::T; end"),
  record("struct ValueIterator{T<:AbstractDict}; dict::T; end"),
  method("keys(d::AbstractDict)", (d) => new Struct(KeySet.of(keytype(d), typeOf(d)), [d])),
  method("eachindex(d::AbstractDict)", (d) => keysOf(d)),
  method("values(d::AbstractDict)", (d) => new Struct(ValueIterator.of(typeOf(d)), [d])),
  iterable("KeySet", (view: Struct) => side(view, 0)),
  iterable("ValueIterator", (view: Struct) => side(view, 1)),
  ["KeySet", "ValueIterator"].map((name) => [
    method(`length(view::${name})`, (view: Struct) => lengthOf(view.fields[0])),
    method(`isempty(view::${name})`, (view: Struct) => isempty(view.fields[0])),
  ]),
  method("eltype(type::Type{<:ValueIterator})", (type: DataType) => valtype(type.params[0])),
  method("in(key, view::KeySet)", (key, view: Struct) => lookUp(view.fields[0], key) !== undefined),
  method("map!(f, view::ValueIterator)", mapValues),
]);
