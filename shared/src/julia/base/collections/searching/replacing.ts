// `replace` and `replace!` on arrays, tuples, sets and dictionaries.
import { type Definition, method, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { isIdentical } from "../../../runtime/identity";
import { elementsOf } from "../../../runtime/iteration";
import { isSingletonType } from "../../../runtime/layout";
import { eltypeOf, isequal, promoteTypes, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { DataType, type TypeLike, unionMembers } from "../../../runtime/types";
import { unionOf } from "../../../runtime/unions";
import { anyVector, nothing, type Struct, Tuple, typeOf, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { valuesOf } from "../../arrays/common/access";
import { isArray, storeAll } from "../../arrays/helpers";
import { firstTwo, mapper, push, refilled } from "../common";

/** Julia indexes an array here, and does not iterate over it. */
const contentsInOrder = (collection: Value) => (isArray(collection) ? valuesOf : elementsOf)(collection);

const AbstractDict = typeNamed("AbstractDict");
const [copy, remove, empty, unionInto] = ["copy", "delete!", "empty", "union!"].map(builtInFunction);

type Rule = (element: Value) => Value;

const ruleOf =
  (pairs: readonly Struct[]): Rule =>
  (element) =>
    pairs.find(({ fields }) => isequal(fields[0], element))?.fields[1] ?? element;

/** The elements, of which at most `count` have changed. */
function replaced(elements: readonly Value[], rule: Rule, count: Value | undefined): Value[] {
  let left = count === undefined || count === nothing || typeof count === "bigint" ? Infinity : toIndex(count);
  if (left < 0) unsupported("a negative `count`");
  return elements.map((element) => {
    const result = left > 0 ? rule(element) : element;
    if (!isIdentical(result, element)) left--;
    tick();
    return result;
  });
}

function replaceInPlace(collection: Value, rule: Rule, count?: Value): Value {
  const before = contentsInOrder(collection);
  const after = replaced(before, rule, count);
  if (isArray(collection)) return storeAll(collection, after);
  const changed = [...before.keys()].filter((index) => !isIdentical(before[index], after[index]));
  for (const index of changed)
    remove(collection, AbstractDict.includes(collection) ? firstTwo(before[index])[0] : before[index]);
  for (const index of changed) push(collection, after[index]);
  return collection;
}

/** The element type makes room for the new values, and loses a `missing` or `nothing` that is replaced throughout. */
function typeAfter(collection: Value, pairs: readonly Struct[], isComplete: boolean): TypeLike {
  const old = eltypeOf(collection);
  const isGone = (type: TypeLike) =>
    isComplete &&
    type instanceof DataType &&
    isSingletonType(type) &&
    pairs.some(({ fields }) => typeOf(fields[0]) === type);
  const kept = unionOf(unionMembers(old).filter((member) => !isGone(member)));
  return pairs.map(({ type }) => type.params[1] as TypeLike).reduce(promoteTypes, kept);
}

function replaceByPairs(collection: Value, pairs: Struct[], count?: Value): Value {
  if (pairs.length === 0) unsupported("`replace` without pairs");
  const type = typeAfter(collection, pairs, count === undefined || count === nothing);
  if (isArray(collection)) return refilled(collection, type, replaced(valuesOf(collection), ruleOf(pairs), count));
  if (type === eltypeOf(collection)) return replaceInPlace(copy(collection), ruleOf(pairs), count);
  if (AbstractDict.includes(collection)) unsupported("replacing entries by ones of another type");
  return unionInto(empty(collection, type), anyVector(replaced(elementsOf(collection), ruleOf(pairs), count)));
}

function replaceByFunction(f: Value, collection: Value, count?: Value): Value {
  if (!isArray(collection)) return replaceInPlace(copy(collection), mapper(f), count);
  return refilled(collection, eltypeOf(collection), replaced(contentsInOrder(collection), mapper(f), count));
}

const replacing = (kind: string): Definition => [
  method(`replace(x::${kind}, pairs::Pair...; count=_)`, replaceByPairs),
  method(`replace(f::Union{Function,Type}, x::${kind}; count=_)`, replaceByFunction),
  method(`replace!(x::${kind}, pairs::Pair...; count=_)`, (x: Value, pairs: Struct[], count?: Value) =>
    replaceInPlace(x, ruleOf(pairs), count),
  ),
  method(`replace!(f::Union{Function,Type}, x::${kind}; count=_)`, (f, x, count) =>
    replaceInPlace(x, mapper(f), count),
  ),
];

export const replacements = topic("Base", () => [
  replacing("Union{AbstractArray,AbstractSet,AbstractDict}"),
  since(
    "tuplesReplaceable",
    method(
      "replace(t::Tuple, pairs::Pair...; count=_)",
      (t: Tuple, pairs: Struct[], count?: Value) => new Tuple(replaced(t.items, ruleOf(pairs), count)),
    ),
    method(
      "replace(f::Union{Function,Type}, t::Tuple; count=_)",
      (f, t: Tuple, count) => new Tuple(replaced(t.items, mapper(f), count)),
    ),
  ),
]);
