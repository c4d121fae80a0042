// Dictionaries that never change: `ImmutableDict`, a list of entries with the newest first, and `PersistentDict`.
import { method, opaqueType, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { typeNamed } from "../../../registry/type-handles";
import { apply, call } from "../../../runtime/calls";
import { cursorOf, cursorOver } from "../../../runtime/iteration";
import { convert, isequal } from "../../../runtime/protocols";
import type { DataType, TypeLike } from "../../../runtime/types";
import { pair, Struct, type Value } from "../../../runtime/values";
import { pairType, push } from "../common";
import type { Hashed } from "./hashed";

const [ImmutableDict, PersistentDict, IdDict] = ["ImmutableDict", "PersistentDict", "IdDict"].map(typeNamed);

class LinkedEntries {
  constructor(
    readonly type: DataType,
    readonly entries: readonly Struct[] = [],
  ) {}

  with(key: Value, value: Value): LinkedEntries {
    const [K, V] = this.type.params as TypeLike[];
    return new LinkedEntries(this.type, [
      new Struct(pairType(K, V), [convert(K, key), convert(V, value)]),
      ...this.entries,
    ]);
  }

  get(key: Value): Value | undefined {
    return this.entries.find(({ fields }) => isequal(fields[0], key))?.fields[1];
  }
}

const extended = (d: LinkedEntries, entries: Struct[]) =>
  entries.reduce((result, { fields }) => result.with(fields[0], fields[1]), d);

class Persistent {
  constructor(readonly contents: Hashed) {
    contents.table.doubt ??= "the order of a `PersistentDict` depends on addresses";
  }

  get type(): DataType {
    return PersistentDict.of(...this.contents.type.params);
  }

  changed(change: (copy: Hashed) => unknown): Persistent {
    const copy = this.contents.copy();
    change(copy);
    return new Persistent(copy);
  }
}

const persistent = (type: Value, entries: Value[]) => new Persistent(apply(type, entries) as Hashed);

export const persistentDictionaries = topic("Base", () => [
  since(
    "persistentDictionaries",
    opaqueType("struct PersistentDict{K,V} <: AbstractDict{K,V} end"),
    method("PersistentDict(first::Pair, others::Pair...)", (first: Struct, others: Value[]) =>
      persistent(IdDict.of(...first.type.params), [first, ...others]),
    ),
    method("PersistentDict{K,V}(entries::Pair...) where {K,V}", (entries: Value[], K: Value, V: Value) =>
      persistent(IdDict.of(K, V), entries),
    ),
    method("PersistentDict(d::PersistentDict, entries::Pair...)", (d: Persistent, entries: Value[]) =>
      d.changed((copy) => push(copy, ...entries)),
    ),
    method("PersistentDict(d::PersistentDict, key, value)", (d: Persistent, key, value) =>
      d.changed((copy) => push(copy, pair(key, value))),
    ),
    method("delete(d::PersistentDict, key)", (d: Persistent, key) => d.changed((copy) => copy.remove(key))),
    iterable("PersistentDict", (d: Persistent) => cursorOf(d.contents)),
    method("length(d::PersistentDict)", (d: Persistent) => d.contents.table.count),
    method(
      "get(d::PersistentDict, key, default)",
      (d: Persistent, key, fallback) => d.contents.table.get(key) ?? fallback,
    ),
  ),
]);

export const immutableDictionaries = topic("Base", () => [
  opaqueType("struct ImmutableDict{K,V} <: AbstractDict{K,V} end"),
  method("ImmutableDict{K,V}() where {K,V}", (K, V) => new LinkedEntries(ImmutableDict.of(K, V))),
  method("ImmutableDict{K,V}(key, value) where {K,V}", (key, value, K, V) =>
    new LinkedEntries(ImmutableDict.of(K, V)).with(key, value),
  ),
  method("ImmutableDict{K,V}(d::ImmutableDict, key, value) where {K,V}", (d: LinkedEntries, key, value) =>
    d.with(key, value),
  ),
  method("ImmutableDict(first::Pair, others::Pair...)", (first: Struct, others: Struct[]) =>
    extended(new LinkedEntries(ImmutableDict.of(...first.type.params)), [first, ...others]),
  ),
  method("ImmutableDict(d::ImmutableDict, entries::Pair...)", extended),
  iterable("ImmutableDict", (d: LinkedEntries) => cursorOver(d.entries)),
  method("length(d::ImmutableDict)", (d: LinkedEntries) => d.entries.length),
  method("get(d::ImmutableDict, key, default)", (d: LinkedEntries, key, fallback) => d.get(key) ?? fallback),
  since(
    "listsTakeLazyDefaults",
    method("get(f::Union{Function,Type}, d::ImmutableDict, key)", (f, d: LinkedEntries, key) => d.get(key) ?? call(f)),
  ),
  method("empty(d::ImmutableDict, K::Type, V::Type)", (_, K, V) => new LinkedEntries(ImmutableDict.of(K, V))),
]);
