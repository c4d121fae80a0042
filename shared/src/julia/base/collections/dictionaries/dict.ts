// `Dict`, `IdDict` and `WeakKeyDict`: their constructors, and the operations that the generic ones build on.
import { type Definition, method, opaqueType, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { type TypeHandle, typeNamed } from "../../../registry/type-handles";
import { call } from "../../../runtime/calls";
import { Any, NumberType, PairName, TupleName } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { elementsOf, forEach } from "../../../runtime/iteration";
import { convert, eltypeOf, lengthOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType, type TypeLike, VarargType } from "../../../runtime/types";
import { widenTypes } from "../../../runtime/unions";
import { anyVector, Char, pair, Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { inferredElementOf, isArray } from "../../arrays/helpers";
import { firstTwo, Generator, isPair, pairType } from "../common";
import { hasLength } from "../iterators/wrapper";
import { Hashed, makeRoom, makeRoomIfInferred, tableMethods } from "./hashed";

export const Dict = typeNamed("Dict");

const valueType = (d: Hashed) => d.type.params[1] as TypeLike;

function store(d: Hashed, key: Value, value: Value): Hashed {
  if (d.type.name.name === "WeakKeyDict" && !typeOf(key).name.traits.mutable)
    unsupported("a weak key that is immutable");
  d.table.set(d.admit(key), convert(valueType(d), value));
  return d;
}

function entriesOf(d: Hashed) {
  const type = pairType(d.keyType, valueType(d));
  return d.cursor((key, value) => new Struct(type, [key, value]));
}

function filled(d: Hashed, entries: Value): Hashed {
  forEach(entries, (entry) => void store(d, ...firstTwo(entry)));
  return d;
}

function sizedFor(d: Hashed, entries: Value): Hashed {
  if (has("sizeHintsLeaveRoom") && hasLength(entries)) makeRoom(d, lengthOf(entries));
  return filled(d, entries);
}

/** A `Dict{K,V}` of these keys and values, for other topics. */
export function dictOf(key: TypeLike, value: TypeLike, entries: Iterable<readonly [Value, Value]>): Hashed {
  const d = new Hashed(Dict.of(key, value));
  for (const entry of entries) store(d, ...entry);
  return d;
}

function keyAndValueTypes(entryType: TypeLike): readonly Value[] | undefined {
  if (!(entryType instanceof DataType) || (entryType.name !== PairName && entryType.name !== TupleName))
    return undefined;
  const { params } = entryType;
  return params.length === 2 && !(params[1] instanceof VarargType) ? params : undefined;
}

/** Starts with the types of the first entry, and moves to a wider dictionary whenever an entry needs one. */
function grown(kind: TypeHandle, entries: readonly (readonly [Value, Value])[]): Hashed {
  let d = new Hashed(kind.of(...entries[0].map(typeOf)));
  for (const [key, value] of entries) {
    if (!isa(key, d.keyType) || !isa(value, valueType(d))) {
      const wider = new Hashed(kind.of(widenTypes(d.keyType, typeOf(key)), widenTypes(valueType(d), typeOf(value))));
      if (has("mergingMakesRoom")) makeRoom(wider, d.table.count);
      d = filled(wider, d);
    }
    store(d, key, value);
  }
  return d;
}

function fromEntries(kind: TypeHandle, source: Value): Hashed {
  if (source instanceof Hashed && kind.includes(source)) return source.copy();
  const declared = keyAndValueTypes(eltypeOf(source));
  if (declared) return sizedFor(new Hashed(kind.of(...declared)), source);
  const entries = elementsOf(source);
  if (entries.length === 0) {
    const inferred = Generator.includes(source) ? inferredElementOf(source) : eltypeOf(source);
    const types =
      source instanceof Tuple || (inferred === Any && !Generator.includes(source))
        ? [Any, Any]
        : keyAndValueTypes(inferred);
    return new Hashed(kind.of(...(types ?? unsupported("the type of a dictionary made from nothing"))));
  }
  if (kind.whole === Dict.whole && (isa(entries[0], NumberType) || entries[0] instanceof Char))
    throwArgumentError(
      `${has("dictionaryErrorNamesAbstractDict") ? "AbstractDict" : "Dict"}(kv): kv needs to be an iterator of ${has("dictionaryErrorNamesAbstractDict") ? "2-" : ""}tuples or pairs`,
    );
  if (!entries.every((entry) => isPair(entry) || ((entry instanceof Tuple || isArray(entry)) && lengthOf(entry) === 2)))
    unsupported("making a dictionary of what are not pairs");
  const shared = entries.every((entry) => typeOf(entry) === typeOf(entries[0])) && keyAndValueTypes(typeOf(entries[0]));
  if (!shared || !Generator.includes(source)) return grown(kind, entries.map(firstTwo));
  const d = new Hashed(kind.of(...shared));
  if (has("sizeHintsLeaveRoom")) makeRoomIfInferred(d, source, entries.length);
  return filled(d, anyVector(entries));
}

function getOrStore(d: Hashed, key: Value, make: () => Value): Value {
  const admitted = d.admit(key);
  const found = d.table.get(admitted);
  if (found !== undefined) return found;
  const value = convert(valueType(d), make());
  store(d, admitted, value);
  return value;
}

function popAny(d: Hashed): Value {
  const entry = (entriesOf(d)() as Struct | undefined) ?? throwArgumentError("dict must be non-empty");
  d.remove(entry.fields[0]);
  return pair(entry.fields[0], entry.fields[1]);
}

function dictionary(name: string): Definition {
  const kind = typeNamed(name);
  return [
    opaqueType(`mutable struct ${name}{K,V} <: AbstractDict{K,V} end`),
    method(`${name}(entries::Pair...)`, (entries: Value[]) => fromEntries(kind, new Tuple(entries))),
    method(`${name}(entry::Pair)`, (entry) => fromEntries(kind, new Tuple([entry]))),
    method(`${name}(source)`, (source) => fromEntries(kind, source)),
    method(`${name}{K,V}(entries::Pair...) where {K,V}`, (entries: Value[], K: Value, V: Value) => {
      const d = new Hashed(kind.of(K, V));
      d.reserve(entries.length, true);
      return filled(d, new Tuple(entries));
    }),
    method(`${name}{K,V}(entry::Pair) where {K,V}`, (entry, K, V) =>
      store(new Hashed(kind.of(K, V)), ...firstTwo(entry)),
    ),
    method(`${name}{K,V}(source) where {K,V}`, (source, K, V) =>
      source instanceof Hashed && source.type === kind.of(K, V)
        ? source.copy()
        : sizedFor(new Hashed(kind.of(K, V)), source),
    ),
    method(`empty(d::${name}, K::Type, V::Type)`, (_, K, V) => new Hashed(kind.of(K, V))),

    tableMethods(name),
    iterable(name, entriesOf),
    method(`getindex(d::${name}, key)`, (d: Hashed, key) => d.table.get(key) ?? raise("KeyError", key)),
    method(`setindex!(d::${name}, value, key)`, (d: Hashed, value, key) => store(d, key, value)),
    method(`haskey(d::${name}, key)`, (d: Hashed, key) => d.table.find(key) >= 0),
    method(`get(d::${name}, key, default)`, (d: Hashed, key, fallback) => d.table.get(key) ?? fallback),
    method(`get(f::Union{Function,Type}, d::${name}, key)`, (f, d: Hashed, key) => d.table.get(key) ?? call(f)),
    method(`get!(d::${name}, key, default)`, (d: Hashed, key, fallback) => getOrStore(d, key, () => fallback)),
    method(`get!(f::Union{Function,Type}, d::${name}, key)`, (f, d: Hashed, key) => getOrStore(d, key, () => call(f))),
    name === "IdDict"
      ? []
      : method(
          `getkey(d::${name}, key, default)`,
          (d: Hashed, key, fallback) => d.table.keys[d.table.find(key)] ?? fallback,
        ),
    method(
      `pop!(d::${name}, key, default=_)`,
      (d: Hashed, key, fallback?: Value) => d.remove(key) ?? fallback ?? raise("KeyError", key),
    ),
  ];
}

export const dictionaries = topic("Base", () => [
  ["Dict", "IdDict", "WeakKeyDict"].map(dictionary),
  method("pop!(d::Dict)", popAny),
  method("empty(d::AbstractDict, K::Type, V::Type)", (_, K, V) => new Hashed(Dict.of(K, V))),
]);
