// The loops behind every reduction of a whole collection.
import { typeNamed } from "../../../registry/type-handles";
import { cursorOf, elementsOf } from "../../../runtime/iteration";
import type { Cursor } from "../../../runtime/method-table";
import { Float, Struct, type Value } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { valuesOf } from "../../arrays/common/access";
import { isArray } from "../../arrays/helpers";
import { isBuiltIn, mapper } from "../common";
import { combiner, firstOfReduction, isProduct, isSum, reduceEmpty } from "./operators";
import { inAnyOrder } from "./rounding";

/** Julia splits a longer array in halves. */
const LONGEST_RUN = 1024;
/** From this length on, the compiler may regroup the operations of a run. */
export const SHORTEST_VECTORISED = 16;
const LANES = 16;

const SkipMissing = typeNamed("SkipMissing");

type Combine = (a: Value, b: Value) => Value;

export function foldFrom(start: Value, next: Cursor, f: (x: Value) => Value, combine: Combine): Value {
  let total = start;
  for (let element = next(); element !== undefined; element = next()) {
    total = combine(total, f(element));
    tick();
  }
  return total;
}

/** `mapfoldl` */
export function foldLeft(f: Value, op: Value, collection: Value, init?: Value, combine = combiner(op)): Value {
  const [next, transform] = [cursorOf(collection), mapper(f)];
  if (init !== undefined) return foldFrom(init, next, transform, combine);
  const first = next();
  if (first === undefined) return reduceEmpty(f, op, collection);
  return foldFrom(firstOfReduction(op, transform(first)), next, transform, combine);
}

function pairwise(term: (index: number) => Value, from: number, to: number, combine: Combine): Value {
  if (to - from >= LONGEST_RUN) {
    const middle = (from + to) >>> 1;
    return combine(pairwise(term, from, middle, combine), pairwise(term, middle + 1, to, combine));
  }
  let total = term(from);
  for (let index = from + 1; index <= to; index++) total = combine(total, term(index));
  tick();
  return total;
}

/** A sum of floats as a common processor makes it, in several lanes at once. */
function sumInLanes(terms: readonly Float[], from: number, to: number): number {
  if (to - from >= LONGEST_RUN) {
    const middle = (from + to) >>> 1;
    return sumInLanes(terms, from, middle) + sumInLanes(terms, middle + 1, to);
  }
  const lanes = new Float64Array(LANES).fill(-0);
  lanes[0] = terms[from].value + terms[from + 1].value;
  let index = from + 2;
  for (; index + LANES <= to + 1; index += LANES) for (let i = 0; i < LANES; i++) lanes[i] += terms[index + i].value;
  const [a, b, c, d] = [0, 1, 2, 3].map((i) => lanes[i] + lanes[i + 4] + lanes[i + 8] + lanes[i + 12]);
  let total = a + c + (b + d);
  for (; index <= to; index++) total += terms[index].value;
  return total;
}

/** Reduces the elements of an array, of which there is at least one. */
function reduceElements(f: Value, op: Value, elements: readonly Value[]): Value {
  const [transform, combine, last] = [mapper(f), combiner(op), elements.length - 1];
  if (last === 0) return firstOfReduction(op, transform(elements[0]));
  if (elements.length < SHORTEST_VECTORISED || !(isSum(op) || isProduct(op))) {
    return pairwise((index) => transform(elements[index]), 0, last, combine);
  }
  const terms = elements.map(transform);
  const isCheap = ["identity", "abs", "abs2"].some((name) => isBuiltIn(f, name));
  const total =
    isCheap && isSum(op) && terms.every((term) => term instanceof Float)
      ? new Float(sumInLanes(terms, 0, last))
      : pairwise((index) => terms[index], 0, last, combine);
  return inAnyOrder(total, terms, isProduct(op));
}

const isSkippingArray = (x: Value) => x instanceof Struct && SkipMissing.includes(x) && isArray(x.fields[0]);

/** `mapreduce` */
export function mapReduce(f: Value, op: Value, collection: Value, init?: Value): Value {
  if (init !== undefined || !(isArray(collection) || isSkippingArray(collection)))
    return foldLeft(f, op, collection, init);
  const elements = isArray(collection) ? valuesOf(collection) : elementsOf(collection);
  return elements.length ? reduceElements(f, op, elements) : reduceEmpty(f, op, collection);
}
