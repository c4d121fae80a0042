// Whether one collection's elements are among another's.
import { constant, method, since, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { Missing } from "../../../runtime/core-types";
import { elementsOf, forEach } from "../../../runtime/iteration";
import { eltypeOf, lengthOf, truth } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { unionMembers } from "../../../runtime/types";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";
import { isRange } from "../../arrays/helpers";
import { curried } from "../../core/functionals";
import { firstSighting } from "../hashing/table";
import { requireIterable } from "../iterators/iterability";
import { hasLength } from "../iterators/wrapper";
import { isMember, membership } from "./algebra";

const AbstractDict = typeNamed("AbstractDict");
const issubset = builtInFunction("issubset");
/** In a longer list, Julia looks by `isequal` and not by `==`. */
const LONGEST_SEARCHED = 70;

function lookUpIn(collection: Value): (element: Value) => boolean {
  const isLongList =
    !isRange(collection) &&
    !AbstractDict.includes(collection) &&
    hasLength(collection) &&
    lengthOf(collection) > LONGEST_SEARCHED;
  return isLongList ? membership(collection) : (element) => isMember(element, collection);
}

const mayHoldMissing = (collection: Value) => unionMembers(eltypeOf(collection)).includes(Missing);
const allSatisfy = (collection: Value, test: (element: Value) => boolean) =>
  !forEach(collection, (element) => !test(element));
const distinctCount = (collection: Value) => elementsOf(collection).filter(firstSighting()).length;
const isSubset = (a: Value, b: Value) => truth(issubset(a, b));

function isProperSubset(a: Value, b: Value): boolean {
  if (!allSatisfy(a, membership(b))) return false;
  const count = distinctCount(a);
  return count < distinctCount(b) || (count < elementsOf(b).length && !has("properSubsetIgnoresRepeats"));
}

export const setRelations = topic("Base", () => [
  method("issubset(a, b)", (a, b) => allSatisfy(a, lookUpIn(b))),
  constant("⊆", "issubset"),
  method("⊇(a, b)", (a, b) => isSubset(b, a)),
  method("⊈(a, b)", (a, b) => !isSubset(a, b)),
  method("⊉(a, b)", (a, b) => !isSubset(b, a)),
  method("⊊(a, b)", isProperSubset),
  method("⊋(a, b)", (a, b) => isProperSubset(b, a)),
  method("issetequal(a, b)", (a, b) => {
    [a, b].forEach(requireIterable);
    return allSatisfy(a, membership(b)) && allSatisfy(b, membership(a));
  }),
  method("isdisjoint(a, b)", (a, b) =>
    [a, b].some(mayHoldMissing) ? unsupported("`isdisjoint` among `missing`") : !forEach(a, lookUpIn(b)),
  ),
  since("curriedSetRelations", ["issubset", "⊇", "⊈", "⊉", "⊊", "⊋", "issetequal", "isdisjoint"].map(curried)),

  method("==(a::AbstractSet, b::AbstractSet)", (a, b) => lengthOf(a) === lengthOf(b) && isSubset(a, b)),
  method("<(a::AbstractSet, b::AbstractSet)", (a, b) => lengthOf(a) < lengthOf(b) && isSubset(a, b)),
  method("<=(a::AbstractSet, b::AbstractSet)", isSubset),
]);
