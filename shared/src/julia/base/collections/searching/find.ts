// The keys at which a collection's elements pass a test.
import { method, topic } from "../../../registry/definitions";
import { builtIn, builtInFunction } from "../../../runtime/calls";
import { Bool, Int8, Nothing, UInt8 } from "../../../runtime/core-types";
import { Expr } from "../../../runtime/expr";
import { Func } from "../../../runtime/functions";
import { cursorOf, elementsOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { eltypeOf, equals, getindex, isless, lengthOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { DataType, type TypeLike } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { arrayOf, nothing, type Struct, Sym, typeOf, type Value, vectorOf } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { tick } from "../../../runtime/world";
import { dimsOf, isArray, widenedType } from "../../arrays/helpers";
import { collect, firstTwo, identity, keysOf, predicate } from "../common";
import { HashTable } from "../hashing/table";

const [pairs, values, first, last, nextind, prevind] = ["pairs", "values", "first", "last", "nextind", "prevind"].map(
  builtInFunction,
);

/** Steps through the keys and the values together, as `pairs` does. */
export function keyedCursor(collection: Value): () => readonly [Value, Value] | undefined {
  if (typeOf(collection).name.isUserDefined) {
    const next = cursorOf(pairs(collection));
    return (entry = next()) => (entry === undefined ? undefined : firstTwo(entry));
  }
  const [nextKey, nextValue] = [cursorOf(keysOf(collection)), cursorOf(values(collection))];
  return () => {
    const key = nextKey();
    const value = key === undefined ? undefined : nextValue();
    return key === undefined || value === undefined ? undefined : [key, value];
  };
}

function matchingKeys(f: Value, collection: Value): Cursor {
  const [next, holds] = [keyedCursor(collection), predicate(f)];
  return () => {
    for (let entry = next(); entry; entry = next()) {
      if (holds(entry[1])) return entry[0];
      tick();
    }
    return undefined;
  };
}

const TYPE_TESTS = /^(?:isa|ismissing|isnothing|isnan|isinf|typeof|===|!==)$/;

/** Whether the types alone may tell Julia's inference that a test fails. */
function mayBeDecidedByTypes(f: Value): boolean {
  if (!(f instanceof Func)) return false;
  const testsType = (code: Value | undefined): boolean =>
    code instanceof Expr
      ? code.args.some(testsType)
      : code === false || (code instanceof Sym && TYPE_TESTS.test(code.name));
  return TYPE_TESTS.test(f.name) || f.table.userMethods.some(({ origin }) => testsType(origin?.plainBody));
}

function findAll(f: Value, collection: Value): Value {
  if (isArray(collection) && dimsOf(collection).length === 0 && has("findAllBroadcasts"))
    unsupported("`findall` in an array of no dimensions");
  const [next, found] = [matchingKeys(f, collection), new Array<Value>()];
  for (let key = next(); key !== undefined; key = next()) found.push(key);
  const keyType = eltypeOf(keysOf(collection));
  if (found.length) return vectorOf(widenedType(found), found);
  if (f === identity() && eltypeOf(collection) !== Bool) unsupported("the type of no keys");
  if (mayBeDecidedByTypes(f) && !has("findAllBroadcasts")) unsupported("the type of no keys");
  return keyType instanceof DataType && keyType.isConcrete ? vectorOf(keyType, []) : unsupported("the type of no keys");
}

function findLast(f: Value, collection: Value): Value {
  const holds = predicate(f);
  return (
    elementsOf(keysOf(collection))
      .reverse()
      .find((key) => (tick(), holds(getindex(collection, key)))) ?? nothing
  );
}

function findFrom(f: Value, collection: Value, start: Value, isForward: boolean): Value {
  const holdsBytes = eltypeOf(collection) === UInt8 || eltypeOf(collection) === Int8;
  if (holdsBytes && typeof start === "number" && (start < 0 || start > lengthOf(collection) + 1))
    unsupported("a search that starts outside these bytes");
  const holds = predicate(f);
  const keys = keysOf(collection);
  const end = isForward ? last(keys) : first(keys);
  const move = (key: Value) =>
    typeof key === "number" ? key + (isForward ? 1 : -1) : (isForward ? nextind : prevind)(collection, key);
  if (isForward ? isless(end, start) : isless(start, end)) return nothing;
  for (let key = start; ; key = move(key)) {
    if (holds(getindex(collection, key))) return key;
    if (truth(equals(key, end))) return nothing;
    tick();
  }
}

/** The positions in one range of the integers that lie in another are a range too. */
function positionsWithin(range: Value, span: Value): Value {
  const positions = elementsOf(findAll(builtInFunction("in")(span), collect(range)));
  if (positions.length === 0) unsupported("the ends of an empty range of positions");
  return builtInFunction(":")(
    positions[0],
    ...(isa(range, builtIn("AbstractUnitRange") as TypeLike) ? [] : [1]),
    positions.at(-1)!,
  );
}

function indexIn(wanted: Value, array: Value): Value {
  const [firstKeys, next] = [new HashTable<Value>(), keyedCursor(array)];
  for (let entry = next(); entry; entry = next()) firstKeys.getOrAdd(entry[1], () => entry![0]);
  const found = elementsOf(wanted).map((element) => firstKeys.get(element) ?? nothing);
  return arrayOf(unionOf([Nothing, eltypeOf(keysOf(array))]), found, dimsOf(collect(wanted)));
}

const INDEXED = "Union{AbstractArray,Tuple}";

export const finding = topic("Base", () => [
  Object.entries({
    findall: findAll,
    findfirst: (f: Value, collection: Value) => matchingKeys(f, collection)() ?? nothing,
  }).map(([name, find]) => [
    method(`${name}(f::Function, collection)`, find),
    method(`${name}(collection)`, (collection) => find(identity(), collection)),
  ]),
  // Membership is then that of a set, which knows no `missing`.
  method(`findall(f::Fix2{typeof(in)}, collection::${INDEXED})`, (f: Struct, collection) =>
    findAll(builtInFunction("in")(builtInFunction("Set")(f.fields[1])), collection),
  ),
  method("findall(f::Fix2{typeof(in),<:AbstractUnitRange{<:Integer}}, r::AbstractRange{<:Integer})", (f: Struct, r) =>
    positionsWithin(r, f.fields[1]),
  ),
  method("findlast(f::Function, collection::Union{AbstractArray,Tuple,NamedTuple,AbstractString})", findLast),
  method(`findlast(collection::${INDEXED})`, (collection) => findLast(identity(), collection)),
  ["findnext", "findprev"].map((name) => [
    method(`${name}(f::Function, collection::${INDEXED}, start)`, (f, collection, start) =>
      findFrom(f, collection, start, name === "findnext"),
    ),
    method(`${name}(collection::${INDEXED}, start)`, (collection, start) =>
      findFrom(identity(), collection, start, name === "findnext"),
    ),
  ]),
  method("indexin(wanted, a::AbstractArray)", indexIn),
]);
