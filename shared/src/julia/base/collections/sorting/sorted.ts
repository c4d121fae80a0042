// Questions about a collection that is in order.
import { method, topic } from "../../../registry/definitions";
import { typeNamed } from "../../../registry/type-handles";
import { builtInFunction } from "../../../runtime/calls";
import { forEach } from "../../../runtime/iteration";
import { equals, getindex, lengthOf, toIndex } from "../../../runtime/protocols";
import { unsupported } from "../../../runtime/signals";
import { isa } from "../../../runtime/subtype";
import { intRange, type Value } from "../../../runtime/values";
import { isRange } from "../../arrays/common/types";
import { type Less, lessBy, lessOf, ORDER_KEYWORDS, type OrderKeywords } from "./orderings";

const [firstindex, lastindex, first, last] = ["firstindex", "lastindex", "first", "last"].map(builtInFunction);
const Rational = typeNamed("Rational");

/** The first index whose element passes a test that all later ones pass too. */
function boundary(vector: Value, isPast: (element: Value) => boolean): number {
  let [before, after] = [toIndex(firstindex(vector)) - 1, toIndex(lastindex(vector)) + 1];
  while (after - before > 1) {
    const middle = before + Math.floor((after - before) / 2);
    if (isPast(getindex(vector, middle))) after = middle;
    else before = middle;
  }
  return after;
}

type Search<Result> = (vector: Value, x: Value, less: Less) => Result;
const firstNotBefore: Search<number> = (vector, x, less) => boundary(vector, (element) => !less(element, x));
const lastNotAfter: Search<number> = (vector, x, less) => boundary(vector, (element) => less(x, element)) - 1;

/** In a range Julia calculates the place, which is the one that a search finds only if the question is a sound one. */
function soundly(search: Search<Value>): Search<Value> {
  return (v, x, less) => {
    if (isRange(v) && lengthOf(v) === 0 && (typeof first(v) !== "number" || toIndex(builtInFunction("step")(v)) < 0))
      unsupported("this search in an empty range");
    if (isRange(v) && lengthOf(v) > 0) {
      const later = lengthOf(v) > 1 ? last(v) : builtInFunction("+")(first(v), builtInFunction("step")(v));
      const isSound = !less(later, first(v)) && equals(x, x) === true && !isa(x, Rational.whole);
      const isNegativeZero = equals(x, 0) === true && builtInFunction("signbit")(x) === true;
      if (!isSound || isNegativeZero) unsupported("this search in a range");
    }
    return search(v, x, less);
  };
}

const searching = (name: string, search: Search<Value>) => [
  method(`${name}(v::AbstractVector, x; ${ORDER_KEYWORDS})`, (v: Value, x: Value, ...order: OrderKeywords) =>
    search(v, x, lessBy(...order)),
  ),
  method(`${name}(v::AbstractVector, x, order::Order.Ordering)`, (v, x, order) => search(v, x, lessOf(order))),
];

function isSorted(collection: Value, less: Less): boolean {
  let previous: Value | undefined;
  return !forEach(collection, (element) => {
    const isOutOfOrder = previous !== undefined && less(element, previous);
    previous = element;
    return isOutOfOrder;
  });
}

export const sortedQueries = topic("Base", () => [
  method(`issorted(collection; ${ORDER_KEYWORDS})`, (collection: Value, ...order: OrderKeywords) =>
    isSorted(collection, lessBy(...order)),
  ),
  method("issorted(collection, order::Order.Ordering)", (collection, order) => isSorted(collection, lessOf(order))),
  searching("searchsortedfirst", soundly(firstNotBefore)),
  searching("searchsortedlast", soundly(lastNotAfter)),
  searching(
    "searchsorted",
    soundly((...args) => intRange(firstNotBefore(...args), lastNotAfter(...args))),
  ),
  method(`insorted(x, v::AbstractVector; ${ORDER_KEYWORDS})`, (x: Value, v: Value, ...order: OrderKeywords) => {
    const less = lessBy(...order);
    return firstNotBefore(v, x, less) <= lastNotAfter(v, x, less);
  }),
]);
