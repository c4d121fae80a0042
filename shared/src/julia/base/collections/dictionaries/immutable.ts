// `Base.ImmutableDict`: a linked list of entries, the newest first.
import { method, opaqueType, topic } from "../../../library/definitions";
import { iterable } from "../../../library/iterables";
import { typeNamed } from "../../../library/type-handles";
import { call } from "../../../runtime/calls";
import { cursorOver } from "../../../runtime/iteration";
import { convert, isequal } from "../../../runtime/protocols";
import type { DataType, TypeLike } from "../../../runtime/types";
import { Struct, type Value } from "../../../runtime/values";
import { pairType } from "../common";

const ImmutableDict = typeNamed("ImmutableDict");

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
  method("get(f::Union{Function,Type}, d::ImmutableDict, key)", (f, d: LinkedEntries, key) => d.get(key) ?? call(f)),
  method("empty(d::ImmutableDict, K::Type, V::Type)", (_, K, V) => new LinkedEntries(ImmutableDict.of(K, V))),
]);
