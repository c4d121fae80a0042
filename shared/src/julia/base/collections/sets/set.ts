// `Set` and `IdSet`.
import { type Definition, method, opaqueType, since, topic } from "../../../registry/definitions";
import { iterable } from "../../../registry/iterables";
import { type TypeHandle, typeNamed } from "../../../registry/type-handles";
import { Any } from "../../../runtime/core-types";
import { raise, throwArgumentError } from "../../../runtime/errors";
import { isIdentical } from "../../../runtime/identity";
import { elementsOf, forEach } from "../../../runtime/iteration";
import { eltypeOf, lengthOf } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType, type TypeLike } from "../../../runtime/types";
import { nothing, type Struct, typeOf, type Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { inferredElementOf, widenedType } from "../../arrays/helpers";
import { Hashed, makeRoom, makeRoomIfInferred, tableMethods } from "../dictionaries/hashed";
import { hasEltype, hasLength } from "../iterators/wrapper";

const [SetType, KeySet, Dict] = ["Set", "KeySet", "Dict"].map(typeNamed);

export const emptySet = (element: TypeLike): Hashed => new Hashed(SetType.of(element));

function add(set: Hashed, element: Value): Hashed {
  set.table.set(set.admit(element), nothing);
  return set;
}

function typedSet(kind: TypeHandle, element: Value, source: Value): Hashed {
  const set = new Hashed(kind.of(element));
  if (source instanceof Hashed && source.type === set.type) return source.copy();
  const owner = SetType.includes(set) && KeySet.includes(source) ? (source as Struct).fields[0] : undefined;
  if (owner instanceof Hashed && Dict.includes(owner) && owner.keyType === element && has("keySetsCopied")) {
    const table = owner.table.copy();
    table.values.fill(nothing);
    return new Hashed(set.type, table);
  }
  if (hasLength(source)) makeRoom(set, lengthOf(source));
  forEach(source, (each) => void add(set, each));
  return set;
}

function concreteElementOf(source: Value): TypeLike {
  const type = inferredElementOf(source);
  return type instanceof DataType && type.isConcrete
    ? type
    : unsupported("the element type of a set made from nothing");
}

function inferredSet(kind: TypeHandle, source: Value): Hashed {
  const elements = elementsOf(source);
  if (elements.length === 0) return new Hashed(kind.of(concreteElementOf(source)));
  const set = new Hashed(kind.of(widenedType(elements)));
  if (elements.some((element) => typeOf(element) !== set.keyType)) set.table.doubtSize();
  else makeRoomIfInferred(set, source, elements.length);
  return elements.reduce(add, set);
}

function popAny(set: Hashed): Value {
  const element = set.cursor((key) => key)() ?? throwArgumentError("set must be non-empty");
  set.remove(element);
  return element;
}

function pop(set: Hashed, element: Value, fallback?: Value): Value {
  const stored = set.table.keys[set.table.find(element)];
  if (stored === undefined) return fallback ?? raise("KeyError", element);
  set.remove(element);
  return isIdentical(stored, element) || has("popGivesStoredElement") ? stored : element;
}

function hashedSet(name: string, declaration: string): Definition {
  const kind = typeNamed(name);
  const published = (definition: Definition) =>
    name === "IdSet" ? since("identitySetsPublic", definition) : definition;
  return [
    opaqueType(`${declaration} ${name}{T} <: AbstractSet{T} end`),
    method(`${name}()`, () => new Hashed(kind.of(Any))),
    method(`${name}{T}() where T`, (T) => new Hashed(kind.of(T))),
    method(`${name}{T}(source) where T`, (source, T) => typedSet(kind, T, source)),
    published(
      method(`${name}(source)`, (source) =>
        hasEltype(source) ? typedSet(kind, eltypeOf(source), source) : inferredSet(kind, source),
      ),
    ),
    tableMethods(name),
    iterable(name, (set: Hashed) => set.cursor((key) => key)),
    method(`in(element, set::${name})`, (element, set: Hashed) => set.table.find(element) >= 0),
    method(`push!(set::${name}, element)`, add),
    published(method(`pop!(set::${name})`, popAny)),
    method(`pop!(set::${name}, element, default=_)`, pop),
    ["empty", "emptymutable"].map((f) =>
      method(`${f}(set::${name}, T::Type=_)`, (set: Hashed, T?: Value) => new Hashed(kind.of(T ?? set.keyType))),
    ),
    method(`copymutable(set::${name})`, (set: Hashed) => set.copy()),
  ];
}

export const hashedSets = topic("Base", () => [
  hashedSet("Set", "struct"),
  hashedSet("IdSet", "mutable struct"),
  method("unique!(set::Set)", () => unsupported("the error for `unique!` of a set")),
]);
